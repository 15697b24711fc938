// Says who is left waiting when a message from the client is rejected, and what they are told.
import { refusalResponse, refuse } from "../wire/answer.js";
import { newResponse } from "../wire/compose.js";
import { ErrorCode, type Message, type Response } from "../wire/message.js";
import type { Unreadable } from "../wire/parse.js";

export interface Rejection {
  readonly to: "client" | "server";
  readonly response: Response;
}

/** `fault` completes "The message …". Returns undefined if nobody waits, as for a notification. */
export function rejectionOf(incoming: Message | Unreadable, fault: string): Rejection | undefined {
  if (incoming.kind === "notification") {
    return undefined;
  }
  const unreadable = incoming.kind === "unreadable" ? incoming : undefined;
  const { kind, id } = (incoming.kind === "unreadable" ? incoming.envelope : incoming) ?? {};
  if (kind === "response") {
    const error = { code: ErrorCode.internal, message: `The client's answer ${fault}.` };
    return id && { to: "server", response: newResponse(id, { error }) };
  }
  if (unreadable?.fault === "too_large") {
    // The era can't be read from this message. A modern answer is one that both eras can take.
    const asker = { id, takesToolResult: unreadable.envelope?.isToolCall === true, isModern: true };
    const refusal = refuse("too_large", `The message ${fault}. Send less at a time.`);
    return { to: "client", response: refusalResponse(asker, refusal) };
  }
  const code = unreadable?.fault === "not_json" ? ErrorCode.parse : ErrorCode.invalidRequest;
  const error = { code, message: `The message ${fault}.` };
  return { to: "client", response: newResponse(id, { error }) };
}
