// Rules that look beyond the call, at what its text means or what came before it. Whatever they
// find can only raise the tier: a classifier can be fooled, and must never open a door.
import type { JsonObject } from "../../json/value.js";
import type { Tristate } from "../match/tristate.js";
import type { Probe } from "../probe.js";
import type { Rule } from "../rule.js";
import { isStricter } from "../tier.js";
import type { Decision } from "./decide.js";

export interface Finding {
  readonly fit: Tristate;
  /** Why it could not be told. */
  readonly doubt?: string;
}

export type Prober = (probe: Probe, args: JsonObject) => Promise<Finding>;

/** Probes only the rules that would change something. */
export async function escalate(decision: Decision, prober: Prober): Promise<Decision> {
  let raised = decision;
  for (const rule of decision.raisers) {
    const tier = rule.tier && isStricter(rule.tier, raised.tier) ? rule.tier : undefined;
    const hasEffect = tier || rule.rate || rule.marks.length > 0;
    const finding = hasEffect ? await probeAll(rule, decision.arguments, prober) : undefined;
    if (!finding || finding.fit === "no") {
      continue;
    }
    raised = { ...raised, marks: [...raised.marks, ...rule.marks] };
    if (tier) {
      const reason = finding.doubt ?? rule.reason;
      raised = { ...raised, tier, rule: rule.name, reason, inDoubt: false };
    }
    if (rule.rate) {
      const allowance = { ...rule.rate, rule: rule.name, key: rule.key };
      raised = { ...raised, allowances: [...raised.allowances, allowance] };
    }
  }
  return raised;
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
