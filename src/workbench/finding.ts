// What `policy check` finds in a policy that loads.
import { type Json, listAt } from "../json/value.js";
import type { Problem } from "../policy/error.js";
import type { Policy } from "../policy/policy.js";
import type { Rule } from "../policy/rule.js";

export interface Finding extends Problem {
  /** This is undefined for a finding about the policy as a whole. */
  readonly rule: string | undefined;
  /** A warning is probably a mistake, and a note is worth knowing. The others fail the check. */
  readonly kind: "shadowed" | "dead" | "unmatched" | "warning" | "note";
}

export function finding({ name, position }: Rule, kind: Finding["kind"], message: string): Finding {
  return { ...position, rule: name, kind, message: `rule ${name} ${message}` };
}

export function isFailure({ kind }: Finding): boolean {
  return kind !== "warning" && kind !== "note";
}

/** Whether the rule is written in the policy's own file, and is not inherited. */
export function isOwn({ position }: Rule, { files }: Policy): boolean {
  return position.file === files[0];
}

export function namesAt(value: Json, key: string): string[] {
  return listAt(value, key).map(String);
}
