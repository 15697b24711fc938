// Settings for how an allowed call reaches its server: queueing, retries, merging and caching. Each
// is off until the policy or a rule sets it.
import * as z from "zod";
import type { Tristate } from "./match/tristate.js";
import { duration, expected, flag, offOr, text, wholeNumber } from "./schema/fields.js";

/** These keys can be set for the whole policy, or for the calls that one rule matches. */
export const TRAFFIC_FIELDS = {
  /** A call with a higher priority leaves the queue first. */
  priority: wholeNumber(-100, 100).optional(),
  /**
   * Calls with the same value for this argument run one at a time. With `true`, all matching calls
   * do.
   */
  serial: z
    .union([flag, text], { error: ({ input }) => expected("an argument's name, or true", input) })
    .optional(),
  /** How many times a failed read-only call is tried again. */
  retry: offOr(wholeNumber(0, 10)).optional(),
  merge: flag.optional(),
  cache: offOr(duration("1ms")).optional(),
  /** How long after it expires a cached answer may still be served while the breaker is open. */
  stale: offOr(duration("1ms")).optional(),
  keepAlive: offOr(duration("10ms")).optional(),
};

export type Traffic = Readonly<z.output<z.ZodObject<typeof TRAFFIC_FIELDS>>>;

/** Returns the traffic settings that a policy or a rule sets, or undefined if it sets none. */
export function pickTraffic(spec: Traffic): Traffic | undefined {
  const set = Object.entries(spec).filter(([key]) => Object.hasOwn(TRAFFIC_FIELDS, key));
  return set.length > 0 ? Object.fromEntries(set) : undefined;
}

interface TrafficMatch {
  readonly rule: { readonly traffic: Traffic | undefined };
  readonly fit: Tristate;
}

/** For each setting, the first rule that certainly matches and sets it overrides `base`. */
export function resolveTraffic(
  base: Traffic | undefined,
  matches: readonly TrafficMatch[],
): Traffic | undefined {
  const certain = matches.filter(({ rule, fit }) => rule.traffic && fit === "yes").reverse();
  return certain.length === 0
    ? base
    : Object.assign({}, base, ...certain.map(({ rule }) => rule.traffic));
}

/** Returns a numeric setting, or zero if it is off or unset. */
export function amountOf(setting: number | "off" | undefined): number {
  return typeof setting === "number" ? setting : 0;
}

export function sharesAnswers(traffic: Traffic | undefined): boolean {
  return traffic?.merge === true || amountOf(traffic?.cache) > 0;
}
