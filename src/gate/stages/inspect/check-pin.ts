// Refuses a tool whose definition differs from its pin, where the policy says `pins: hold`.
import { guardsOfCallee } from "../../../policy/evaluate/decide.js";
import { type Refusal, refuse } from "../../../wire/answer.js";
import type { IdentifiedCall } from "../../call.js";
import type { JudgingDeps } from "../../deps.js";
import type { PinWatcher } from "../../pins/pin-watcher.js";
import type { ToolList } from "../../server/tool-catalogue.js";
import type { Stage } from "../../stage.js";

export function checkPin({
  pinWatcher: pins,
}: Pick<JudgingDeps, "pinWatcher">): Stage<IdentifiedCall> | undefined {
  if (!pins) {
    return undefined;
  }
  return function pinStage(call, next) {
    const { policy, subject, definition, lookup } = call;
    const tools = definition && lookup.list;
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
  { subject, definition = {} }: IdentifiedCall,
): Promise<boolean> {
  await pins.reviewList(tools);
  if (pins.differs(subject.name)) {
    await pins.review([definition], false);
  }
  return pins.differs(subject.name);
}

function held({ subject }: IdentifiedCall): Refusal {
  const advice = 'Ask the user to look at "gatekeeper pins diff" and run "gatekeeper pins accept".';
  return refuse(
    "tool_changed",
    `${subject.name} is new or has changed since it was pinned. ${advice}`,
  );
}
