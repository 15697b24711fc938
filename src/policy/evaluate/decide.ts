// The heart of the policy: a pure function from a call to a decision.

import { type Guards, switched } from "../guards.js";
import { type Filesystem, localFilesystem } from "../match/filesystem.js";
import { PathReader } from "../match/paths.js";
import { all } from "../match/tristate.js";
import type { Policy } from "../policy.js";
import type { Callee, Conversation, Rule, Subject } from "../rule.js";
import type { Rate } from "../schema/rule.js";
import { isStrict, type Tier } from "../tier.js";
import { steered, type Traffic } from "../traffic.js";
import { type Rewritten, rewrite } from "./rewrite.js";
import { type Match, RuleIndex } from "./rule-index.js";
import { namesOwnFiles } from "./self-protection.js";

export interface Ruling {
  readonly tier: Tier;
  /** Undefined when the policy's default tier applies. */
  readonly rule?: string;
  readonly reason?: string;
  /** The rule applies because it could match, not because it surely does. */
  readonly inDoubt?: boolean;
}

export interface Allowance extends Rate {
  readonly rule: string;
  readonly key: string;
}

export interface Decision extends Ruling, Rewritten {
  readonly allowances: readonly Allowance[];
  /** The rules that match so far, and whose probes may yet raise the tier. */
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

export function decide(
  policy: Policy,
  subject: Subject,
  places: Filesystem = localFilesystem(),
): Decision {
  const paths = new PathReader(places, subject);
  const { rewritten, matches: found } = settle(candidatesFor(policy, subject), subject, paths);
  const matches = found.filter(({ rule }) => rule.probes.length === 0);
  const raisers = found.map(({ rule }) => rule).filter((rule) => rule.probes.length > 0);
  const { arguments: args, changes, unclampable } = rewritten;
  const { tier, rule, reason, inDoubt } = namesOwnFiles(args, policy.files, paths)
    ? SELF_PROTECTION
    : rulingOf(matches, policy.default);
  const conversing = matches.find((match) => match.rule.conversationIn)?.rule;
  return {
    tier,
    rule,
    reason,
    inDoubt,
    arguments: args,
    changes,
    unclampable,
    raisers,
    allowances: matches.flatMap(({ rule: { rate, name, key } }) =>
      rate ? { ...rate, rule: name, key } : [],
    ),
    conversation: conversing?.conversationIn?.(args),
    guards: switched(policy.guards, matches),
    traffic: steered(policy.traffic, matches),
    marks: matches.flatMap((match) => match.rule.marks),
  };
}

/** The ruling that prohibits every call to this tool whatever its arguments, if there is one. */
export function standingProhibition(policy: Policy, callee: Callee): Ruling | undefined {
  const certain = candidatesFor(policy, callee).filter(
    ({ rule }) =>
      rule.probes.length === 0 && (rule.callSelectors.length === 0 || rule.tier !== "prohibited"),
  );
  const ruling = rulingOf(certain, policy.default);
  return ruling.tier === "prohibited" ? ruling : undefined;
}

/** The guards of a tool as such, for what does not depend on one call's arguments. */
export function guardsOfCallee(policy: Policy, callee: Callee): Guards {
  const matches = candidatesFor(policy, callee).filter(
    ({ rule }) => rule.callSelectors.length === 0,
  );
  return switched(policy.guards, matches);
}

/** The rules that could match a call to this tool, in order. */
export function rulesFor(policy: Policy, callee: Callee): Rule[] {
  return candidatesFor(policy, callee).map(({ rule }) => rule);
}

/** A program may have made this policy from another, with other rules. */
function candidatesFor({ index, rules }: Policy, callee: Callee): readonly Match[] {
  return (index?.rules === rules ? index : new RuleIndex(rules)).candidatesFor(callee);
}

/**
 * Rewrites the call and matches it again until no further rule has anything to change.
 * A rule that rewrote the call goes on counting as a match, though its own work may have undone that.
 */
function settle(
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
  // A rule that covers only part of a list must not shield the rest from a later prohibition.
  const shielded = first?.fit === "maybe" ? partProhibited(binding) : undefined;
  const { rule, fit } = shielded ?? first ?? {};
  if (!rule?.tier) {
    return { tier: defaultTier };
  }
  return { tier: rule.tier, rule: rule.name, reason: rule.reason, inDoubt: fit === "maybe" };
}

function partProhibited(binding: readonly Match[]): Match | undefined {
  const next = binding.find(({ rule, fit }) => fit === "yes" || rule.tier === "prohibited");
  return next?.rule.tier === "prohibited" && next.rule.callSelectors.length > 0 ? next : undefined;
}
