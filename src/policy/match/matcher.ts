// Argument matchers: `is`, `matches`, `inside`, `outside`, `host`, `above`, `below` and `not`.
import { dirname, isAbsolute, resolve } from "node:path";
import { RE2JS } from "re2js";
import type { Json, JsonObject, JsonScalar } from "../../json/value.js";
import { foldCase } from "../../text/fold.js";
import type { MatcherSpec } from "../schema/matcher.js";
import {
  type ArgumentPath,
  compilePath,
  type Found,
  findScalars,
  namesKey,
} from "./argument-path.js";
import type { CallView } from "./call-view.js";
import { numberIn, readingsOf } from "./numbers.js";
import { all, any, atMostMaybe, negate, type Tristate, toTristate, unanimous } from "./tristate.js";
import { compileHosts, looksLikeUrl } from "./urls.js";

interface Predicate {
  /**
   * Whether a value found through a wildcard is of the kind that this predicate tests, such as a
   * path.
   */
  readonly appliesTo: (found: Found, view: CallView) => boolean;
  readonly fit: (found: Found, view: CallView) => Tristate;
}

export type ArgumentMatcher = (args: JsonObject, view: CallView) => Tristate;

/** `policyFile` is what a relative folder in the matcher is relative to. */
export function compileMatcher(at: string, spec: MatcherSpec, policyFile: string): ArgumentMatcher {
  const path = compilePath(at);
  const predicate = compilePredicate(spec, path, policyFile);
  return (args, view) => {
    const found = findScalars(args, path);
    const parts = path.hasWildcard
      ? found.filter((part) => predicate.appliesTo(part, view))
      : found;
    return unanimous(parts, (part) => {
      const fit = predicate.fit(part, view);
      return part.isExact ? fit : atMostMaybe(fit);
    });
  };
}

/** A relative folder in a policy is relative to the policy's file. */
export function locateFolder(folder: string, policyFile: string): string {
  return /^[~$]/.test(folder) || isAbsolute(folder) ? folder : resolve(dirname(policyFile), folder);
}

function compilePredicate(spec: MatcherSpec, path: ArgumentPath, policyFile: string): Predicate {
  const { above, below } = spec;
  const locate = (folder: string): string => locateFolder(folder, policyFile);
  const predicates = [
    spec.is && equalsOneOf(spec.is, path),
    spec.matches && matchesOneOf(spec.matches),
    spec.inside && inside(spec.inside.map(locate)),
    spec.outside && not(inside(spec.outside.map(locate))),
    spec.host && hostIsOneOf(spec.host),
    above === undefined ? undefined : compares((number) => number > above, path),
    below === undefined ? undefined : compares((number) => number < below, path),
    // `resembles` is a probe, and is left for `escalate`.
    spec.not && !spec.not.resembles ? not(compilePredicate(spec.not, path, policyFile)) : undefined,
  ].filter((predicate) => predicate !== undefined);
  return {
    appliesTo: (found, view) => predicates.every((predicate) => predicate.appliesTo(found, view)),
    fit: (found, view) => all(predicates, (predicate) => predicate.fit(found, view)),
  };
}

function not(predicate: Predicate): Predicate {
  return {
    appliesTo: predicate.appliesTo,
    fit: (found, view) => negate(predicate.fit(found, view)),
  };
}

function equalsOneOf(wanted: readonly JsonScalar[], path: ArgumentPath): Predicate {
  return {
    appliesTo: ({ key, value }) =>
      namesKey(path, key) || wanted.some((one) => typeof one === typeof value),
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
    appliesTo: ({ key, value }, { isPath }) => typeof value === "string" && isPath(key, value),
    fit: ({ key, value }, { paths, folder }) => {
      if (typeof value !== "string") {
        return "maybe";
      }
      const readings = paths.readArgument(value, folder);
      const fit = paths.isInside(readings, folders);
      const isDestination = /dest|target|^(dst|to)$/i.test(key);
      return fit === "no" && !isDestination && paths.mayAffectViaParent(readings, folders)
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

/**
 * Under a key that the path names, anything but a plain number is in doubt. Where a wildcard only
 * comes across a text such as "$5,000", the text is in doubt if one of its readings would match.
 */
function compares(holds: (number: number) => boolean, path: ArgumentPath): Predicate {
  return {
    appliesTo: ({ key, value }) => namesKey(path, key) || readingsOf(value).length > 0,
    fit: ({ key, value }) => {
      const number = numberIn(value);
      if (number !== undefined) {
        return toTristate(holds(number));
      }
      return namesKey(path, key) || readingsOf(value).some(holds) ? "maybe" : "no";
    },
  };
}
