// Traces why each rule did or did not match a call, for `policy explain`.

import type { Position } from "../error.js";
import type { Filesystem } from "../match/filesystem.js";
import { PathReader } from "../match/paths.js";
import { all, type Tristate } from "../match/tristate.js";
import type { Policy } from "../policy.js";
import type { Subject } from "../rule.js";
import type { Tier } from "../tier.js";
import type { Decision } from "./decide.js";
import type { Prober } from "./escalate.js";

export interface RuleTrace extends Position {
  readonly rule: string;
  readonly tier: Tier | undefined;
  readonly match: Tristate;
  readonly selectors: readonly { readonly selector: string; readonly match: Tristate }[];
}

/** Tests every rule, in order, against the call as the decision would send it. */
export async function traceRules(
  subject: Subject,
  decision: Decision,
  { policy, filesystem, prober }: { policy: Policy; filesystem: Filesystem; prober: Prober },
): Promise<RuleTrace[]> {
  const sent = { ...subject, arguments: decision.arguments };
  const paths = new PathReader(filesystem, subject);
  const rules: RuleTrace[] = [];
  for (const rule of policy.rules) {
    const selectors = [...rule.calleeSelectors, ...rule.callSelectors].map(({ label, fit }) => ({
      selector: label,
      match: fit(sent, paths),
    }));
    for (const probe of decision.raisers.includes(rule) ? rule.probes : []) {
      selectors.push({ selector: probe.label, match: (await prober(probe, sent.arguments)).fit });
    }
    const match = all(selectors, (selector) => selector.match);
    rules.push({ rule: rule.name, ...rule.position, tier: rule.tier, match, selectors });
  }
  return rules;
}
