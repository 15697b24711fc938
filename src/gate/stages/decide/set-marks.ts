// Marks the connection before the call is sent, so that the model never sees an answer unmarked.
import { sharedScope } from "../../../state/marks.js";
import { storedName } from "../../audit/audit-entries.js";
import type { JudgedCall } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function setMarks({ marks, dryRun }: Pick<GateDeps, "marks" | "dryRun">): Stage<JudgedCall> {
  async function setAll(call: JudgedCall): Promise<void> {
    const { policy, subject, sender, decision } = call;
    const { shared, expires } = policy.marks;
    // A dry run must not tighten other wrappers.
    const scope = shared && !dryRun ? sharedScope(sender.user) : sender.connection;
    for (const mark of decision.marks) {
      await marks.set({ mark, scope, server: subject.server, tool: storedName(call) }, expires);
    }
  }

  return function markStage(call, next) {
    return call.decision.marks.length === 0 ? next(call) : setAll(call).then(() => next(call));
  };
}
