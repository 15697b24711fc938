// Makes gatekeeper's own messages, and edited copies of other people's.
import { randomUUID } from "node:crypto";
import { respell } from "../json/respell.js";
import { childrenOf, keyOf } from "../json/scan.js";
import type { Json, JsonObject } from "../json/value.js";
import type { Id, Notification, Request, Response } from "./message.js";

export type RpcError = {
  readonly code: number;
  readonly message: string;
  readonly data?: Json;
};

/** Returns a random id, which collides with no id of either side and which neither can guess. */
export function freshId(): Id {
  return textId(`gatekeeper-${randomUUID()}`);
}

export function textId(value: string): Id {
  return { value, text: JSON.stringify(value) };
}

export function newRequest(method: string, params: JsonObject, id: Id = freshId()): Request {
  const body = { jsonrpc: "2.0", id: id.value, method, params };
  return { kind: "request", id, method, params, body, ...toLine(JSON.stringify(body)) };
}

export function newNotification(method: string, params?: JsonObject): Notification {
  const body = { jsonrpc: "2.0", method, params };
  const line = toLine(JSON.stringify(body));
  return { kind: "notification", method, params: params ?? {}, body, ...line };
}

export function newCancellation(id: Id, reason: string): Notification {
  const note = newNotification("notifications/cancelled", { requestId: id.value, reason });
  const params = `{"requestId":${id.text},"reason":${JSON.stringify(reason)}}`;
  return { ...note, ...toLine(withMember(note.text, "params", params)) };
}

export function newResponse(
  id: Id | undefined,
  answer: { readonly result: JsonObject } | { readonly error: RpcError },
): Response {
  const body = { jsonrpc: "2.0", id: id?.value, ...answer };
  const text = JSON.stringify(body);
  return { kind: "response", id, body, ...toLine(id ? withMember(text, "id", id.text) : text) };
}

/** Restores a response that gatekeeper stored as text. Give it an id with `withId`. */
export function responseFromText(text: string): Response {
  return { kind: "response", id: undefined, body: JSON.parse(text), ...toLine(text) };
}

export function withParams<M extends Request | Notification>(message: M, params: JsonObject): M {
  const body = { ...message.body, params };
  return { ...message, params, body, ...toLine(respell(message.text, message.body, body)) };
}

export function withResult(response: Response, result: JsonObject): Response {
  return withBody(response, { ...response.body, result });
}

export function withBody(response: Response, body: JsonObject): Response {
  return { ...response, body, ...toLine(respell(response.text, response.body, body)) };
}

export function withId<M extends Request | Response>(message: M, id: Id): M {
  const body = { ...message.body, id: id.value };
  return { ...message, id, body, ...toLine(withMember(message.text, "id", id.text)) };
}

function withMember(objectText: string, key: string, valueText: string): string {
  const members = childrenOf(objectText).map(
    ({ keyText, text }) => `${keyText}:${keyOf(keyText) === key ? valueText : text}`,
  );
  return `{${members.join(",")}}`;
}

function toLine(json: string): { text: string; bytes: Uint8Array } {
  const text = `${json.trimEnd()}\n`;
  return { text, bytes: Buffer.from(text) };
}
