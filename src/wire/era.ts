// The two protocol eras. Up to 2025-11-25 a handshake fixes the terms for a connection ("legacy");
// from 2026-07-28 each request carries its own ("modern"). One connection can hold both.

import { isObject, type Json, type JsonObject, objectAt, valueAt } from "../json/value.js";
import { packageVersion } from "../text/files.js";
import { newRequest, newResponse, withParams } from "./compose.js";
import { type Request, type Response, TOOLS_CHANGED } from "./message.js";

const VERSION = "io.modelcontextprotocol/protocolVersion";
const CAPABILITIES = "io.modelcontextprotocol/clientCapabilities";

export const SUBSCRIPTION_ID = "io.modelcontextprotocol/subscriptionId";

export const LOG_LEVEL = "io.modelcontextprotocol/logLevel";
const TASKS = "io.modelcontextprotocol/tasks";

export const ACKNOWLEDGED = "notifications/subscriptions/acknowledged";
export const RESOURCE_UPDATED = "notifications/resources/updated";
export const LOG_MESSAGE = "notifications/message";

/** Maps each subscription option of a modern client to the notification that it asks for. */
export const LIST_CHANGES = {
  toolsListChanged: TOOLS_CHANGED,
  promptsListChanged: "notifications/prompts/list_changed",
  resourcesListChanged: "notifications/resources/list_changed",
} as const;

export const LOG_LEVELS = "debug info notice warning error critical alert emergency".split(" ");

export const MODERN_VERSION = "2026-07-28";
export const LEGACY_VERSIONS = ["2025-11-25", "2025-06-18", "2025-03-26", "2024-11-05"] as const;

const CACHEABLE = /\/list$|^(server\/discover|resources\/read)$/;

/** Returns the protocol version that a request carries, or undefined in the legacy era. */
export function versionOf(message: Pick<Request, "params">): Json | undefined {
  return valueAt(message.params, "_meta", VERSION);
}

export function isModern(message: Pick<Request, "params">): boolean {
  return versionOf(message) !== undefined;
}

export function hasModernTerms(request: Request): boolean {
  return isModern(request) && isObject(valueAt(request.params, "_meta", CAPABILITIES));
}

export function modernMeta(capabilities: JsonObject): JsonObject {
  return { [VERSION]: MODERN_VERSION, [CAPABILITIES]: capabilities };
}

/** Keeps a server from answering with a task, in either era. */
export function withoutTasks(request: Request): Request {
  const { task, ...params } = request.params;
  const { [TASKS]: tasks, ...extensions } = objectAt(params, "_meta", CAPABILITIES, "extensions");
  if (tasks === undefined) {
    return task === undefined ? request : withParams(request, params);
  }
  const capabilities = { ...objectAt(params, "_meta", CAPABILITIES), extensions };
  return withParams(request, {
    ...params,
    _meta: { ...objectAt(params, "_meta"), [CAPABILITIES]: capabilities },
  });
}

/** What the client can do for this request, given what it declared in a handshake. */
export function clientCapabilities(request: Request, fromHandshake: JsonObject): JsonObject {
  return isModern(request) ? objectAt(request.params, "_meta", CAPABILITIES) : fromHandshake;
}

/**
 * Makes a request of gatekeeper's own, with the version and capabilities of one of the client's.
 */
export function requestLike(model: Request, method: string, params: JsonObject = {}): Request {
  if (!isModern(model)) {
    return newRequest(method, params);
  }
  const meta = objectAt(model.params, "_meta");
  const _meta = { [VERSION]: meta[VERSION], [CAPABILITIES]: meta[CAPABILITIES] };
  return newRequest(method, { ...params, _meta });
}

export function ownInfo(): JsonObject {
  return { name: "gatekeeper", version: packageVersion() };
}

export function newHandshake(capabilities: JsonObject): Request {
  const protocolVersion = LEGACY_VERSIONS[0];
  return newRequest("initialize", { protocolVersion, capabilities, clientInfo: ownInfo() });
}

export function modernRequest(method: string, capabilities: JsonObject): Request {
  return newRequest(method, { _meta: modernMeta(capabilities) });
}

/** The cheapest request that any live server answers, if only with an error. */
export function pingLike(model: Request): Request {
  return requestLike(model, isModern(model) ? "server/discover" : "ping");
}

/** A final result, in the form that the request's era demands. */
export function completeWith(request: Request, result: JsonObject): Response {
  return newResponse(request.id, { result: { ...result, ...termsOfResult(request) } });
}

export function termsOfResult(request: Request): JsonObject {
  const caching = CACHEABLE.test(request.method) ? { ttlMs: 0, cacheScope: "private" } : {};
  return isModern(request) ? { resultType: "complete", ...caching } : {};
}

/**
 * Whether an update to `uri` concerns a subscription, which includes everything below its own URI.
 */
export function covers(subscribed: string, uri: unknown): boolean {
  return uri === subscribed || String(uri).startsWith(subscribed.replace(/\/?$/, "/"));
}

/** Whether this result ends one round of a modern call, which the client will send again. */
export function needsInput(result: Json | undefined): boolean {
  return valueAt(result, "resultType") === "input_required";
}

/**
 * Whether a modern server negotiates with this error. The client has to see such errors unchanged.
 */
export function isNegotiation(errorCode: Json | undefined): boolean {
  return typeof errorCode === "number" && errorCode <= -32020 && errorCode >= -32099;
}
