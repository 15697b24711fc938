// Refuses a call that would write a mask, or the note about a cut, over the content that it stands for.
// It runs under every policy, because the result may have come through a wrapper with another one.
import { CUT, mayHoldRedaction, type Redaction } from "../../../text/redactions.js";
import { refuse } from "../../../wire/answer.js";
import { isReadOnly, type JudgedCall } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function refuseWriteBack({ redactions }: Pick<GateDeps, "redactions">): Stage<JudgedCall> {
  return function writeBackStage(call, next) {
    if (isReadOnly(call) || !mayHoldRedaction(call.request.text)) {
      return next(call);
    }
    return redactions
      .findWrittenBack(call.sender.user, call.subject.arguments)
      .then((found) => (found ? refuse("invalid_arguments", adviceOn(found)) : next(call)));
  };
}

function adviceOn({ kind, text }: Redaction): string {
  if (kind === CUT) {
    return (
      "The arguments hold gatekeeper's note that a result was cut, so the call was not sent. " +
      "You have seen only the first part, and writing that back would lose the rest. " +
      "Edit only the lines that you want to change, and do not replace the whole."
    );
  }
  return (
    `The arguments hold ${text}, which gatekeeper showed you in place of a real value, so the call was not sent. ` +
    "Writing it would destroy that value. Edit only the other lines, and leave the masked ones out of the call. " +
    "If a masked line has to change, or the call needs the real value, ask the user."
  );
}
