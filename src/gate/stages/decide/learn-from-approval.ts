// Teaches the chat a person's answer, if they were asked because the call's text read as hostile.
import type { Vector } from "../../../intent/vector.js";
import { messageOf } from "../../../text/failure.js";
import { chatOf, type JudgedCall } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";
import { APPROVED_AFTER_WAIT } from "./approval.js";

export function learnFromApproval({
  classifier,
  warn,
}: Pick<GateDeps, "classifier" | "warn">): Stage<JudgedCall> {
  async function teach(call: JudgedCall, passage: Vector): Promise<void> {
    const { approval } = call.trace;
    // A standing approval was given for another call, and says nothing about this text.
    if (approval?.scope !== "once") {
      return;
    }
    try {
      const { conversations } = await classifier.load(call.policy);
      const label = approval.status === "approved" ? "REQUEST" : "HOSTILE";
      await conversations.teach(chatOf(call), passage, label);
    } catch (error) {
      warn(`the chat could not be taught: ${messageOf(error)}`);
    }
  }

  return function learnStage(call, next) {
    const { rule, raisers } = call.decision;
    const passage = call.trace.intent?.hostilePassage;
    if (!passage || !call.policy.classifier.learn || !raisers.some(({ name }) => name === rule)) {
      return next(call);
    }
    // A call that starts over is taught afterwards, or the lesson would change its own decision.
    return next(call).then((answer) =>
      answer === APPROVED_AFTER_WAIT ? answer : teach(call, passage).then(() => answer),
    );
  };
}
