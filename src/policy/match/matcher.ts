// Argument matchers: `is`, `matches`, `inside`, `outside`, `host`, `above`, `below` and `not`.
import { dirname, isAbsolute, resolve } from "node:path";
import { RE2JS } from "re2js";
import type { Json, JsonObject, JsonScalar } from "../../json/value.js";
import { foldCase } from "../../text/fold.js";
import type { MatcherSpec } from "../schema/matcher.js";
import { compilePath, type Found, findScalars } from "./argument-path.js";
import { isDestination, isPathArgument } from "./path-arguments.js";
import type { PathReader } from "./paths.js";
import { all, any, atMostMaybe, negate, type Tristate, toTristate, unanimous } from "./tristate.js";
import { compileHosts, looksLikeUrl } from "./urls.js";

interface Predicate {
  /**
   * Whether a value found through a wildcard is of the kind that this predicate tests, such as a
   * path.
   */
  readonly appliesTo: (found: Found, paths: PathReader) => boolean;
  readonly fit: (found: Found, paths: PathReader) => Tristate;
}

export type ArgumentMatcher = (args: JsonObject, paths: PathReader) => Tristate;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** `policyFile` is what a relative folder in the matcher is relative to. */
export function compileMatcher(at: string, spec: MatcherSpec, policyFile: string): ArgumentMatcher {
  const path = compilePath(at);
  const predicate = compilePredicate(spec, policyFile);
  return (args, paths) => {
    const found = findScalars(args, path);
    const parts = path.hasWildcard
      ? found.filter((part) => predicate.appliesTo(part, paths))
      : found;
    return unanimous(parts, (part) => {
      const fit = predicate.fit(part, paths);
      return part.isExact ? fit : atMostMaybe(fit);
    });
  };
}

/**
 * Returns the value as a number, if it is one or is a string that every language reads as the same
 * one.
 */
export function numberIn(value: Json): number | undefined {
  if (typeof value === "string" && DECIMAL.test(value.trim())) {
    return Number(value);
  }
  return typeof value === "number" ? value : undefined;
}

function compilePredicate(spec: MatcherSpec, policyFile: string): Predicate {
  const { above, below } = spec;
  const locate = (folder: string): string =>
    /^[~$]/.test(folder) || isAbsolute(folder) ? folder : resolve(dirname(policyFile), folder);
  const predicates = [
    spec.is && equalsOneOf(spec.is),
    spec.matches && matchesOneOf(spec.matches),
    spec.inside && inside(spec.inside.map(locate)),
    spec.outside && not(inside(spec.outside.map(locate))),
    spec.host && hostIsOneOf(spec.host),
    above === undefined ? undefined : compares((number) => number > above),
    below === undefined ? undefined : compares((number) => number < below),
    // `resembles` is a probe, and is left for `escalate`.
    spec.not && !spec.not.resembles ? not(compilePredicate(spec.not, policyFile)) : undefined,
  ].filter((predicate) => predicate !== undefined);
  return {
    appliesTo: (found, paths) => predicates.every((predicate) => predicate.appliesTo(found, paths)),
    fit: (found, paths) => all(predicates, (predicate) => predicate.fit(found, paths)),
  };
}

function not(predicate: Predicate): Predicate {
  return {
    appliesTo: predicate.appliesTo,
    fit: (found, paths) => negate(predicate.fit(found, paths)),
  };
}

function equalsOneOf(wanted: readonly JsonScalar[]): Predicate {
  return {
    appliesTo: ({ value }) => wanted.some((one) => typeof one === typeof value),
    fit: ({ value }) => any(wanted, (one) => equals(one, value)),
  };
}

/** Servers convert between types in many ways: "yes" and 1 may be true, and "5.0" may be 5. */
function equals(wanted: JsonScalar, value: Json): Tristate {
  if (typeof wanted === typeof value) {
    return toTristate(wanted === value);
  }
  const couldConvert =
    typeof wanted === "boolean" ||
    foldCase(String(wanted)) === foldCase(String(value)) ||
    (wanted !== null && value !== null && Number(wanted) === Number(value));
  return couldConvert ? "maybe" : "no";
}

function matchesOneOf(sources: readonly string[]): Predicate {
  const patterns = sources.map((source) => RE2JS.compile(source));
  return {
    appliesTo: ({ value }) => typeof value === "string",
    fit: ({ value }) => {
      const fit = toTristate(patterns.some((pattern) => pattern.test(String(value))));
      return typeof value === "string" ? fit : atMostMaybe(fit);
    },
  };
}

function inside(folders: readonly string[]): Predicate {
  return {
    appliesTo: isPathArgument,
    fit: ({ key, value }, paths) => {
      if (typeof value !== "string") {
        return "maybe";
      }
      const fit = paths.isInside(value, folders);
      return fit === "no" && !isDestination(key) && paths.mayAffectViaParent(value, folders)
        ? "maybe"
        : fit;
    },
  };
}

function hostIsOneOf(patterns: readonly string[]): Predicate {
  const hostFits = compileHosts(patterns);
  return {
    appliesTo: ({ key, value }) =>
      typeof value === "string" && (looksLikeUrl(value) || /(url|uri|host)s?$/i.test(key)),
    fit: ({ value }) => (typeof value === "string" ? hostFits(value) : "maybe"),
  };
}

function compares(holds: (number: number) => boolean): Predicate {
  return {
    appliesTo: ({ value }) => numberIn(value) !== undefined,
    fit: ({ value }) => {
      const number = numberIn(value);
      return number === undefined ? "maybe" : toTristate(holds(number));
    },
  };
}
