// Works out what a call takes from the rates and totals of the rules that match it.
import type { JsonObject } from "../../json/value.js";
import { compilePath, valuesAt } from "../match/argument-path.js";
import { numberIn } from "../match/numbers.js";
import type { Rule } from "../rule.js";
import type { Rate } from "../schema/rule.js";

/** A rate or a total that the call counts against. `key` identifies its counter. */
export interface Allowance extends Rate {
  readonly rule: string;
  readonly key: string;
  /** The argument that a total adds up. It is undefined for a rate, which counts calls. */
  readonly of?: string;
  /** What the call adds to a total. It is undefined if the argument is missing or no number. */
  readonly amount?: number;
}

export function allowancesOf({ name, key, rate, total }: Rule, args: JsonObject): Allowance[] {
  const allowances: Allowance[] = rate ? [{ ...rate, rule: name, key }] : [];
  if (total) {
    const amount = amountAt(args, total.of);
    allowances.push({ ...total, rule: name, key: `${key} ${total.of}`, amount });
  }
  return allowances;
}

/**
 * Adds up the numbers at a path, which are several if it leads through a list. The sign is dropped,
 * because some servers write a payment as a negative number, and no call may refill a total.
 */
function amountAt(args: JsonObject, path: string): number | undefined {
  const values = valuesAt(args, compilePath(path));
  const sum = values.reduce<number>((all, value) => all + Math.abs(numberIn(value) ?? NaN), 0);
  // Rounding to 15 digits removes the error of binary fractions, as in 0.1 + 0.2.
  return values.length > 0 && Number.isFinite(sum) ? Number(sum.toPrecision(15)) : undefined;
}
