// Refuses a tool that is not what it was when it was pinned, if the policy holds such tools.
import { guardsOfCallee } from "../../../policy/evaluate/decide.js";
import { type Refusal, refuse } from "../../../wire/answer.js";
import type { Call, Stage } from "../../call.js";
import type { Context } from "../../deps.js";
import type { PinWatcher } from "../../pins/pin-watcher.js";
import type { ToolList } from "../../server/tool-catalogue.js";

export function checkPin({ server: { pins } }: Context): Stage | undefined {
  if (!pins) {
    return undefined;
  }
  return function pinStage(call, next) {
    const { policy, subject, tools } = call;
    const mode = tools && guardsOfCallee(policy, subject).pins;
    if (!tools || mode === "off") {
      return next(call);
    }
    if (mode === "warn") {
      // Nothing depends on the result, and a log that can't be written says so itself.
      void pins.reviewList(tools);
      return next(call);
    }
    return hasChanged(pins, tools, call).then((isHeld) => (isHeld ? held(call) : next(call)));
  };
}

/** A person may have accepted the change since the list was reviewed. */
async function hasChanged(
  pins: PinWatcher,
  tools: ToolList,
  { subject, definition = {} }: Call,
): Promise<boolean> {
  await pins.reviewList(tools);
  if (pins.differs(subject.name)) {
    await pins.review([definition], false);
  }
  return pins.differs(subject.name);
}

function held({ subject }: Call): Refusal {
  const advice = 'Ask the user to look at "gatekeeper pins diff" and run "gatekeeper pins accept".';
  return refuse(
    "tool_changed",
    `${subject.name} is new or has changed since it was pinned. ${advice}`,
  );
}
