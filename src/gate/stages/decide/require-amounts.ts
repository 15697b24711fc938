// Refuses a call that could never fit a rule's total, whatever has been spent so far.
import type { Allowance } from "../../../policy/evaluate/allowance.js";
import { type Refusal, refuse } from "../../../wire/answer.js";
import type { JudgedCall } from "../../call.js";
import type { Stage } from "../../stage.js";

export function requireAmounts(): Stage<JudgedCall> {
  return function amountsStage(call, next) {
    for (const allowance of call.decision.allowances) {
      const refusal = refusalFor(allowance);
      if (refusal) {
        return refusal;
      }
    }
    return next(call);
  };
}

function refusalFor({ rule, of, amount, limit, text }: Allowance): Refusal | undefined {
  if (of === undefined) {
    return undefined;
  }
  const total = `Rule ${rule} limits the total of "${of}" to ${text}`;
  if (amount === undefined) {
    const message = `${total}, so it must be given as one plain number, such as 12.5. Call again.`;
    return refuse("invalid_arguments", message, { rule });
  }
  if (amount > limit) {
    const message = `${total}, and ${amount} is more than that. Waiting will not help; tell the user.`;
    return refuse("rate_limited", message, { rule });
  }
  return undefined;
}
