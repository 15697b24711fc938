// Why each rule did or did not match a call.

import { type Decision, decide } from "./decide.js";
import type { Position } from "./error.js";
import { all, type Fit } from "./fit.js";
import { PathReader } from "./paths.js";
import type { Places } from "./places.js";
import type { Policy } from "./policy.js";
import { type Prober, raise } from "./raise.js";
import type { Subject } from "./rule.js";
import type { Tier } from "./tier.js";

export interface RuleTrace extends Position {
  readonly rule: string;
  readonly tier: Tier | undefined;
  readonly match: Fit;
  readonly selectors: readonly { readonly selector: string; readonly match: Fit }[];
}

export interface Explanation extends Omit<Decision, "raisers"> {
  /** Every rule in order, held against the call as it would be sent. */
  readonly rules: readonly RuleTrace[];
}

export async function explain(
  policy: Policy,
  subject: Subject,
  places: Places,
  prober: Prober,
): Promise<Explanation> {
  const { raisers, ...decision } = await raise(decide(policy, subject, places), prober);
  const sent = { ...subject, arguments: decision.arguments };
  const paths = new PathReader(places, subject);
  const rules: RuleTrace[] = [];
  for (const rule of policy.rules) {
    const selectors = [...rule.calleeSelectors, ...rule.callSelectors].map(({ label, fit }) => ({
      selector: label,
      match: fit(sent, paths),
    }));
    for (const probe of raisers.includes(rule) ? rule.probes : []) {
      selectors.push({ selector: probe.label, match: (await prober(probe, sent.arguments)).fit });
    }
    const match = all(selectors, (selector) => selector.match);
    rules.push({ rule: rule.name, ...rule.position, tier: rule.tier, match, selectors });
  }
  return { ...decision, rules };
}
