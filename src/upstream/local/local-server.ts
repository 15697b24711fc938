// The protocol's side of a server that lives in this process, in both eras.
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
import { Listeners } from "./subscription-registry.js";

export interface ServerInfo {
  readonly name: string;
  readonly capabilities: JsonObject;
  readonly instructions?: string;
}

const ONLY_LEGACY = /^(initialize|ping|logging\/setLevel|resources\/(un)?subscribe)$/;

export abstract class LocalServer extends EventEmitter<UpstreamEvents> implements Upstream {
  protected hasHandshake = false;
  readonly #listeners = new Listeners();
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

  /** Is given the `initialize` or `server/discover` that it answers. */
  protected abstract serverInfo(request: Request): ServerInfo | Promise<ServerInfo>;

  /** Resolves to undefined for a method that it does not have. */
  protected abstract handle(
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
    reauthenticate?: Reauthenticate,
  ): Promise<Answer | undefined>;

  /** For a server whose resources a modern client can subscribe to. */
  protected subscribe?(uri: string, isWanted: boolean, listen: Request): Promise<void>;

  async request(
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
    reauthenticate?: Reauthenticate,
  ): Promise<Answer> {
    const fault = faultInTerms(request);
    if (fault) {
      return fault;
    }
    switch (request.method) {
      case "initialize":
      case "server/discover":
        return this.#greet(request);
      case "ping":
        return completeWith(request, {});
      case "subscriptions/listen": {
        const send: RelatedMessageSink = onRelated ?? ((message) => this.emit("message", message));
        return this.#listeners.listen(request, send, cancellation, this.subscribe?.bind(this));
      }
      default:
        return (
          (await this.handle(request, cancellation, onRelated, reauthenticate)) ??
          methodNotFound(request)
        );
    }
  }

  send(_message: Notification | Response): void {}

  async close(_hurry: AbortSignal): Promise<void> {
    this.#listeners.close();
  }

  /** Tells every client that wants to know of a list's change or a resource's. */
  protected announce(method: string, params?: JsonObject): void {
    if (this.hasHandshake) {
      this.emit("message", newNotification(method, params));
    }
    this.#listeners.announce(method, params);
  }

  async #greet(request: Request): Promise<Answer> {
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

function faultInTerms(request: Request): Response | undefined {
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
  return ONLY_LEGACY.test(request.method) ? methodNotFound(request) : undefined;
}
