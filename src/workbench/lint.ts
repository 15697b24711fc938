// Finds rules that load and yet can never do what they say.
import { existsSync } from "node:fs";
import { calleeOf } from "../gate/server/listed-tool.js";
import { type Json, type JsonObject, objectAt } from "../json/value.js";
import { filesOfCheck } from "../policy/check.js";
import { rulesFor } from "../policy/evaluate/decide.js";
import { isShipped } from "../policy/load/locate.js";
import { compilePath } from "../policy/match/argument-path.js";
import { compileGlobs, hasGlobSyntax } from "../policy/match/glob.js";
import type { Policy } from "../policy/policy.js";
import type { Rule } from "../policy/rule.js";
import { didYouMean } from "../text/suggest.js";
import type { ServerDescription } from "../upstream/server-description.js";
import { type Finding, finding, isOwn, namesAt } from "./finding.js";
import { lintEffects } from "./lint-effects.js";
import { lintOrder } from "./lint-order.js";
import { lintPatterns } from "./lint-patterns.js";

export function lint(policy: Policy): Finding[] {
  const marked = new Set(policy.rules.flatMap((rule) => rule.marks));
  const own = policy.rules.filter((rule) => isOwn(rule, policy));
  const written = policy.rules.filter(
    (rule) => own.includes(rule) || !isShipped(rule.position.file),
  );
  return [
    ...lintOrder(policy),
    ...own.flatMap((rule) => faultsOf(rule, marked)),
    ...written.flatMap((rule) => [...lintPatterns(rule), ...lintEffects(rule)]),
  ];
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
    [...Object.values(objectAt(summary, "args")), summary.path].some(
      (matcher) => matcher && isEmptyRange(matcher),
    ) && "asks for a path both inside and outside a folder.",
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
