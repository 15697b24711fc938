// Finds rules that load and yet can never do what they say.
import { existsSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { calleeOf } from "../gate/server/listed-tool.js";
import { type Json, type JsonObject, listAt, membersOf, objectAt } from "../json/value.js";
import { filesOfCheck } from "../policy/check.js";
import type { Problem } from "../policy/error.js";
import { rulesFor } from "../policy/evaluate/decide.js";
import { compilePath } from "../policy/match/argument-path.js";
import { compileGlobs, hasGlobSyntax } from "../policy/match/glob.js";
import type { Policy } from "../policy/policy.js";
import { type Rule, TARGET_KEYS } from "../policy/rule.js";
import { didYouMean } from "../text/suggest.js";
import type { ServerDescription } from "../upstream/server-description.js";

export interface Finding extends Problem {
  readonly rule: string;
  /** A note is worth knowing. Anything else fails the check. */
  readonly kind: "shadowed" | "dead" | "unmatched" | "note";
}

const NAME_SELECTORS = ["server", "role", "tool", "resource", "prompt", ...TARGET_KEYS];

export function lint(policy: Policy): Finding[] {
  const ordered = policy.rules.filter((rule) => rule.tier && rule.probes.length === 0);
  const isOwn = (rule: Rule): boolean => rule.position.file === policy.files[0];
  const shadowed = ordered.flatMap((rule, at): Finding[] => {
    const earlier = ordered.slice(0, at);
    const cover = earlier.find((other) => covers(other.summary, rule.summary));
    if (cover) {
      // Overriding an inherited rule is what `extends` is for.
      const kind =
        isOwn(rule) || (rule.tier === "prohibited" && cover.tier !== rule.tier)
          ? "shadowed"
          : undefined;
      return kind
        ? [
            finding(
              rule,
              kind,
              `never decides: rule ${cover.name} comes first and matches all that it does.`,
            ),
          ]
        : [];
    }
    const isGeneral =
      !isOwn(rule) &&
      rule.tier === "prohibited" &&
      rule.calleeSelectors.length === 0 &&
      rule.summary.args;
    const broad = earlier.find(
      (other) =>
        isOwn(other) &&
        other.tier !== "prohibited" &&
        other.callSelectors.every(({ label }) => label === "during"),
    );
    const advice =
      'To keep it, put "- include: <that policy>" above this rule, in place of "extends".';
    return isGeneral && broad
      ? [finding(broad, "note", `comes before the inherited prohibition ${rule.name}. ${advice}`)]
      : [];
  });
  const marked = new Set(policy.rules.flatMap((rule) => rule.marks));
  return [...shadowed, ...policy.rules.filter(isOwn).flatMap((rule) => faultsOf(rule, marked))];
}

/** Holds the policy's own rules against what a server really lists. */
export function lintAgainst(
  policy: Policy,
  offer: ServerDescription & { server: string },
): Finding[] {
  const own = policy.rules.filter(({ position, summary }) => {
    const servers = namesAt(summary, "server");
    return (
      position.file === policy.files[0] &&
      (servers.length === 0 || compileGlobs(servers)(offer.server))
    );
  });
  return own.flatMap((rule) => {
    const unmatched = (["tool", "prompt"] as const).flatMap((kind) => {
      const names = offer[`${kind}s`].map(({ name }) => String(name));
      const idle = namesAt(rule.summary, kind).filter(
        (pattern) => !names.some(compileGlobs([pattern])),
      );
      return idle.map(
        (pattern) =>
          `names "${pattern}", which is no ${kind} of ${offer.server}.${didYouMean(pattern, names)}`,
      );
    });
    const tools = offer.tools.filter((tool) =>
      rulesFor(policy, calleeOf(offer.server, tool)).includes(rule),
    );
    return [...unmatched, ...unknownArguments(rule, tools)].map((message) =>
      finding(rule, "unmatched", message),
    );
  });
}

function unknownArguments({ summary, total }: Rule, tools: readonly JsonObject[]): string[] {
  const declared = tools.flatMap((tool) =>
    Object.keys(objectAt(tool, "inputSchema", "properties")),
  );
  const paths = ["args", "clamp"]
    .flatMap((key) => Object.keys(objectAt(summary, key)))
    .concat(total?.of ?? []);
  const firstKeys = paths
    .map(compilePath)
    .flatMap(({ keys: [first = ""] }) => (hasGlobSyntax(first) ? [] : first));
  return declared.length === 0
    ? []
    : firstKeys
        .filter((key) => !declared.includes(key))
        .map(
          (key) => `looks at "${key}", which none of its tools takes.${didYouMean(key, declared)}`,
        );
}

function faultsOf(rule: Rule, marked: ReadonlySet<string>): Finding[] {
  const { summary, tier, probes, rate, total, check, marks, rewrites } = rule;
  const { readOnlyHint, destructiveHint } = objectAt(summary, "annotations");
  const isEmptyRange = (matcher: Json): boolean =>
    namesAt(matcher, "inside").length > 0 &&
    namesAt(matcher, "inside").every((folder) =>
      namesAt(matcher, "outside").some((other) => `${folder}/`.startsWith(`${other}/`)),
    );
  const bare = ["entity", "service"]
    .flatMap((key) => namesAt(summary, key))
    .find((name) => !/[.*]/.test(name));
  const faults = [
    probes.length > 0 &&
      tier === "unrestricted" &&
      !(rate ?? total ?? check) &&
      marks.length === 0 &&
      "can only raise a tier, and none is below unrestricted.",
    readOnlyHint === true &&
      destructiveHint === true &&
      "asks for a tool that is both read-only and destructive.",
    summary.resource && rewrites && "rewrites a resource read, which has no arguments.",
    Object.values(objectAt(summary, "args")).some((matcher) => matcher && isEmptyRange(matcher)) &&
      "asks for a path both inside and outside a folder.",
    tier === "prohibited" && check && "prohibits its calls, so its check never runs for them.",
    bare && `names "${bare}", but ids and services have a domain, as in "${bare}.*".`,
  ];
  const unset = namesAt(summary, "after").filter((mark) => !marked.has(mark));
  const missing = filesOfCheck(check).filter((file) => !existsSync(file));
  return [
    ...missing.map((file) =>
      finding(rule, "note", `has a check that names ${file}, which is not there.`),
    ),
    ...faults.flatMap((fault) => (typeof fault === "string" ? finding(rule, "dead", fault) : [])),
    ...unset.map((mark) =>
      finding(
        rule,
        "note",
        `waits for the mark "${mark}", which only another wrapper could set.${didYouMean(mark, marked)}`,
      ),
    ),
  ];
}

/** Whether the first rule surely matches every call that the second does. */
function covers(first: JsonObject, second: JsonObject): boolean {
  const hasAllOf = (key: string): boolean =>
    membersOf(objectAt(first, key)).every(([name, value]) =>
      isDeepStrictEqual(objectAt(second, key)[name], value),
    );
  const coversNames = (key: string): boolean => {
    const [wide, narrow] = [namesAt(first, key), namesAt(second, key)];
    // A pattern's text stands for all that it matches only against a pattern of plain stars.
    const isCovered = (pattern: string): boolean =>
      wide.includes(pattern) ||
      compileGlobs(hasGlobSyntax(pattern) ? wide.filter((one) => !/[?[{\\]/.test(one)) : wide)(
        pattern,
      );
    return wide.length === 0 || (narrow.length > 0 && narrow.every(isCovered));
  };
  const [wideHours, narrowHours] = [listAt(first, "during"), listAt(second, "during")];
  const isListed = (hours: Json): boolean => wideHours.some((one) => isDeepStrictEqual(one, hours));
  const coversHours =
    wideHours.length === 0 || (narrowHours.length > 0 && narrowHours.every(isListed));
  return (
    coversHours && NAME_SELECTORS.every(coversNames) && hasAllOf("annotations") && hasAllOf("args")
  );
}

export function namesAt(value: Json, key: string): string[] {
  return listAt(value, key).map(String);
}

export function finding({ name, position }: Rule, kind: Finding["kind"], message: string): Finding {
  return { ...position, rule: name, kind, message: `rule ${name} ${message}` };
}
