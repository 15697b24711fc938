// Decides a call: its tier, its rewritten arguments, and the guards and rates that apply to it.
// Deciding changes nothing, and reads only the `Filesystem` that it is given.

import type { Effect } from "../../effects/effect.js";
import type { Analysers } from "../../effects/languages.js";
import type { Check } from "../check.js";
import { type Guards, resolveGuards } from "../guards.js";
import type { CallView } from "../match/call-view.js";
import type { Filesystem } from "../match/filesystem.js";
import type { Policy } from "../policy.js";
import { type Callee, type Conversation, dependsOnCall, type Rule, type Subject } from "../rule.js";
import { resolveTraffic, type Traffic } from "../traffic.js";
import { type Allowance, allowancesOf } from "./allowance.js";
import { type Ground, type Grounds, groundsFor, type Ruling, strictest } from "./grounds.js";
import { type MatchedCall, matchCall, matchesOfEffect } from "./match-call.js";
import type { Rewritten } from "./rewrite.js";
import { type Match, RuleIndex } from "./rule-index.js";
import { protectOwnFiles } from "./self-protection.js";
import { describeIn, reachedMark, viewOf } from "./view.js";

export interface Decision extends Ruling, Rewritten, Grounds {
  /** What the call would do, as it will be sent. */
  readonly effects: readonly Effect[];
  /** Puts one of those effects into plain words. */
  readonly describe: (effect: Effect) => string;
  /** Names the mark that says that an earlier call has reached an effect's target. */
  readonly reachedMark: (effect: Effect) => string | undefined;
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

/** Each mark is a write to the store. A target that goes unmarked merely stays new. */
const MAX_REACHED_MARKS = 16;

/** Each effect is judged by itself, and the strictest decides. Probes are left for `escalate`. */
export function decide(
  policy: Policy,
  subject: Subject,
  filesystem: Filesystem,
  analysers: Analysers,
): Decision {
  const matched = matchCall(candidatesFor(policy, subject), subject, (args) =>
    viewOf(
      policy,
      args === subject.arguments ? subject : { ...subject, arguments: args },
      filesystem,
      analysers,
    ),
  );
  const { rewritten, view } = matched;
  const { grounds, pending } = groundsOf(matched, policy, subject);
  const { tier, rule, reason, inDoubt } = strictest(grounds);
  const matches = matched.matches.filter((match) => match.rule.probes.length === 0);
  const conversationRule = matches.find((match) => match.rule.conversationIn)?.rule;
  return {
    tier,
    rule,
    reason,
    inDoubt,
    grounds,
    pending,
    effects: view.effects,
    describe: (effect) => describeIn(view, effect),
    reachedMark: (effect) => reachedMark(view, effect),
    arguments: rewritten.arguments,
    changes: rewritten.changes,
    unclampable: rewritten.unclampable,
    raisers: pending.length === 0 ? [] : [...new Set(pending.map((one) => one.rule))],
    allowances: matches.flatMap((match) => allowancesOf(match.rule, rewritten.arguments)),
    checks: matches.flatMap((match) => match.rule.check ?? []),
    conversation: conversationRule?.conversationIn?.(rewritten.arguments),
    guards: resolveGuards(policy.guards, matches),
    traffic: resolveTraffic(policy.traffic, matches),
    marks: [...matches.flatMap((match) => match.rule.marks), ...reachedMarks(policy, view)],
  };
}

/** Returns the decision with these grounds, and with the ruling that follows from them. */
export function withGrounds(decision: Decision, grounds: readonly Ground[]): Decision {
  const { tier, rule, reason, inDoubt } = strictest(grounds);
  return { ...decision, tier, rule, reason, inDoubt, grounds };
}

function groundsOf({ view, matches }: MatchedCall, policy: Policy, subject: Subject): Grounds {
  const own = protectOwnFiles(view, policy.files);
  if (matches.length === 0) {
    return { grounds: [...own, { tier: policy.default }], pending: [] };
  }
  const judged = matches.some((match) => match.effectFits)
    ? view.effects.map((effect, at) =>
        groundsFor(matchesOfEffect(matches, at), policy.default, subject, effect),
      )
    : [groundsFor(matches, policy.default, subject)];
  return {
    grounds: [...own, ...judged.flatMap((one) => one.grounds)],
    pending: judged.flatMap((one) => one.pending),
  };
}

/** Targets are remembered only under a policy that asks whether one is new. */
function reachedMarks({ tracksTargets }: Policy, view: CallView): string[] {
  const marks = tracksTargets ? view.effects.flatMap((one) => reachedMark(view, one) ?? []) : [];
  return marks.length === 0 ? marks : [...new Set(marks)].slice(0, MAX_REACHED_MARKS);
}

/**
 * Returns the ruling that prohibits every call to this tool whatever its arguments, if there is
 * one.
 */
export function standingProhibition(policy: Policy, callee: Callee): Ruling | undefined {
  const certain = candidatesFor(policy, callee).filter(
    ({ rule }) => !dependsOnCall(rule) || (rule.tier !== "prohibited" && !rule.isMinimum),
  );
  const ruling = strictest(groundsFor(certain, policy.default, callee).grounds);
  return ruling.tier === "prohibited" ? ruling : undefined;
}

/** Returns the guards that apply to a tool whatever a call's arguments are. */
export function guardsOfCallee(policy: Policy, callee: Callee): Guards {
  const matches = candidatesFor(policy, callee).filter(({ rule }) => !dependsOnCall(rule));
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
