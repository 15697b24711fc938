// What an upstream that gatekeeper itself implements can tell the gate about its calls.
import type { Json, JsonObject } from "../../json/value.js";
import type { Resolution } from "../../policy/evaluate/targets.js";
import type { Subject } from "../../policy/rule.js";
import type { Refusal } from "../../wire/answer.js";

export interface Adapter {
  /** Leaves out arguments that stand for "not given". */
  tidy(args: JsonObject): JsonObject;
  /** Undefined for a call that has no targets. */
  resolve(subject: Subject): Promise<Resolution | Refusal | undefined>;
  /** Whether the call is answered without the far side, and so says nothing about its health. */
  isLocal(subject: Subject): boolean;
  /** What the audit log should keep of the targets before and after. */
  stateIn(result: Json | undefined): Json | undefined;
}
