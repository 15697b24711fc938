// Finds rules that an earlier rule keeps from deciding.
import { isDeepStrictEqual } from "node:util";
import { type Json, type JsonObject, listAt, membersOf, objectAt } from "../json/value.js";
import { compileGlobs, hasGlobSyntax } from "../policy/match/glob.js";
import type { Policy } from "../policy/policy.js";
import { type Rule, TARGET_KEYS } from "../policy/rule.js";
import { GUARD_FIELDS } from "../policy/schema/rule.js";
import { TRAFFIC_FIELDS } from "../policy/traffic.js";
import { type Finding, finding, isOwn, namesAt } from "./finding.js";

const NAME_SELECTORS = ["server", "role", "tool", "resource", "prompt", ...TARGET_KEYS];
const NAMED_TARGETS = ["host", "recipient", "table", "repository"];
/** A call has to match one item of these lists. */
const LIST_SELECTORS = ["during", "effect"];
/** Each member of these mappings is a condition of its own. */
const MAPPING_SELECTORS = ["annotations", "args"];
/** These keys say what happens to a call. Any key that is not listed is taken to select calls. */
const ACTIONS = [
  ...[
    "tier",
    "once",
    "reason",
    "rate",
    "total",
    "clamp",
    "set",
    "remove",
    "mark",
    "converse",
    "chat",
    "unread",
  ],
  ...Object.keys({ ...GUARD_FIELDS, ...TRAFFIC_FIELDS }),
];

export function lintOrder(policy: Policy): Finding[] {
  const ordered = policy.rules.filter((rule) => rule.tier && rule.probes.length === 0);
  return ordered.flatMap((rule, at) => {
    const [earlier, later] = [ordered.slice(0, at), ordered.slice(at + 1)];
    const cover = earlier.find(
      (other) => canHide(other, rule) && covers(other.summary, rule.summary),
    );
    if (cover) {
      return shadowed(rule, cover, policy);
    }
    return isOwn(rule, policy)
      ? [...preempted(rule, earlier, policy), ...bypassing(rule, { earlier, later }, policy)]
      : [];
  });
}

/** Whether the first rule surely matches every call that the second does. */
export function covers(first: JsonObject, second: JsonObject): boolean {
  return membersOf(first).every(([key, value]) => {
    if (NAME_SELECTORS.includes(key)) {
      return coversNames(namesAt(first, key), namesAt(second, key));
    }
    if (MAPPING_SELECTORS.includes(key)) {
      return membersOf(objectAt(value)).every(([name, condition]) =>
        isDeepStrictEqual(objectAt(second, key)[name], condition),
      );
    }
    if (LIST_SELECTORS.includes(key)) {
      const narrow = listAt(second, key);
      const isListed = (item: Json): boolean =>
        listAt(first, key).some((one) => isDeepStrictEqual(one, item));
      return narrow.length > 0 && narrow.every(isListed);
    }
    return (
      ACTIONS.includes(key) ||
      isDeepStrictEqual(second[key], value) ||
      coversTargets(key, objectAt(value), objectAt(second, key))
    );
  });
}

/** Only a selector with one condition is understood, such as `inside` or a plain list. */
function coversTargets(key: string, wide: JsonObject, narrow: JsonObject): boolean {
  const [condition, ...others] = Object.keys(wide);
  if (others.length > 0) {
    return false;
  }
  if (key === "path" && condition === "inside") {
    return coversByPrefix(namesAt(wide, condition), namesAt(narrow, condition), "/");
  }
  if (key === "command" && condition === "is") {
    return coversByPrefix(namesAt(wide, condition), namesAt(narrow, condition), " ");
  }
  const isNamed = condition === "is" && NAMED_TARGETS.includes(key);
  return isNamed && coversNames(namesAt(wide, condition), namesAt(narrow, condition));
}

function coversByPrefix(
  wide: readonly string[],
  narrow: readonly string[],
  joint: string,
): boolean {
  const isCovered = (item: string): boolean =>
    wide.some((prefix) => `${item}${joint}`.startsWith(`${prefix}${joint}`));
  return narrow.length > 0 && narrow.every(isCovered);
}

function coversNames(wide: readonly string[], narrow: readonly string[]): boolean {
  // A pattern's text stands for all that it matches only against a pattern of plain stars.
  const plain = wide.filter((one) => !/[?[{\\]/.test(one));
  const isCovered = (pattern: string): boolean =>
    wide.includes(pattern) || compileGlobs(hasGlobSyntax(pattern) ? plain : wide)(pattern);
  return narrow.length > 0 && narrow.every(isCovered);
}

function canHide(earlier: Rule, later: Rule): boolean {
  // A summary shows only the innermost of the `server` patterns that a rule came through.
  const scopes = earlier.calleeSelectors.filter(({ label }) => label === "server");
  // A rule with `atLeast` decides nothing, and still counts after one that asks only once.
  return scopes.length <= 1 && !earlier.isMinimum && !(earlier.once && later.isMinimum);
}

function shadowed(rule: Rule, cover: Rule, policy: Policy): Finding[] {
  // Overriding an inherited rule is what `extends` is for.
  const matters = isOwn(rule, policy) || (rule.tier === "prohibited" && cover.tier !== rule.tier);
  const message = `never decides: rule ${cover.name} comes first and matches all that it does.`;
  return matters ? [finding(rule, "shadowed", message)] : [];
}

/** Finds the rule that was included for one server, and decides this rule's tools there. */
function preempted(rule: Rule, earlier: readonly Rule[], policy: Policy): Finding[] {
  const cover = earlier.find((other) => {
    const { server, ...rest } = other.summary;
    const isForTools = server && rest.tool && !isOwn(other, policy);
    return (
      isForTools && canHide(other, rule) && other.tier !== rule.tier && covers(rest, rule.summary)
    );
  });
  if (!cover || rule.summary.server) {
    return [];
  }
  const servers = namesAt(cover.summary, "server").join(", ");
  const message = `does not apply to ${servers}, where the included rule ${cover.name} comes first. Move it above that "include".`;
  return [finding(rule, "warning", message)];
}

/** Finds the inherited prohibitions, meant for every tool, that a broad rule gets round. */
function bypassing(
  rule: Rule,
  { earlier, later }: Record<"earlier" | "later", readonly Rule[]>,
  policy: Policy,
): Finding[] {
  const isNarrow = [...rule.callSelectors, ...rule.effectSelectors].some(
    ({ label }) => label !== "during",
  );
  if (rule.tier === "prohibited" || rule.isMinimum || isNarrow) {
    return [];
  }
  // A policy that is included for one server may bring its own copy of the prohibition.
  const hasEarlierCopy = ({ position }: Rule): boolean =>
    earlier.some(
      (other) =>
        isDeepStrictEqual(other.position, position) &&
        coversNames(namesAt(other.summary, "server"), namesAt(rule.summary, "server")),
    );
  const names = later
    .filter((other) => isGeneralProhibition(other) && !isOwn(other, policy))
    .filter((other) => !hasEarlierCopy(other))
    .map(({ name }) => name);
  const advice = 'To keep that, put "- include: <its policy>" above this rule.';
  const message = `comes before the inherited prohibition in ${names.join(", ")}. ${advice}`;
  return names.length > 0 ? [finding(rule, "note", message)] : [];
}

function isGeneralProhibition({ tier, calleeSelectors, summary }: Rule): boolean {
  return tier === "prohibited" && calleeSelectors.length === 0 && !!(summary.args ?? summary.path);
}
