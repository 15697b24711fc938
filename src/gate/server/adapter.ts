// What an upstream that gatekeeper itself implements can tell the gate about its calls.
import type { Json, JsonObject } from "../../json/value.js";
import type { Resolution } from "../../policy/evaluate/targets.js";
import type { Subject } from "../../policy/rule.js";
import type { Refusal } from "../../wire/answer.js";

export interface Adapter {
  /** Leaves out the arguments whose values stand for "not given". */
  tidy(args: JsonObject): JsonObject;
  /** Works out what the call touches. It resolves to undefined for a call that has no targets. */
  resolve(subject: Subject): Promise<Resolution | Refusal | undefined>;
  /** Whether the call is answered from memory, and so says nothing about the health of the server. */
  isLocal(subject: Subject): boolean;
  /** Picks from a result the targets' states before and after, for the audit log. */
  stateIn(result: Json | undefined): Json | undefined;
}
