// Finishes a decision with what the call alone can't tell: what its text means, and what earlier calls
// did. A probe can only raise the tier, because a classifier can be fooled.
import type { Effect } from "../../effects/effect.js";
import type { JsonObject } from "../../json/value.js";
import { negate, type Tristate } from "../match/tristate.js";
import type { AnswerableProbe, Probe } from "../probe.js";
import type { Rule, Subject } from "../rule.js";
import { isStricter } from "../tier.js";
import { allowancesOf } from "./allowance.js";
import { type Decision, withGrounds } from "./decide.js";
import { type Ground, groundOf } from "./grounds.js";

export interface Finding {
  readonly fit: Tristate;
  /** Why the probe could not give a certain answer. */
  readonly doubt?: string;
}

export type Prober = (probe: AnswerableProbe, args: JsonObject) => Promise<Finding>;

export function needsEscalating({ raisers, grounds }: Decision): boolean {
  return raisers.length > 0 || grounds.some(({ remembered }) => remembered);
}

/** Runs a rule's probes only if a match would change the decision, because probing is slow. */
export async function escalate(
  decision: Decision,
  subject: Subject,
  prober: Prober,
): Promise<Decision> {
  const unlessApproved = (grounds: readonly Ground[]): Promise<Ground[]> =>
    Promise.all(grounds.map((ground) => waiveIfApproved(ground, prober)));
  let escalated = withGrounds(decision, await unlessApproved(decision.grounds));
  for (const rule of decision.raisers) {
    const raises = rule.tier !== undefined && isStricter(rule.tier, escalated.tier);
    const matters =
      raises || (rule.rate ?? rule.total ?? rule.check) !== undefined || rule.marks.length > 0;
    const found = matters ? await probeRule(rule, decision, subject, prober) : [];
    if (found.length > 0) {
      const grounds = [...escalated.grounds, ...(raises ? await unlessApproved(found) : [])];
      escalated = withActionsOf(withGrounds(escalated, grounds), rule);
    }
  }
  return escalated;
}

/** Answers one probe about one effect. An effect whose target is not tracked is not `new`. */
export async function runProbe(
  probe: Probe,
  decision: Decision,
  effect: Effect | undefined,
  prober: Prober,
): Promise<Finding> {
  if (probe.kind !== "new") {
    return prober(probe, decision.arguments);
  }
  const mark = effect && decision.reachedMark(effect);
  return { fit: mark === undefined ? "no" : negate(await hasMark(mark, prober)) };
}

/** Returns a ground for each effect that the rule turns out to match. */
async function probeRule(
  rule: Rule,
  decision: Decision,
  subject: Subject,
  prober: Prober,
): Promise<Ground[]> {
  const aboutCall = rule.probes.filter(({ kind }) => kind !== "new");
  const finding = await probeAll(aboutCall, (probe) =>
    runProbe(probe, decision, undefined, prober),
  );
  if (finding.fit === "no") {
    return [];
  }
  const aboutEffect = rule.probes.filter(({ kind }) => kind === "new");
  const grounds: Ground[] = [];
  for (const one of decision.pending.filter((other) => other.rule === rule)) {
    const { fit } = await probeAll(aboutEffect, (probe) =>
      runProbe(probe, decision, one.effect, prober),
    );
    if (fit !== "no") {
      grounds.push({ ...groundOf(one, "yes", subject), reason: finding.doubt ?? rule.reason });
    }
  }
  return grounds;
}

async function probeAll(
  probes: readonly Probe[],
  run: (probe: Probe) => Promise<Finding>,
): Promise<Finding> {
  let weakest: Finding = { fit: "yes" };
  for (const probe of probes) {
    const finding = await run(probe);
    if (finding.fit === "no") {
      return finding;
    }
    weakest = finding.fit === "maybe" ? finding : weakest;
  }
  return weakest;
}

/** The rule itself says that it asks only once, so it is the rule that loosens here. */
async function waiveIfApproved(ground: Ground, prober: Prober): Promise<Ground> {
  const isApproved = ground.remembered && (await hasMark(ground.remembered.mark, prober)) === "yes";
  return isApproved ? { ...ground, tier: "logged", remembered: undefined } : ground;
}

async function hasMark(mark: string, prober: Prober): Promise<Tristate> {
  return (await prober({ kind: "after", label: "after", marks: [mark] }, {})).fit;
}

function withActionsOf(decision: Decision, rule: Rule): Decision {
  return {
    ...decision,
    marks: [...decision.marks, ...rule.marks],
    allowances: [...decision.allowances, ...allowancesOf(rule, decision.arguments)],
    checks: decision.checks.concat(rule.check ?? []),
  };
}
