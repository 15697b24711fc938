// Works out which guards apply to a call. For each guard, the first matching rule that sets it
// overrides the policy's own setting.
import type { PersonalDataKind } from "../text/personal-data.js";
import type { Tristate } from "./match/tristate.js";

export interface Guards {
  readonly pins: "warn" | "hold" | "off";
  /**
   * "mask" hides secrets in results. "block" also refuses a call with a secret in its arguments.
   */
  readonly secrets: "mask" | "block" | "off";
  /** The kinds of personal data that are masked in results, whatever `secrets` says. */
  readonly mask: readonly PersonalDataKind[];
  /** The largest result that is passed on whole, in bytes. */
  readonly resultSize: number | "off";
  /** How often the same call may fail in a row. */
  readonly loop: number | "off";
  readonly sampling: "allow" | "deny";
}

export const DEFAULT_GUARDS: Guards = {
  pins: "warn",
  secrets: "off",
  mask: [],
  resultSize: "off",
  loop: "off",
  sampling: "allow",
};

/** Returns the guards that a policy or a rule sets, or undefined if it sets none. */
export function pickGuards({
  pins,
  secrets,
  mask,
  resultSize,
  loop,
  sampling,
}: Partial<Guards>): Partial<Guards> | undefined {
  const set = Object.entries({ pins, secrets, mask, resultSize, loop, sampling }).filter(
    ([, value]) => value !== undefined,
  );
  return set.length > 0 ? Object.fromEntries(set) : undefined;
}

interface GuardMatch {
  readonly rule: { readonly guards: Partial<Guards> | undefined };
  readonly fit: Tristate;
}

const LAXEST_FIRST = ["off", "allow", "warn", "mask", "hold", "block", "deny"];

/**
 * Applies the matching rules to `base`, the last rule first, so that the earliest one wins. A rule
 * that only might match can tighten a guard, but never loosen it.
 */
export function resolveGuards(base: Guards, matches: readonly GuardMatch[]): Guards {
  let guards = base;
  for (const { rule, fit } of matches.filter((match) => match.rule.guards).reverse()) {
    guards = fit === "yes" ? { ...guards, ...rule.guards } : tighten(guards, rule.guards ?? {});
  }
  return guards;
}

function tighten(guards: Guards, { mask = [], ...others }: Partial<Guards>): Guards {
  const { mask: masked, ...rest } = guards;
  const current: Readonly<Record<string, string | number>> = rest;
  const stricter = Object.entries(others).filter(
    ([name, value]) => strictness(value) > strictness(current[name] ?? "off"),
  );
  return { ...guards, ...Object.fromEntries(stricter), mask: [...new Set([...masked, ...mask])] };
}

/** A higher result is stricter. Of two numeric limits, the smaller is the stricter. */
function strictness(value: string | number): number {
  return typeof value === "number" ? 1 / value : LAXEST_FIRST.indexOf(value);
}
