// Hands the report of a finished call to an observer: the log, metrics, traces or alerts.
import type { CallEvent, CallReport } from "../gate/events.js";
import { messageOf } from "../text/failure.js";

/** A fault in monitoring must not stop the gate, so it becomes a warning. */
export function onCallEnded(
  { ended }: Pick<CallEvent, "ended">,
  warn: (message: string) => void,
  observer: (report: CallReport) => void,
): void {
  ended
    .then(observer)
    .catch((error: unknown) => warn(`a call could not be reported: ${messageOf(error)}`));
}
