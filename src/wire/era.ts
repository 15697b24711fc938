// The two protocol eras. Up to 2025-11-25 a handshake fixes the terms for a connection ("legacy");
// from 2026-07-28 each request carries its own ("modern"). One connection can hold both.
import { type Json, type JsonObject, objectAt, valueAt } from "../json/value.js";
import { newRequest, newResponse } from "./compose.js";
import type { Request, Response } from "./message.js";

const VERSION = "io.modelcontextprotocol/protocolVersion";
const CAPABILITIES = "io.modelcontextprotocol/clientCapabilities";

export const SUBSCRIPTION_ID = "io.modelcontextprotocol/subscriptionId";

export const MODERN_VERSION = "2026-07-28";
export const LEGACY_VERSIONS = ["2025-11-25", "2025-06-18", "2025-03-26", "2024-11-05"] as const;

const CACHEABLE = /\/list$|^(server\/discover|resources\/read)$/;

/** Undefined in the legacy era. */
export function versionOf(message: Pick<Request, "params">): Json | undefined {
  return valueAt(message.params, "_meta", VERSION);
}

export function isModern(message: Pick<Request, "params">): boolean {
  return versionOf(message) !== undefined;
}

/** What the client can do for this request, given what it declared in a handshake. */
export function clientCapabilities(request: Request, fromHandshake: JsonObject): JsonObject {
  return isModern(request) ? objectAt(request.params, "_meta", CAPABILITIES) : fromHandshake;
}

/** A request of gatekeeper's own, on the same terms as one of the client's. */
export function requestLike(model: Request, method: string, params: JsonObject = {}): Request {
  if (!isModern(model)) {
    return newRequest(method, params);
  }
  const meta = objectAt(model.params, "_meta");
  const _meta = { [VERSION]: meta[VERSION], [CAPABILITIES]: meta[CAPABILITIES] };
  return newRequest(method, { ...params, _meta });
}

export function modernRequest(method: string, capabilities: JsonObject): Request {
  return newRequest(method, { _meta: { [VERSION]: MODERN_VERSION, [CAPABILITIES]: capabilities } });
}

/** The cheapest request that any live server answers, if only with an error. */
export function pingLike(model: Request): Request {
  return requestLike(model, isModern(model) ? "server/discover" : "ping");
}

/** A final result, in the form that the request's era demands. */
export function completeWith(request: Request, result: JsonObject): Response {
  const caching = CACHEABLE.test(request.method) ? { ttlMs: 0, cacheScope: "private" } : {};
  const terms = isModern(request) ? { resultType: "complete", ...caching } : {};
  return newResponse(request.id, { result: { ...result, ...terms } });
}

/** Whether this result ends one round of a modern call, which the client will send again. */
export function needsInput(result: Json | undefined): boolean {
  return valueAt(result, "resultType") === "input_required";
}

/** Errors by which a modern server negotiates; the client has to see them as they are. */
export function isNegotiation(errorCode: Json | undefined): boolean {
  return typeof errorCode === "number" && errorCode <= -32020 && errorCode >= -32099;
}
