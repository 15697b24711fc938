// The events that a gate emits. While nobody listens for calls, nothing about them is gathered.
import type { JsonObject } from "../json/value.js";
import type { Policy } from "../policy/policy.js";
import type { Tier } from "../policy/tier.js";
import type { BreakerState } from "../upstream/breaker.js";
import type { Answer } from "../wire/answer.js";
import type { Delivery } from "./call.js";

export interface GateEvents {
  /** Something is wrong that the person running the gate should know about. */
  warning: [message: string];
  /** That person should know something, although nothing is wrong. */
  notice: [message: string];
  policy: [policy: Policy, previous: Policy];
  /** A call has arrived, and no stage has seen it yet. */
  call: [call: CallEvent];
  breaker: [server: string, state: BreakerState];
  /** A server's tools have begun or ceased to differ from their pins. */
  pins: [server: string, differing: readonly string[]];
}

export interface CallEvent {
  /** The value in the `call` column of its audit rows. */
  readonly id: string;
  /** The request's `_meta`. */
  readonly meta: JsonObject;
  /** Adds to the `_meta` that the server gets. It has to be called at once. */
  readonly carry: (meta: JsonObject) => void;
  readonly ended: Promise<CallReport>;
}

/** How a call ended. A report holds nothing of the arguments or the answer, and no secret. */
export interface CallReport {
  readonly id: string;
  readonly user: string | undefined;
  readonly server: string;
  readonly method: string;
  readonly name: string;
  /** The server lists this name. Any other was chosen by a model. */
  readonly isListed: boolean;
  readonly tier?: Tier;
  readonly rule?: string;
  /** `ok`, `error`, `input_required`, `cancelled`, or a refusal's code. */
  readonly verdict: string;
  readonly failure: Failure | undefined;
  readonly latencyMs: number;
  /** The time that the gate took before it sent the call. Undefined if the call waited or was retried. */
  readonly overheadMs?: number;
  readonly approval?: "approved" | "denied" | "pending";
  readonly label?: string;
  readonly served?: Delivery["served"];
  readonly retries: number;
}

export type Failure = "timeout" | "validation" | "tool_error" | "upstream" | "refused";

/** Whether the gate stopped the call, as opposed to the server failing on it. */
export function isRefusal(failure: Failure | undefined): boolean {
  return failure === "refused" || failure === "validation";
}

export function failureOf(answer: Answer): Failure | undefined {
  if (answer.kind === "response") {
    const { error, result } = answer.body;
    if (error !== undefined) {
      return "upstream";
    }
    return Object(result).isError ? "tool_error" : undefined;
  }
  if (answer.kind === "cancelled" || answer.isHarmless) {
    return undefined;
  }
  switch (answer.code) {
    case "timeout":
      return "timeout";
    case "invalid_arguments":
    case "unknown_entity":
      return "validation";
    case "upstream_failed":
    case "circuit_open":
      return "upstream";
    default:
      return "refused";
  }
}
