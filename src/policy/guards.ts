// The guards' settings: the policy's own, and then what the first rule that speaks of each one says.
import type { Tristate } from "./match/tristate.js";

export interface Guards {
  readonly pins: "warn" | "hold" | "off";
  /** "mask" is for results. "block" also refuses a call with a secret in its arguments. */
  readonly secrets: "mask" | "block" | "off";
  /** In bytes. */
  readonly resultSize: number | "off";
  /** How often the same call may fail in a row. */
  readonly loop: number | "off";
  readonly sampling: "allow" | "deny";
}

export const DEFAULT_GUARDS: Guards = {
  pins: "warn",
  secrets: "off",
  resultSize: "off",
  loop: "off",
  sampling: "allow",
};

/** Only the guards that are set. Undefined if there is none. */
export function guardsIn({
  pins,
  secrets,
  resultSize,
  loop,
  sampling,
}: Partial<Guards>): Partial<Guards> | undefined {
  const set = Object.entries({ pins, secrets, resultSize, loop, sampling }).filter(
    ([, value]) => value !== undefined,
  );
  return set.length > 0 ? Object.fromEntries(set) : undefined;
}

interface Switch {
  readonly rule: { readonly guards: Partial<Guards> | undefined };
  readonly fit: Tristate;
}

const LAXEST_FIRST = ["off", "allow", "warn", "mask", "hold", "block", "deny"];

/** A rule that only could match may tighten a guard, and not loosen it. */
export function switched(base: Guards, matches: readonly Switch[]): Guards {
  let guards = base;
  for (const { rule, fit } of matches.filter((match) => match.rule.guards).reverse()) {
    const current: Readonly<Record<string, string | number>> = { ...guards };
    const applies = ([name, value]: [string, string | number]): boolean =>
      fit === "yes" || strictness(value) > strictness(current[name] ?? "off");
    guards = {
      ...guards,
      ...Object.fromEntries(Object.entries(rule.guards ?? {}).filter(applies)),
    };
  }
  return guards;
}

function strictness(value: string | number): number {
  return typeof value === "number" ? 1 / value : LAXEST_FIRST.indexOf(value);
}
