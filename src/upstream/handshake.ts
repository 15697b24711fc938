// The first exchange with a server, which settles the protocol era and says what the server can do.
import { type JsonObject, objectAt, valueAt } from "../json/value.js";
import { type Answer, UNKNOWN_OUTCOME } from "../wire/answer.js";
import { cancelledAfter } from "../wire/cancellation.js";
import { newNotification } from "../wire/compose.js";
import { modernRequest, newHandshake } from "../wire/era.js";
import type { Request } from "../wire/message.js";
import type { Upstream } from "./upstream.js";

export interface Handshake {
  readonly kind: "handshake";
  /** The request that the server accepted. Later requests copy its era and version. */
  readonly request: Request;
  readonly result: JsonObject;
}

/** One way to reach a server: its command, or one of its URLs. */
export interface ServerAddress {
  readonly connect: () => Upstream;
  readonly weight: number;
  /** This is set once the server has shown that it does not speak the modern era. */
  isLegacy?: boolean;
}

export interface HandshakeOptions {
  /** The clients speak the modern era, so that era is tried first. */
  readonly isModern: boolean;
  /** The client capabilities that a legacy handshake declares. */
  readonly capabilities: JsonObject;
}

/** A legacy server may never answer a method that it does not know. */
const PROBE_TIMEOUT_MS = 10_000;
const PROBE_CLOSE_MS = 1000;

/** Tries the legacy era and then the modern one. Throws an error that says what the server did. */
export async function performHandshake(
  upstream: Upstream,
  capabilities: JsonObject,
): Promise<Handshake> {
  const initialize = newHandshake(capabilities);
  const answer = await upstream.request(initialize);
  if (answer.kind === "response" && answer.body.error !== undefined) {
    const discover = modernRequest("server/discover", capabilities);
    const second = await upstream.request(discover);
    const isModern = second.kind === "response" && second.body.error === undefined;
    return { kind: "handshake", request: discover, result: resultOf(isModern ? second : answer) };
  }
  const result = resultOf(answer);
  upstream.send(newNotification("notifications/initialized"));
  return { kind: "handshake", request: initialize, result };
}

/**
 * Connects in the era that the clients speak, or else in the other. `connect` may be called twice,
 * because the modern probe can crash or hang a legacy server. Throws like `performHandshake`.
 */
export async function negotiateEra(
  address: ServerAddress,
  { isModern, capabilities }: HandshakeOptions,
  connect: () => Upstream,
): Promise<Handshake> {
  const upstream = connect();
  if (!isModern || address.isLegacy) {
    return performHandshake(upstream, capabilities);
  }
  const request = modernRequest("server/discover", {});
  const answer = await cancelledAfter(PROBE_TIMEOUT_MS, (cancellation) =>
    upstream.request(request, cancellation),
  );
  if (answer.kind !== "response") {
    await upstream.close(AbortSignal.timeout(PROBE_CLOSE_MS));
    return performHandshake(connect(), capabilities);
  }
  const result = objectAt(answer.body, "result");
  if (result.supportedVersions) {
    return { kind: "handshake", request, result };
  }
  address.isLegacy = true;
  return performHandshake(upstream, capabilities);
}

/** Returns the result of a request that changes nothing, or throws an error that says why there is none. */
export function resultOf(answer: Answer): JsonObject {
  if (answer.kind === "cancelled") {
    throw new Error("Cancelled.");
  }
  if (answer.kind === "refusal") {
    throw new Error(answer.message.replace(` ${UNKNOWN_OUTCOME}`, ""));
  }
  if (answer.body.error !== undefined) {
    const message = valueAt(answer.body, "error", "message");
    throw new Error(`The server answered with an error: ${message}`);
  }
  return objectAt(answer.body, "result");
}
