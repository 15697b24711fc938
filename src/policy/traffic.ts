// How calls that are allowed get to their server. All of it is off until a rule or a setting asks.
import * as z from "zod";
import type { Tristate } from "./match/tristate.js";
import { duration, expected, flag, offOr, text, wholeNumber } from "./schema/fields.js";

/** The same keys hold for the whole policy and for one rule's calls. */
export const TRAFFIC_FIELDS = {
  /** In the queue, the higher goes first. */
  priority: wholeNumber(-100, 100).optional(),
  /** The argument whose value is the key, or true for one key for all such calls. */
  serial: z
    .union([flag, text], { error: ({ input }) => expected("an argument's name, or true", input) })
    .optional(),
  /** How many more attempts a read gets. */
  retry: offOr(wholeNumber(0, 10)).optional(),
  merge: flag.optional(),
  cache: offOr(duration("1ms")).optional(),
  /** How long past its time a cached answer may stand in while the breaker is open. */
  stale: offOr(duration("1ms")).optional(),
  keepAlive: offOr(duration("10ms")).optional(),
};

export type Traffic = Readonly<z.output<z.ZodObject<typeof TRAFFIC_FIELDS>>>;

/** Only the keys that are set. Undefined if there is none. */
export function trafficIn(spec: Traffic): Traffic | undefined {
  const set = Object.entries(spec).filter(([key]) => Object.hasOwn(TRAFFIC_FIELDS, key));
  return set.length > 0 ? Object.fromEntries(set) : undefined;
}

interface Switch {
  readonly rule: { readonly traffic: Traffic | undefined };
  readonly fit: Tristate;
}

/** The first rule that surely matches and speaks of a key decides it. */
export function steered(
  base: Traffic | undefined,
  matches: readonly Switch[],
): Traffic | undefined {
  const sure = matches.filter(({ rule, fit }) => rule.traffic && fit === "yes").reverse();
  return sure.length === 0
    ? base
    : Object.assign({}, base, ...sure.map(({ rule }) => rule.traffic));
}

/** Zero for what is off. */
export function amountOf(setting: number | "off" | undefined): number {
  return typeof setting === "number" ? setting : 0;
}

export function sharesAnswers(traffic: Traffic | undefined): boolean {
  return traffic?.merge === true || amountOf(traffic?.cache) > 0;
}
