// Gives each recorded call a row that says how it ended, however it ends.

import type { Answer } from "../../../wire/answer.js";
import { outcomeEntry } from "../../audit/audit-entries.js";
import type { DecidedCall } from "../../call.js";
import type { ConnectionDeps } from "../../deps.js";
import { FAILED_AFTER_SENDING, storeRefusalFor } from "../../failures.js";
import type { Next, Stage } from "../../stage.js";

export function recordOutcome({
  log,
  adapter,
}: Pick<ConnectionDeps, "log" | "adapter">): Stage<DecidedCall> {
  function recorded(call: DecidedCall, next: Next<DecidedCall>): Promise<Answer> {
    const started = performance.now();
    const record = (answer: Answer): Answer => {
      const state = answer.kind === "response" ? adapter?.stateIn(answer.body.result) : undefined;
      log.appendSoon(outcomeEntry(call, answer, performance.now() - started, state));
      return answer;
    };
    return next(call).then(record, (error: unknown) => {
      const refusal = storeRefusalFor(error);
      record(refusal ?? FAILED_AFTER_SENDING);
      return refusal ?? Promise.reject(error);
    });
  }

  return function outcomeStage(call, next) {
    return call.isRecorded ? recorded(call, next) : next(call);
  };
}
