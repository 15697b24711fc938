// Applies the rules that have probes, which look at what a call's text means or at earlier calls.
// They can only raise the tier, because a classifier can be fooled.
import type { JsonObject } from "../../json/value.js";
import type { Tristate } from "../match/tristate.js";
import type { Probe } from "../probe.js";
import type { Rule } from "../rule.js";
import { isStricter } from "../tier.js";
import { allowancesOf } from "./allowance.js";
import type { Decision } from "./decide.js";

export interface Finding {
  readonly fit: Tristate;
  /** Why the probe could not give a certain answer. */
  readonly doubt?: string;
}

export type Prober = (probe: Probe, args: JsonObject) => Promise<Finding>;

/** Runs a rule's probes only if a match would change the decision, because probing is slow. */
export async function escalate(decision: Decision, prober: Prober): Promise<Decision> {
  let escalated = decision;
  for (const rule of decision.raisers) {
    const tier = rule.tier && isStricter(rule.tier, escalated.tier) ? rule.tier : undefined;
    const hasEffect = tier || rule.rate || rule.total || rule.check || rule.marks.length > 0;
    const finding = hasEffect ? await probeAll(rule, decision.arguments, prober) : undefined;
    if (!finding || finding.fit === "no") {
      continue;
    }
    escalated = {
      ...escalated,
      marks: [...escalated.marks, ...rule.marks],
      allowances: [...escalated.allowances, ...allowancesOf(rule, decision.arguments)],
      checks: escalated.checks.concat(rule.check ?? []),
    };
    if (tier) {
      const reason = finding.doubt ?? rule.reason;
      escalated = { ...escalated, tier, rule: rule.name, reason, inDoubt: false };
    }
  }
  return escalated;
}

async function probeAll(rule: Rule, args: JsonObject, prober: Prober): Promise<Finding> {
  let weakest: Finding = { fit: "yes" };
  for (const probe of rule.probes) {
    const finding = await prober(probe, args);
    if (finding.fit === "no") {
      return finding;
    }
    weakest = finding.fit === "maybe" ? finding : weakest;
  }
  return weakest;
}
