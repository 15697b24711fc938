// JSON-RPC messages that remember the bytes they came as.
import { textAt } from "../json/scan.js";
import { isObject, type Json, type JsonObject, objectAt } from "../json/value.js";

export interface Id {
  readonly value: string | number;
  /** The id as it was written, since `value` may have been rounded. */
  readonly text: string;
}

interface Frame {
  /** The whole line, line end included. */
  readonly bytes: Uint8Array;
  readonly text: string;
  readonly body: JsonObject;
}

export interface Request extends Frame {
  readonly kind: "request";
  readonly id: Id;
  readonly method: string;
  readonly params: JsonObject;
}

export interface Notification extends Frame {
  readonly kind: "notification";
  readonly method: string;
  readonly params: JsonObject;
}

export interface Response extends Frame {
  readonly kind: "response";
  /** This is undefined in an error about a request whose id could not be read. */
  readonly id: Id | undefined;
}

export type Message = Request | Notification | Response;

export const TOOLS_CHANGED = "notifications/tools/list_changed";
export const PROGRESS = "notifications/progress";

export const ErrorCode = {
  parse: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  legacyNoSuchResource: -32002,
  headerMismatch: -32020,
  unsupportedVersion: -32022,
  /** This code is gatekeeper's own, and lies outside the range that JSON-RPC reserves. */
  refused: -31000,
} as const;

/** Returns undefined for JSON that is not exactly one kind of JSON-RPC message. */
export function toMessage(bytes: Uint8Array, text: string, body: Json): Message | undefined {
  if (!isObject(body) || body.jsonrpc !== "2.0") {
    return undefined;
  }
  const { method } = body;
  const id = idAt(text, body.id, ["id"]);
  const isAnswer = body.result !== undefined || body.error !== undefined;
  if (method === undefined) {
    return isAnswer ? { kind: "response", bytes, text, body, id } : undefined;
  }
  if (typeof method !== "string" || isAnswer) {
    return undefined;
  }
  const params = objectAt(body, "params");
  if (body.id === undefined) {
    return { kind: "notification", bytes, text, body, method, params };
  }
  return id && { kind: "request", bytes, text, body, id, method, params };
}

/** Returns the id of the request that a `notifications/cancelled` names. */
export function cancelledId(notification: Notification): Id | undefined {
  if (notification.method !== "notifications/cancelled") {
    return undefined;
  }
  return idAt(notification.text, notification.params.requestId, ["params", "requestId"]);
}

function idAt(text: string, value: Json | undefined, keys: readonly string[]): Id | undefined {
  const isId = typeof value === "string" || typeof value === "number";
  return isId ? new LazyId(value, text, keys) : undefined;
}

/**
 * Finds its text on demand, because that takes a pass over the message and most ids are never
 * rewritten.
 */
class LazyId implements Id {
  readonly value: string | number;
  readonly #message: string;
  readonly #keys: readonly string[];

  constructor(value: string | number, message: string, keys: readonly string[]) {
    this.value = value;
    this.#message = message;
    this.#keys = keys;
  }

  get text(): string {
    return textAt(this.#message, ...this.#keys) ?? JSON.stringify(this.value);
  }
}

/** Returns a copy of the id that does not keep its whole message in memory. */
export function detached({ value, text }: Id): Id {
  return { value, text };
}

/** Returns a map key that is equal for two spellings of one id, and differs for 1 and "1". */
export function idKey(id: Id): string {
  const { value } = id;
  if (typeof value === "string") {
    return `"${value}`;
  }
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? id.text : String(value);
}
