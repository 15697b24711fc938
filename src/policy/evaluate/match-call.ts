// Finds the rules that match a call, after the rules that rewrite it have done their work.
import type { Effect } from "../../effects/effect.js";
import type { JsonObject } from "../../json/value.js";
import type { CallView } from "../match/call-view.js";
import { all, atMostMaybe, type Tristate, unanimous } from "../match/tristate.js";
import type { Rule, Subject } from "../rule.js";
import { type Rewritten, rewrite } from "./rewrite.js";
import type { Match } from "./rule-index.js";

/** A rule that matches some of a call's effects and not others fits the whole call as a "maybe". */
export interface CallMatch extends Match {
  /** How well the rule fits each of the call's effects. It is unset if the rule selects on none. */
  readonly effectFits?: readonly Tristate[];
}

export interface MatchedCall {
  readonly rewritten: Rewritten;
  /** The view of the call as it will be sent. */
  readonly view: CallView;
  readonly matches: readonly CallMatch[];
}

/**
 * Rewrites the call and matches it again, until no further rule has anything to change. A rule that
 * rewrote the call still counts as a match, even if its own rewrite removed what it matched.
 */
export function matchCall(
  candidates: readonly Match[],
  subject: Subject,
  viewOf: (args: JsonObject) => CallView,
): MatchedCall {
  const applied = new Map<Rule, Match>();
  let rewritten: Rewritten = { arguments: subject.arguments, changes: [] };
  for (let current = subject; ; current = { ...subject, arguments: rewritten.arguments }) {
    const view = viewOf(current.arguments);
    const matches = candidates
      .map((candidate) => applied.get(candidate.rule) ?? matchRule(candidate, current, view))
      .filter(({ fit }) => fit !== "no");
    const rewriters = matches.filter(({ rule }) => rule.rewrites && subject.kind !== "resource");
    if (rewriters.length === applied.size) {
      return { rewritten, view, matches };
    }
    for (const { rule, fit } of rewriters) {
      applied.set(rule, { rule, fit });
    }
    const rules = rewriters.map(({ rule }) => rule);
    rewritten = rewrite(subject.arguments, rules, subject.target?.adapt);
  }
}

/** Narrows the matches of a call to those of its effect at this index. */
export function matchesOfEffect(matches: readonly CallMatch[], index: number): Match[] {
  return matches
    .map((match) => ({ rule: match.rule, fit: match.effectFits?.[index] ?? match.fit }))
    .filter(({ fit }) => fit !== "no");
}

/** Effects are tried first, because they often spare a search through every text of the call. */
function matchRule({ rule, fit: calleeFit }: Match, subject: Subject, view: CallView): CallMatch {
  const fitOf = (effect: Effect): Tristate =>
    all(rule.effectSelectors, (selector) => selector.fit(effect, view.paths));
  const ownFits = rule.effectSelectors.length === 0 ? undefined : view.effects.map(fitOf);
  if (ownFits?.every((own) => own === "no")) {
    return { rule, fit: "no" };
  }
  const argumentsFit = all(rule.callSelectors, (selector) => selector.fit(subject, view));
  const fit = argumentsFit === "yes" ? calleeFit : argumentsFit;
  if (fit === "no" || ownFits === undefined) {
    return { rule, fit };
  }
  const effectFits = fit === "yes" ? ownFits : ownFits.map(atMostMaybe);
  return { rule, fit: unanimous(effectFits, (one) => one), effectFits };
}
