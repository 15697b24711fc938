// Keeps calls from a server that keeps failing.
import { valueAt } from "../../json/value.js";
import { formatDuration } from "../../text/quantity.js";
import { type Answer, type Refusal, refuse } from "../../wire/answer.js";
import { ErrorCode } from "../../wire/message.js";
import type { Health } from "../breaker.js";
import type { Stage } from "../call.js";
import type { Context } from "../context.js";

export function breakCircuit({ server }: Context): Stage {
  return async function breakerStage(call, next) {
    if (server.adapter?.isLocal(call.subject)) {
      return next(call);
    }
    const admission = server.breaker.admit(call.policy.breaker);
    if (!admission.admitted) {
      return openCircuit(admission.retryAfterMs);
    }
    const answer = await next(call);
    admission.report(healthOf(answer));
    return answer;
  };
}

/** A tool's own error, or a complaint about the arguments, comes from a server that works. */
export function healthOf(answer: Answer): Health {
  if (answer.kind === "response") {
    return valueAt(answer.body, "error", "code") === ErrorCode.internal ? "failure" : "success";
  }
  const hasFailed =
    answer.kind === "refusal" && ["timeout", "upstream_failed"].includes(answer.code);
  return hasFailed ? "failure" : "neutral";
}

export function openCircuit(retryAfterMs: number): Refusal {
  const wait = `Try again in ${formatDuration(retryAfterMs)}.`;
  const message = `The server has failed repeatedly, so the call was not sent. ${wait}`;
  return refuse("circuit_open", message, { retryAfterMs });
}
