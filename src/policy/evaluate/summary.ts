// Says in one sentence what a call would do, for a prompt or a refusal.
import { hasTarget } from "../../effects/describe.js";
import type { Effect, Verb } from "../../effects/effect.js";
import type { Decision } from "./decide.js";

const MOST_TELLING_FIRST: readonly Verb[] = [
  "destroy",
  "opaque",
  "elevate",
  "send",
  "write",
  "read",
  "execute",
];

const MAX_PHRASES = 3;

/**
 * Names the effects that gave the call its tier. If the rule is about the call as a whole, it names
 * the most telling of those that no other rule decided. It returns undefined if that would say no more than the tool's name does.
 */
export function summaryOf({ tier, grounds, effects, describe }: Decision): string | undefined {
  const deciding = grounds.filter((ground) => ground.tier === tier);
  const selected = deciding.flatMap(({ effect }) => effect ?? []);
  const judged = deciding.flatMap((ground) => ground.judged ?? []);
  const rank = ({ verb }: Effect): number => MOST_TELLING_FIRST.indexOf(verb);
  const named = (
    selected.length > 0 ? selected : (judged.length > 0 ? judged : effects).filter(hasTarget)
  ).toSorted((one, other) => rank(one) - rank(other));
  const phrases = [...new Set(named.map(describe))];
  if (phrases.length === 0) {
    return undefined;
  }
  const left = phrases.length - MAX_PHRASES;
  const more = left > 0 ? `; and does ${left} more ${left === 1 ? "thing" : "things"}` : "";
  return `This call ${phrases.slice(0, MAX_PHRASES).join("; ")}${more}.`;
}
