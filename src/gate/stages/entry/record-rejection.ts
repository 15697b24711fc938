// Records a call that was stopped before it was allowed, and refuses a call when a store fails.
import { RedisError } from "../../../store/database.js";
import { messageOf } from "../../../text/failure.js";
import type { Answer } from "../../../wire/answer.js";
import { storedName } from "../../audit/audit-entries.js";
import { furthestOf, type IncomingCall } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import { FAILED_BEFORE_SENDING, storeRefusalFor } from "../../failures.js";
import type { Stage } from "../../stage.js";

export function recordRejection({
  rejections,
  warn,
}: Pick<GateDeps, "rejections" | "warn">): Stage<IncomingCall> {
  /** A call that has a delivery was allowed, and `recordDecision` has dealt with its row. */
  function recorded(call: IncomingCall, answer: Answer): Answer | Promise<Answer> {
    if (answer.kind === "response" || furthestOf(call).delivery) {
      return answer;
    }
    call.sender.turn.pass();
    return rejections.clientCall(call, answer).then(() => answer);
  }

  async function failed(call: IncomingCall, error: unknown): Promise<Answer> {
    const refusal = storeRefusalFor(error);
    if (!refusal) {
      await recorded(call, FAILED_BEFORE_SENDING);
      throw error;
    }
    warn(`a call to ${storedName(call)} was refused: ${messageOf(error)}`);
    // The log is in the database, so it can still be written only if it was Redis that failed.
    return error instanceof RedisError ? recorded(call, refusal) : refusal;
  }

  return function rejectionStage(call, next) {
    return next(call).then(
      (answer) => recorded(call, answer),
      (error: unknown) => failed(call, error),
    );
  };
}
