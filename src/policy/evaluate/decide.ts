// Decides a call: its tier, its rewritten arguments, and the guards and rates that apply to it.
// Deciding changes nothing, and reads only the `Filesystem` that it is given.

import type { Check } from "../check.js";
import { type Guards, resolveGuards } from "../guards.js";
import { type Filesystem, localFilesystem } from "../match/filesystem.js";
import { PathReader } from "../match/paths.js";
import { all } from "../match/tristate.js";
import type { Policy } from "../policy.js";
import type { Callee, Conversation, Rule, Subject } from "../rule.js";
import { isStrict, type Tier } from "../tier.js";
import { resolveTraffic, type Traffic } from "../traffic.js";
import { type Allowance, allowancesOf } from "./allowance.js";
import { type Rewritten, rewrite } from "./rewrite.js";
import { type Match, RuleIndex } from "./rule-index.js";
import { touchesOwnFiles } from "./self-protection.js";

/** A tier, with the rule that gave it. */
export interface Ruling {
  readonly tier: Tier;
  /** The name of the deciding rule. It is undefined when the policy's default tier applies. */
  readonly rule?: string;
  readonly reason?: string;
  /** True when the rule applies because it might match, rather than because it certainly does. */
  readonly inDoubt?: boolean;
}

export interface Decision extends Ruling, Rewritten {
  readonly allowances: readonly Allowance[];
  /** The gate runs these before it forwards the call. Each may refuse it, or ask for a person. */
  readonly checks: readonly Check[];
  /**
   * These rules match apart from their probes. `escalate` runs the probes, and may raise the tier.
   */
  readonly raisers: readonly Rule[];
  readonly conversation: Conversation | undefined;
  readonly guards: Guards;
  readonly traffic: Traffic | undefined;
  readonly marks: readonly string[];
}

const SELF_PROTECTION: Ruling = {
  tier: "prohibited",
  rule: "gatekeeper-files",
  reason: "gatekeeper's own state and policy are left to a person.",
};

/** The first matching rule with a tier decides. Rules with probes are left for `escalate`. */
export function decide(
  policy: Policy,
  subject: Subject,
  filesystem: Filesystem = localFilesystem(),
): Decision {
  const paths = new PathReader(filesystem, subject);
  const { rewritten, matches: found } = rewriteUntilStable(
    candidatesFor(policy, subject),
    subject,
    paths,
  );
  const matches = found.filter(({ rule }) => rule.probes.length === 0);
  const escalatingRules = found.map(({ rule }) => rule).filter((rule) => rule.probes.length > 0);
  const { arguments: args, changes, unclampable } = rewritten;
  const { tier, rule, reason, inDoubt } = touchesOwnFiles(args, policy.files, paths)
    ? SELF_PROTECTION
    : rulingOf(matches, policy.default);
  const conversationRule = matches.find((match) => match.rule.conversationIn)?.rule;
  return {
    tier,
    rule,
    reason,
    inDoubt,
    arguments: args,
    changes,
    unclampable,
    raisers: escalatingRules,
    allowances: matches.flatMap((match) => allowancesOf(match.rule, args)),
    checks: matches.flatMap((match) => match.rule.check ?? []),
    conversation: conversationRule?.conversationIn?.(args),
    guards: resolveGuards(policy.guards, matches),
    traffic: resolveTraffic(policy.traffic, matches),
    marks: matches.flatMap((match) => match.rule.marks),
  };
}

/**
 * Returns the ruling that prohibits every call to this tool whatever its arguments, if there is
 * one.
 */
export function standingProhibition(policy: Policy, callee: Callee): Ruling | undefined {
  const certain = candidatesFor(policy, callee).filter(
    ({ rule }) =>
      rule.probes.length === 0 && (rule.callSelectors.length === 0 || rule.tier !== "prohibited"),
  );
  const ruling = rulingOf(certain, policy.default);
  return ruling.tier === "prohibited" ? ruling : undefined;
}

/** Returns the guards that apply to a tool whatever a call's arguments are. */
export function guardsOfCallee(policy: Policy, callee: Callee): Guards {
  const matches = candidatesFor(policy, callee).filter(
    ({ rule }) => rule.callSelectors.length === 0,
  );
  return resolveGuards(policy.guards, matches);
}

/** Returns the rules that could match a call to this tool, in order. */
export function rulesFor(policy: Policy, callee: Callee): Rule[] {
  return candidatesFor(policy, callee).map(({ rule }) => rule);
}

/**
 * A library user may have copied the policy with other rules, and then its index no longer applies.
 */
function candidatesFor({ index, rules }: Policy, callee: Callee): readonly Match[] {
  return (index?.rules === rules ? index : new RuleIndex(rules)).candidatesFor(callee);
}

/**
 * Rewrites the call and matches it again, until no further rule has anything to change. A rule that
 * rewrote the call still counts as a match, even if its own rewrite removed what it matched.
 */
function rewriteUntilStable(
  candidates: readonly Match[],
  subject: Subject,
  paths: PathReader,
): { rewritten: Rewritten; matches: Match[] } {
  const applied = new Map<Rule, Match>();
  let rewritten: Rewritten = { arguments: subject.arguments, changes: [] };
  for (let current = subject; ; current = { ...subject, arguments: rewritten.arguments }) {
    const matches = candidates
      .map((candidate) => applied.get(candidate.rule) ?? matchCall(candidate, current, paths))
      .filter(({ fit }) => fit !== "no");
    const rewriters = matches.filter(({ rule }) => rule.rewrites && subject.kind !== "resource");
    if (rewriters.length === applied.size) {
      return { rewritten, matches };
    }
    for (const match of rewriters) {
      applied.set(match.rule, match);
    }
    const rules = rewriters.map(({ rule }) => rule);
    rewritten = rewrite(subject.arguments, rules, subject.target?.adapt);
  }
}

function matchCall({ rule, fit }: Match, subject: Subject, paths: PathReader): Match {
  const callFit = all(rule.callSelectors, (selector) => selector.fit(subject, paths));
  return { rule, fit: callFit === "yes" ? fit : callFit };
}

function rulingOf(matches: readonly Match[], defaultTier: Tier): Ruling {
  const binding = matches.filter(
    ({ rule, fit }) => rule.tier && (fit === "yes" || isStrict(rule.tier)),
  );
  const first = binding[0];
  // When the first rule matches only some items of a list, a later rule may prohibit the others.
  const prohibition = first?.fit === "maybe" ? laterProhibition(binding) : undefined;
  const { rule, fit } = prohibition ?? first ?? {};
  if (!rule?.tier) {
    return { tier: defaultTier };
  }
  return { tier: rule.tier, rule: rule.name, reason: rule.reason, inDoubt: fit === "maybe" };
}

function laterProhibition(binding: readonly Match[]): Match | undefined {
  const next = binding.find(({ rule, fit }) => fit === "yes" || rule.tier === "prohibited");
  return next?.rule.tier === "prohibited" && next.rule.callSelectors.length > 0 ? next : undefined;
}
