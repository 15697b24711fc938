// Lets a person's answer teach the chat, when they were asked because a text read as hostile.
import { messageOf } from "../../../text/failure.js";
import { chatOf, decisionOf, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export function learn({ intent, warn }: Context): Stage {
  return function learnStage(call, next) {
    const { suspect, policy } = call;
    const { rule, raisers } = decisionOf(call);
    if (!suspect || !policy.classifier.learn || !raisers.some(({ name }) => name === rule)) {
      return next(call);
    }
    return next(call).then(async (answer) => {
      // A standing approval was given for another call, and says nothing about this text.
      if (call.approval?.scope === "once") {
        const label = call.approval.status === "approved" ? "REQUEST" : "HOSTILE";
        await intent
          .listenerFor(policy)
          .then(({ conversations }) => conversations.teach(chatOf(call), suspect, label))
          .catch((error: unknown) => warn(`the chat could not be taught: ${messageOf(error)}`));
      }
      return answer;
    });
  };
}
