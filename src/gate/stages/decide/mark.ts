// Marks the connection before the call is sent, so that no answer is ever seen unmarked.

import { sharedScope } from "../../../state/marks.js";
import { storedName } from "../../audit/audit-entries.js";
import { type Call, decisionOf, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export function mark({ marks, client, server, dryRun }: Context): Stage {
  async function setAll(call: Call): Promise<void> {
    const { shared, expires } = call.policy.marks;
    // A dry run must not tighten other wrappers.
    const scope = shared && !dryRun ? sharedScope(client.user) : client.id;
    for (const name of decisionOf(call).marks) {
      await marks.set({ mark: name, scope, server: server.name, tool: storedName(call) }, expires);
    }
  }
  return function markStage(call, next) {
    return decisionOf(call).marks.length === 0 ? next(call) : setAll(call).then(() => next(call));
  };
}
