// The form by which a client asks its user, and how the answer is read.
import { canonical } from "../json/respell.js";
import { childrenOf } from "../json/scan.js";
import { isObject, type Json, type JsonObject, valueAt } from "../json/value.js";
import { shorten, visible } from "../text/visible.js";
import type { ApprovalScope, Question, Reply } from "./inbox.js";

const SCOPES: Readonly<Record<string, ApprovalScope>> = {
  "this call only": { scope: "once" },
  "this tool for 10 minutes": { scope: "tool", forMs: 600_000 },
  "this tool for this connection": { scope: "connection" },
};

const LONGEST_VALUE = 4000;

export function canShowForms(capabilities: JsonObject): boolean {
  const { elicitation } = capabilities;
  return isObject(elicitation) && (elicitation.form !== undefined || elicitation.url === undefined);
}

/** Returns the params of an `elicitation/create` request. `argumentsText` is JSON. */
export function formFor(question: Question, argumentsText: string): JsonObject {
  const why = [question.rule && `Rule ${question.rule}`, question.reason]
    .filter(Boolean)
    .join(": ");
  const lines = [
    visible(`Allow ${question.tool} on ${question.server}?`),
    ...argumentLines(argumentsText),
    visible(why),
  ];
  return {
    message: lines.join("\n").trimEnd(),
    requestedSchema: {
      type: "object",
      properties: {
        // The box has no default, because some clients submit a form's defaults without showing it
        // to anyone.
        approve: { type: "boolean", title: "Approve" },
        covers: { type: "string", title: "Covers", enum: Object.keys(SCOPES) },
      },
      required: ["approve"],
    },
  };
}

/**
 * Each argument gets its own line, so that a long one can't push another out of sight. Needless
 * escapes are undone, so that "/etc" can't pass as "\u002fetc".
 */
export function argumentLines(argumentsText: string): string[] {
  return childrenOf(argumentsText).map(({ keyText, text }) => {
    const key = canonical(keyText).slice(1, -1);
    return `  ${visible(shorten(key, 200))}: ${visible(shorten(canonical(text), LONGEST_VALUE))}`;
  });
}

/** Only a submitted form with the box ticked approves. */
export function replyIn(result: Json | undefined): Reply {
  const approver = "client";
  if (valueAt(result, "action") !== "accept" || valueAt(result, "content", "approve") !== true) {
    return { status: "denied", approver };
  }
  const covers = valueAt(result, "content", "covers");
  const scope = Object.entries(SCOPES).find(([label]) => label === covers)?.[1];
  return { status: "approved", approver, ...(scope ?? { scope: "once" }) };
}
