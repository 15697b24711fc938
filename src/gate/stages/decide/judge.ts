// Holds the call against the policy's rules, and refuses what they prohibit.

import { decide, type Ruling } from "../../../policy/evaluate/decide.js";
import { escalate } from "../../../policy/evaluate/escalate.js";
import { decideResolved } from "../../../policy/evaluate/targets.js";
import { type Refusal, refuse } from "../../../wire/answer.js";
import type { IdentifiedCall, JudgedCall } from "../../call.js";
import { passTurnIfSlow } from "../../client/message-order.js";
import type { JudgingDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

/** This stage never refuses, so that the row of a prohibited call has the whole decision. */
export function judge({
  filesystem,
  proberFor,
}: Pick<JudgingDeps, "filesystem" | "proberFor">): Stage<IdentifiedCall, JudgedCall> {
  return function judgeStage(call, next) {
    const { policy, subject, resolution } = call;
    const decision = resolution
      ? decideResolved(policy, subject, resolution, filesystem())
      : decide(policy, subject, filesystem());
    const judged = { ...call, decision };
    if (decision.raisers.length === 0) {
      return next(judged);
    }
    const escalating = passTurnIfSlow(call.sender.turn, escalate(decision, proberFor(judged)));
    return escalating.then((escalated) => next({ ...call, decision: escalated }));
  };
}

export function refuseProhibited(): Stage<JudgedCall> {
  return function prohibitedStage(call, next) {
    return call.decision.tier === "prohibited" ? prohibitedBy(call.decision) : next(call);
  };
}

export function prohibitedBy({ rule, reason, inDoubt }: Ruling): Refusal {
  const by = rule === undefined ? "the policy's default tier" : `rule ${rule}`;
  const why = reason ?? "Do not try another way; if this is needed, tell the user.";
  const doubt = inDoubt
    ? " The rule applies because it could match: give paths in full, and one value at a time."
    : "";
  return refuse("prohibited", `Blocked by ${by}: ${why}${doubt}`, { rule });
}
