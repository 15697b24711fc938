// Gives every call one decision row, committed before it runs, and one outcome row after.

import { RedisError, StoreError } from "../../../store/database.js";
import { messageOf } from "../../../text/failure.js";
import { type Answer, CANCELLED, type Refusal, refuse } from "../../../wire/answer.js";
import { decisionEntry, outcomeEntry, storedName } from "../../audit/audit-entries.js";
import { type Call, decisionOf, type Next, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export function record({ log, server, dryRun }: Context): Stage {
  async function recorded(call: Call, next: Next): Promise<Answer> {
    await log.append(decisionEntry(call, undefined, dryRun));
    call.admitted = true;
    const started = performance.now();
    const answer = await next(call).catch(refusalOnStoreError);
    const state =
      answer.kind === "response" ? server.adapter?.stateIn(answer.body.result) : undefined;
    log.appendSoon(outcomeEntry(call, answer, performance.now() - started, state));
    return answer;
  }

  return function recordStage(call, next) {
    if (call.cancellation.requested) {
      return CANCELLED;
    }
    if (decisionOf(call).tier !== "unrestricted" || call.overruled) {
      return recorded(call, next);
    }
    call.admitted = true;
    return next(call);
  };
}

/** The outermost stage. It records a call that got no further, and fails closed if the store does. */
export function recordRefusals({ log, warn, dryRun }: Context): Stage {
  return async function refusalStage(call, next) {
    let answer: Answer;
    try {
      answer = await next(call);
    } catch (error) {
      answer = refusalOnStoreError(error);
      warn(`a call to ${storedName(call)} was refused: ${messageOf(error)}`);
      if (!(error instanceof RedisError)) {
        return answer;
      }
    }
    if (!call.admitted && answer.kind !== "response") {
      call.turn.pass();
      // The call stays refused either way, and the log has said what is wrong.
      await log.append(decisionEntry(call, answer, dryRun)).catch(() => undefined);
    }
    return answer;
  };
}

function refusalOnStoreError(error: unknown): Refusal {
  if (!(error instanceof StoreError)) {
    throw error;
  }
  const what = `The call was not sent, because gatekeeper cannot record it (${error.message}).`;
  return refuse("audit_unavailable", `${what} Ask the user to check on that store and its disk.`);
}
