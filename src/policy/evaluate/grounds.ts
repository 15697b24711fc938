// Finds the tier of each target of a call, and gives the call the strictest. A target is one of its
// effects, or one of the entities that it touches in a home.
import type { Effect } from "../../effects/effect.js";
import { destinationOf } from "../match/destinations.js";
import type { Tristate } from "../match/tristate.js";
import { dependsOnCall, type Rule, type Subject } from "../rule.js";
import { isStrict, isStricter, type Tier } from "../tier.js";
import type { Match } from "./rule-index.js";

/** A tier, with the rule that gave it. */
export interface Ruling {
  readonly tier: Tier;
  /** The name of the deciding rule. It is undefined when the policy's default tier applies. */
  readonly rule?: string;
  readonly reason?: string;
  /** True when the rule applies because it might match, rather than because it certainly does. */
  readonly inDoubt?: boolean;
}

/** One reason for a call to have a tier. */
export interface Ground extends Ruling {
  /** The effect that the rule selected. It is unset if the rule is about the call as a whole. */
  readonly effect?: Effect;
  /** The effect that was being judged, even if the rule would have matched any. */
  readonly judged?: Effect;
  /** For a rule with `once`, the mark that says that a person has approved this target before. */
  readonly remembered?: { readonly mark: string; readonly lifetimeMs: number };
}

/** A rule that matches apart from its probes, which have yet to be run. */
export interface PendingRule {
  readonly rule: Rule;
  readonly effect: Effect | undefined;
}

export interface Grounds {
  readonly grounds: readonly Ground[];
  readonly pending: readonly PendingRule[];
}

/** `matches` are the rules that match the target, in order. */
export function groundsFor(
  matches: readonly Match[],
  defaultTier: Tier,
  subject: Pick<Subject, "server" | "name">,
  effect?: Effect,
): Grounds {
  const deciding = decidingMatch(matches);
  // A rule that asks only once must not switch off the later rules that would ask every time.
  const reach = deciding && !deciding.rule.once ? matches.indexOf(deciding) : matches.length;
  const applicable = matches.filter(({ rule }, at) => !rule.isMinimum || at < reach);
  const minimums = applicable.filter((match) => match.rule.isMinimum && isBinding(match));
  const grounds = [...minimums, ...(deciding ? [deciding] : [])].map(({ rule, fit }) =>
    groundOf({ rule, effect }, fit, subject),
  );
  return {
    grounds: deciding ? grounds : [...grounds, { tier: defaultTier }],
    pending: applicable.flatMap(({ rule }) => (rule.probes.length > 0 ? { rule, effect } : [])),
  };
}

/** Among equals the first wins, and a rule wins over the policy's default tier. */
export function strictest<R extends Ruling>(rulings: readonly R[]): R {
  return rulings.reduce((best, other) => {
    const isNamedEqual = other.tier === best.tier && best.rule === undefined;
    return isStricter(other.tier, best.tier) || isNamedEqual ? other : best;
  });
}

export function groundOf(
  { rule, effect: judged }: PendingRule,
  fit: Tristate,
  { server, name }: Pick<Subject, "server" | "name">,
): Ground {
  const effect = rule.effectSelectors.length > 0 ? judged : undefined;
  const remembered =
    rule.once === undefined
      ? undefined
      : {
          mark: `approved ${targetOf(effect) ?? name} on ${server} (${rule.key.slice(0, 8)})`,
          lifetimeMs: rule.once,
        };
  const { tier = "unrestricted", reason } = rule;
  return { tier, rule: rule.name, reason, inDoubt: fit === "maybe", effect, judged, remembered };
}

function targetOf(effect: Effect | undefined): string | undefined {
  if (!effect) {
    return undefined;
  }
  const { verb, path, table, repository, what, command } = effect;
  const target = destinationOf(effect) ?? path ?? table ?? repository ?? what ?? command?.join(" ");
  return target && `${verb} ${target}`;
}

/** The first rule with a tier decides. Rules with `atLeast` or with probes can only raise that tier. */
function decidingMatch(matches: readonly Match[]): Match | undefined {
  const binding = matches.filter((match) => !match.rule.isMinimum && isBinding(match));
  const [first] = binding;
  // When the first rule matches only some items of a list, a later rule may prohibit the others.
  return (first?.fit === "maybe" ? laterProhibition(binding) : undefined) ?? first;
}

function isBinding({ rule: { tier, probes }, fit }: Match): boolean {
  return tier !== undefined && probes.length === 0 && (fit === "yes" || isStrict(tier));
}

function laterProhibition(binding: readonly Match[]): Match | undefined {
  const next = binding.find(({ rule, fit }) => fit === "yes" || rule.tier === "prohibited");
  return next?.rule.tier === "prohibited" && dependsOnCall(next.rule) ? next : undefined;
}
