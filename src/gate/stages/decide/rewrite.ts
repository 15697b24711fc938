// Puts the policy's changes into the call, and tells the model what they were.
import { maskMember } from "../../../audit/mask.js";
import { isList, objectAt } from "../../../json/value.js";
import type { Change } from "../../../policy/evaluate/rewrite.js";
import { shorten } from "../../../text/visible.js";
import { refuse } from "../../../wire/answer.js";
import { withParams, withResult } from "../../../wire/compose.js";
import type { Response } from "../../../wire/message.js";
import { type JudgedCall, wasForwarded } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

const MAX_CHANGES_TOLD = 20;

export function rewrite({ dryRun }: Pick<GateDeps, "dryRun">): Stage<JudgedCall> {
  return function rewriteStage(call, next) {
    const { arguments: args, changes, unclampable } = call.decision;
    if (unclampable) {
      const { rule, path } = unclampable;
      const message = `Rule ${rule} limits "${path}", so it must be a plain number. Call again.`;
      return refuse("invalid_arguments", message, { rule });
    }
    if (changes.length === 0 || dryRun) {
      return next(call);
    }
    const outgoing = withParams(call.outgoing, { ...call.outgoing.params, arguments: args });
    return next({ ...call, outgoing }).then((answer) =>
      answer.kind === "response" && wasForwarded(call) && answer.body.result !== undefined
        ? withChanges(answer, changes.slice(0, MAX_CHANGES_TOLD), call.policy.secrets)
        : answer,
    );
  };
}

function withChanges(
  response: Response,
  changes: readonly Change[],
  secrets: readonly string[],
): Response {
  const told = changes.map((change) =>
    change.to === undefined
      ? change
      : { ...change, to: maskMember(change.path, change.to, secrets) },
  );
  const result = objectAt(response.body, "result");
  const text = `gatekeeper changed this call before it ran: ${told.map(describe).join("; ")}.`;
  return withResult(response, {
    ...result,
    content: isList(result.content) ? [...result.content, { type: "text", text }] : result.content,
    _meta: { ...objectAt(result, "_meta"), "gatekeeper/changes": told },
  });
}

function describe({ path, action, to, rule, target }: Change): string {
  const value = to === undefined ? "" : ` to ${shorten(JSON.stringify(to), 200)}`;
  return `"${path}"${target ? ` of ${target}` : ""} was ${action}${value} (rule ${rule})`;
}
