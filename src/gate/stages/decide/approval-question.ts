// A call as it is put to a person, and what their approval is bound to.
import { hash } from "node:crypto";
import type { Question } from "../../../approval/inbox.js";
import { withoutKnown } from "../../../audit/mask.js";
import { canonical, respell } from "../../../json/respell.js";
import { objectAt } from "../../../json/value.js";
import { storedArguments, storedName } from "../../audit/audit-entries.js";
import { argumentsText, type Call, decisionOf } from "../../call.js";
import type { Context } from "../../deps.js";

export function questionFor(call: Call, { server, client }: Context): Question {
  const { method } = call.request;
  const { rule = null, reason = null } = decisionOf(call);
  const user = client.user === undefined ? [] : [client.user];
  const toolKey = hash(
    "sha256",
    JSON.stringify([server.identity, method, call.subject.name, rule, ...user]),
  );
  return {
    user: client.user ?? null,
    server: server.name,
    method,
    tool: storedName(call),
    rule,
    reason,
    arguments: storedArguments(call, call.outgoing),
    toolKey,
    callKey: hash("sha256", toolKey + canonical(argumentsText(call.outgoing))),
    connection: client.id,
    lifetime: call.policy.approval.expires,
  };
}

/** The JSON for a form. The client sent these values, so only the policy's own are hidden. */
export function shownArguments({ outgoing, policy }: Call): string {
  const args = objectAt(outgoing.params, "arguments");
  return respell(argumentsText(outgoing), args, withoutKnown(args, policy.secrets));
}
