// Turns a call into a question for a person, with the keys that their approval is bound to.
import { hash } from "node:crypto";
import type { Question } from "../../../approval/inbox.js";
import { withoutKnown } from "../../../audit/mask.js";
import { canonical, respell } from "../../../json/respell.js";
import { objectAt } from "../../../json/value.js";
import { storedArguments, storedName } from "../../audit/audit-entries.js";
import { callSummary } from "../../audit/call-summary.js";
import { argumentsText, type JudgedCall } from "../../call.js";
import type { ServerState } from "../../server/server-state.js";

export function questionFor(
  call: JudgedCall,
  server: Pick<ServerState, "name" | "identity">,
): Question {
  const { sender } = call;
  const { method } = call.request;
  const { rule = null } = call.decision;
  const user = sender.user === undefined ? [] : [sender.user];
  const toolKey = hash(
    "sha256",
    JSON.stringify([server.identity, method, call.subject.name, rule, ...user]),
  );
  return {
    user: sender.user ?? null,
    server: server.name,
    method,
    tool: storedName(call),
    rule,
    reason: reasonFor(call),
    arguments: storedArguments(call, call.outgoing),
    toolKey,
    callKey: hash("sha256", toolKey + canonical(argumentsText(call.outgoing))),
    connection: sender.connection,
    lifetime: call.policy.approval.expires,
  };
}

/** Says what the call would do, why that needs a yes, and what else a yes would cover. */
function reasonFor(call: JudgedCall): string | null {
  const { reason, grounds } = call.decision;
  const isRemembered = grounds.some(({ remembered }) => remembered);
  const covers =
    isRemembered && "After a yes, the same host, file or tool is not asked about again.";
  return [callSummary(call), reason, covers].filter(Boolean).join(" ") || null;
}

/** The JSON for a form. The client sent the other values itself, so only those of the policy are masked. */
export function shownArguments({ outgoing, policy }: JudgedCall): string {
  const args = objectAt(outgoing.params, "arguments");
  return respell(argumentsText(outgoing), args, withoutKnown(args, policy.secrets));
}
