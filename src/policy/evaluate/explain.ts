// Traces why each rule did or did not match a call, for `policy explain`.

import type { AnalyserLoader } from "../../effects/analyser-loader.js";
import type { Effect } from "../../effects/effect.js";
import type { Position } from "../error.js";
import type { CallView } from "../match/call-view.js";
import type { Filesystem } from "../match/filesystem.js";
import { all, type Tristate } from "../match/tristate.js";
import type { Policy } from "../policy.js";
import type { Rule, Subject } from "../rule.js";
import type { Tier } from "../tier.js";
import type { Decision } from "./decide.js";
import { type Prober, runProbe } from "./escalate.js";
import { viewOf } from "./view.js";

interface SelectorTrace {
  readonly selector: string;
  readonly match: Tristate;
}

export interface RuleTrace extends Position {
  readonly rule: string;
  readonly tier: Tier | undefined;
  readonly match: Tristate;
  readonly selectors: readonly SelectorTrace[];
}

interface Setting {
  readonly policy: Policy;
  readonly filesystem: Filesystem;
  readonly analysers: AnalyserLoader;
  readonly prober: Prober;
}

/** Tests every rule, in order, against the call as the decision would send it. */
export async function traceRules(
  subject: Subject,
  decision: Decision,
  { policy, filesystem, analysers, prober }: Setting,
): Promise<RuleTrace[]> {
  const sent = { ...subject, arguments: decision.arguments };
  const view = await analysers.run((loaded) => viewOf(policy, sent, filesystem, loaded));
  const rules: RuleTrace[] = [];
  for (const rule of policy.rules) {
    const { effect, traces } = closestEffect(rule, view);
    const selectors = [...rule.calleeSelectors, ...rule.callSelectors]
      .map(({ label, fit }) => ({ selector: label, match: fit(sent, view) }))
      .concat(traces);
    for (const probe of decision.raisers.includes(rule) ? rule.probes : []) {
      const { fit } = await runProbe(probe, decision, effect, prober);
      selectors.push({ selector: probe.label, match: fit });
    }
    const match = all(selectors, (selector) => selector.match);
    rules.push({ rule: rule.name, ...rule.position, tier: rule.tier, match, selectors });
  }
  return rules;
}

/** Of the call's effects, picks the one that comes closest to matching the rule. */
function closestEffect(
  { effectSelectors }: Rule,
  { effects, paths }: CallView,
): { effect: Effect | undefined; traces: SelectorTrace[] } {
  const tried = (effects.length > 0 ? effects : [undefined]).map((effect) => ({
    effect,
    traces: effectSelectors.map(
      ({ label, fit }): SelectorTrace => ({
        selector: label,
        match: effect ? fit(effect, paths) : "no",
      }),
    ),
  }));
  const distance = (traces: readonly SelectorTrace[]): number =>
    traces.reduce((sum, { match }) => sum + { yes: 0, maybe: 1, no: 100 }[match], 0);
  return tried.reduce((best, other) =>
    distance(other.traces) < distance(best.traces) ? other : best,
  );
}
