// Marks the connection before the call is sent, so that the model never sees an answer unmarked.
import type { Ground } from "../../../policy/evaluate/grounds.js";
import { sharedScope } from "../../../state/marks.js";
import { storedName } from "../../audit/audit-entries.js";
import type { JudgedCall } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function setMarks({ marks, dryRun }: Pick<GateDeps, "marks" | "dryRun">): Stage<JudgedCall> {
  async function setAll(call: JudgedCall): Promise<void> {
    const { policy, subject, sender, decision } = call;
    const origin = { server: subject.server, tool: storedName(call) };
    const { shared, expires } = policy.marks;
    // A dry run must not tighten other wrappers.
    const scope = shared && !dryRun ? sharedScope(sender.user) : sender.connection;
    for (const mark of decision.marks) {
      await marks.set({ mark, scope, ...origin }, expires);
    }
    for (const { mark, lifetimeMs } of answersToRemember(call)) {
      await marks.set({ mark, scope: sharedScope(sender.user), ...origin }, lifetimeMs);
    }
  }

  return function markStage(call, next) {
    const hasMarks = call.decision.marks.length > 0 || call.trace.approval !== undefined;
    return hasMarks ? setAll(call).then(() => next(call)) : next(call);
  };
}

/** A rule with `once` remembers only a yes that was given to this very call, and no standing one. */
function answersToRemember({ decision, trace }: JudgedCall): NonNullable<Ground["remembered"]>[] {
  const wasSeen = trace.approval?.scope === "once" || trace.approvedRequest !== undefined;
  return wasSeen ? decision.grounds.flatMap(({ remembered }) => remembered ?? []) : [];
}
