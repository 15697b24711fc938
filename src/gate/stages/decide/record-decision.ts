// Commits the decision to the audit log. It is the only way from deciding to dispatching.

import { CANCELLED } from "../../../wire/answer.js";
import { decisionEntry } from "../../audit/audit-entries.js";
import type { DecidedCall, JudgedCall } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function recordDecision({
  log,
  dryRun,
}: Pick<GateDeps, "log" | "dryRun">): Stage<JudgedCall, DecidedCall> {
  return function decisionStage(call, next) {
    if (call.sender.cancellation.requested) {
      return CANCELLED;
    }
    const isRecorded = call.decision.tier !== "unrestricted" || call.trace.overruled !== undefined;
    const decided = { ...call, isRecorded, delivery: { isForwarded: false, retries: 0 } };
    return isRecorded
      ? log.append(decisionEntry(call, undefined, dryRun)).then(() => next(decided))
      : next(decided);
  };
}
