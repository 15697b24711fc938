// Holds the call against the policy, and refuses what is prohibited.
import { isDeepStrictEqual } from "node:util";
import { decide, type Ruling } from "../../policy/decide.js";
import { type Refusal, refuse } from "../../wire/answer.js";
import { decisionOf, type Stage } from "../call.js";
import type { Context } from "../context.js";

export function judge({ places }: Context): Stage {
  return async function judgeStage(call, next) {
    call.decision = decide(call.policy, call.subject, places());
    return call.decision.tier === "prohibited" ? blocked(call.decision) : next(call);
  };
}

/** While a person made up their mind, the policy may have been edited or a link redirected. */
export function judgeAgain({ policy, places }: Context): Stage {
  return async function judgeAgainStage(call, next) {
    if (!call.approval) {
      return next(call);
    }
    const approved = decisionOf(call);
    call.policy = policy.current();
    const decision = decide(call.policy, call.subject, places());
    if (decision.tier === "prohibited") {
      call.decision = decision;
      return blocked(decision);
    }
    if (!isDeepStrictEqual(decision.arguments, approved.arguments)) {
      return refuse("denied", "The policy changed while the call waited. Send it again.");
    }
    return next(call);
  };
}

export function blocked({ rule, reason, inDoubt }: Ruling): Refusal {
  const by = rule === undefined ? "the policy's default tier" : `rule ${rule}`;
  const why = reason ?? "Do not try another way; if this is needed, tell the user.";
  const doubt = inDoubt
    ? " The rule applies because it could match: give paths in full, and one value at a time."
    : "";
  return refuse("prohibited", `Blocked by ${by}: ${why}${doubt}`, { rule });
}
