// Holds the call against the policy's rules, and refuses what they prohibit.

import { type Decision, decide } from "../../../policy/evaluate/decide.js";
import { escalate, needsEscalating } from "../../../policy/evaluate/escalate.js";
import type { Ruling } from "../../../policy/evaluate/grounds.js";
import { decideResolved } from "../../../policy/evaluate/targets.js";
import { type Refusal, refuse } from "../../../wire/answer.js";
import { callSummary } from "../../audit/call-summary.js";
import type { IdentifiedCall, JudgedCall } from "../../call.js";
import { passTurnIfSlow } from "../../client/message-order.js";
import type { JudgingDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

/** This stage never refuses, so that the row of a prohibited call has the whole decision. */
export function judge({
  filesystem,
  analysers,
  proberFor,
}: Pick<JudgingDeps, "filesystem" | "analysers" | "proberFor">): Stage<IdentifiedCall, JudgedCall> {
  async function finish(
    call: IdentifiedCall,
    deciding: Decision | Promise<Decision>,
  ): Promise<Decision> {
    const decision = await deciding;
    return escalate(decision, call.subject, proberFor({ ...call, decision }));
  }

  return function judgeStage(call, next) {
    const { policy, subject, resolution, sender } = call;
    const deciding = analysers.run((loaded) =>
      resolution
        ? decideResolved(policy, subject, resolution, filesystem(), loaded)
        : decide(policy, subject, filesystem(), loaded),
    );
    if (deciding instanceof Promise || needsEscalating(deciding)) {
      const finishing = passTurnIfSlow(sender.turn, finish(call, deciding));
      return finishing.then((decision) => next({ ...call, decision }));
    }
    return next({ ...call, decision: deciding });
  };
}

export function refuseProhibited(): Stage<JudgedCall> {
  return function prohibitedStage(call, next) {
    return call.decision.tier === "prohibited"
      ? prohibitedBy(call.decision, callSummary(call))
      : next(call);
  };
}

export function prohibitedBy({ rule, reason, inDoubt }: Ruling, summary?: string): Refusal {
  const by = rule === undefined ? "the policy's default tier" : `rule ${rule}`;
  const why = reason ?? "Do not try another way; if this is needed, tell the user.";
  const doubt = inDoubt
    ? " The rule applies because it could match: give paths in full, and one value at a time."
    : "";
  return refuse("prohibited", `Blocked by ${by}: ${summary ? `${summary} ` : ""}${why}${doubt}`, {
    rule,
  });
}
