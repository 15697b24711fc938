// Answers a rule's probes for a real call, from the stored marks and the call's chat.
import type { Reading } from "../../intent/reading.js";
import type { Prober } from "../../policy/evaluate/escalate.js";
import { toTristate } from "../../policy/match/tristate.js";
import { sharedScope } from "../../state/marks.js";
import { chatOf, type JudgedCall } from "../call.js";
import type { GateDeps } from "../deps.js";
import { probeText } from "./intent-probes.js";

export function callProber({
  classifier,
  marks,
  warn,
}: Pick<GateDeps, "classifier" | "marks" | "warn">): (call: JudgedCall) => Prober {
  return function proberFor(call) {
    const { policy, sender, trace } = call;
    const onReading = ({ label, confidence, telling }: Reading): void => {
      const hostilePassage = label === "HOSTILE" ? telling?.vector : undefined;
      trace.intent = { label, confidence, hostilePassage };
    };
    const context = { classifier, warn, onReading, policy, chat: chatOf(call) };
    const scopes = [sender.connection, sharedScope(sender.user)];
    return async (probe, args) =>
      probe.kind === "after"
        ? { fit: toTristate(await marks.hasAll(probe.marks, scopes)) }
        : probeText(probe, args, context);
  };
}
