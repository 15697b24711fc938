// Refuses a tool that is not what it was when it was pinned, if the policy holds such tools.
import { guardsOfCallee } from "../../policy/decide.js";
import { refuse } from "../../wire/answer.js";
import type { Stage } from "../call.js";
import type { Context } from "../context.js";

export function checkPin({ server: { pins } }: Context): Stage | undefined {
  if (!pins) {
    return undefined;
  }
  return async function pinStage(call, next) {
    const { policy, subject, tools } = call;
    const mode = tools && guardsOfCallee(policy, subject).pins;
    if (!tools || mode === "off") {
      return next(call);
    }
    if (mode === "warn") {
      // Nothing depends on the result, and a log that can't be written says so itself.
      pins.reviewList(tools).catch(() => undefined);
      return next(call);
    }
    await pins.reviewList(tools);
    if (pins.differs(subject.name)) {
      await pins.review([call.definition ?? {}], false);
    }
    if (!pins.differs(subject.name)) {
      return next(call);
    }
    const advice =
      'Ask the user to look at "gatekeeper pins diff" and run "gatekeeper pins accept".';
    return refuse(
      "tool_changed",
      `${subject.name} is new or has changed since it was pinned. ${advice}`,
    );
  };
}
