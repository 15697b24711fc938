// The base of a server that runs in this process. It handles handshakes, pings and subscriptions.
import { EventEmitter } from "node:events";
import type { JsonObject } from "../../json/value.js";
import type { Answer } from "../../wire/answer.js";
import type { Cancellation } from "../../wire/cancellation.js";
import { newNotification } from "../../wire/compose.js";
import {
  completeWith,
  hasModernTerms,
  isModern,
  LEGACY_VERSIONS,
  MODERN_VERSION,
  ownInfo,
  versionOf,
} from "../../wire/era.js";
import { ErrorCode, type Notification, type Request, type Response } from "../../wire/message.js";
import { errorResponse, methodNotFound, missingMeta } from "../error-responses.js";
import type { Reauthenticate, RelatedMessageSink, Upstream, UpstreamEvents } from "../upstream.js";
import { SubscriptionRegistry } from "./subscription-registry.js";

export interface ServerInfo {
  readonly name: string;
  readonly capabilities: JsonObject;
  readonly instructions?: string;
}

const LEGACY_ONLY_METHODS = /^(initialize|ping|logging\/setLevel|resources\/(un)?subscribe)$/;

export abstract class LocalServer extends EventEmitter<UpstreamEvents> implements Upstream {
  /** A legacy client has sent `initialize`, and so takes notifications without subscribing. */
  protected hasHandshake = false;
  readonly #subscriptions = new SubscriptionRegistry();
  #paused = false;

  get congested(): boolean {
    return false;
  }

  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
  }

  /** Describes the server, in answer to an `initialize` or a `server/discover`. */
  protected abstract serverInfo(request: Request): ServerInfo | Promise<ServerInfo>;

  /** Resolves to undefined for a method that the server does not have. */
  protected abstract handle(
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
    reauthenticate?: Reauthenticate,
  ): Promise<Answer | undefined>;

  /** A server implements this to let modern clients subscribe to its resources. */
  protected subscribe?(uri: string, isWanted: boolean, listen: Request): Promise<void>;

  async request(
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
    reauthenticate?: Reauthenticate,
  ): Promise<Answer> {
    const error = protocolErrorIn(request);
    if (error) {
      return error;
    }
    switch (request.method) {
      case "initialize":
      case "server/discover":
        return this.#answerHandshake(request);
      case "ping":
        return completeWith(request, {});
      case "subscriptions/listen": {
        const send: RelatedMessageSink = onRelated ?? ((message) => this.emit("message", message));
        return this.#subscriptions.listen(request, send, cancellation, this.subscribe?.bind(this));
      }
      default:
        return (
          (await this.handle(request, cancellation, onRelated, reauthenticate)) ??
          methodNotFound(request)
        );
    }
  }

  send(_message: Notification | Response): void {}

  async close(_deadline: AbortSignal): Promise<void> {
    this.#subscriptions.close();
  }

  /** Tells every interested client that a list or a resource has changed. */
  protected announce(method: string, params?: JsonObject): void {
    if (this.hasHandshake) {
      this.emit("message", newNotification(method, params));
    }
    this.#subscriptions.announce(method, params);
  }

  async #answerHandshake(request: Request): Promise<Answer> {
    this.hasHandshake ||= request.method === "initialize";
    const { name, capabilities, instructions } = await this.serverInfo(request);
    const serverInfo = { ...ownInfo(), name };
    if (request.method === "server/discover") {
      const _meta = { "io.modelcontextprotocol/serverInfo": serverInfo };
      return completeWith(request, {
        supportedVersions: [MODERN_VERSION],
        capabilities,
        instructions,
        _meta,
      });
    }
    const asked = LEGACY_VERSIONS.find((version) => version === request.params.protocolVersion);
    const protocolVersion = asked ?? LEGACY_VERSIONS[0];
    return completeWith(request, { protocolVersion, capabilities, serverInfo, instructions });
  }
}

function protocolErrorIn(request: Request): Response | undefined {
  if (!isModern(request)) {
    return request.method === "server/discover" ? missingMeta(request) : undefined;
  }
  if (versionOf(request) !== MODERN_VERSION) {
    const data = { supported: [MODERN_VERSION], requested: versionOf(request) };
    return errorResponse(
      request,
      ErrorCode.unsupportedVersion,
      "Unsupported protocol version.",
      data,
    );
  }
  if (!hasModernTerms(request)) {
    return missingMeta(request);
  }
  return LEGACY_ONLY_METHODS.test(request.method) ? methodNotFound(request) : undefined;
}
