// The protocol's side of a server that lives in this process, in both eras.
import { EventEmitter } from "node:events";
import { type JsonObject, membersOf, objectAt } from "../json/value.js";
import { packageVersion } from "../text/files.js";
import { type Answer, CANCELLED } from "../wire/answer.js";
import type { Cancellation } from "../wire/cancellation.js";
import { newNotification, newResponse } from "../wire/compose.js";
import {
  completeWith,
  isModern,
  LEGACY_VERSIONS,
  MODERN_VERSION,
  SUBSCRIPTION_ID,
  versionOf,
} from "../wire/era.js";
import { ErrorCode, type Notification, type Request, type Response } from "../wire/message.js";
import type { Upstream, UpstreamEvents } from "./upstream.js";

export interface Introduction {
  readonly name: string;
  readonly capabilities: JsonObject;
  readonly instructions?: string;
}

const LIST_CHANGES: Readonly<Record<string, string>> = {
  toolsListChanged: "notifications/tools/list_changed",
  promptsListChanged: "notifications/prompts/list_changed",
  resourcesListChanged: "notifications/resources/list_changed",
};

export abstract class LocalServer extends EventEmitter<UpstreamEvents> implements Upstream {
  paused = false;
  readonly #listeners = new Map<Request, (answer: Answer) => void>();
  #hasHandshake = false;

  get congested(): boolean {
    return false;
  }

  /** Is given the `initialize` or `server/discover` that it answers. */
  protected abstract introduce(request: Request): Introduction | Promise<Introduction>;

  /** Resolves to undefined for a method that it does not have. */
  protected abstract handle(
    request: Request,
    cancellation?: Cancellation,
  ): Promise<Answer | undefined>;

  async request(request: Request, cancellation?: Cancellation): Promise<Answer> {
    if (isModern(request) && versionOf(request) !== MODERN_VERSION) {
      const data = { supported: [MODERN_VERSION], requested: versionOf(request) };
      return failWith(request, ErrorCode.unsupportedVersion, "Unsupported protocol version.", data);
    }
    switch (request.method) {
      case "initialize":
      case "server/discover":
        return this.#greet(request);
      case "ping":
        return completeWith(request, {});
      case "subscriptions/listen":
        return this.#listen(request, cancellation);
      default:
        return (
          (await this.handle(request, cancellation)) ??
          failWith(request, ErrorCode.methodNotFound, "Method not found.")
        );
    }
  }

  send(_message: Notification | Response): void {}

  async close(_hurry: AbortSignal): Promise<void> {
    for (const [request, end] of this.#listeners) {
      end(completeWith(request, { _meta: { [SUBSCRIPTION_ID]: request.id.value } }));
    }
  }

  /** Tells every client that wants to know. `method` is that of a list's change. */
  protected announce(method: string): void {
    if (this.#hasHandshake) {
      this.emit("message", newNotification(method));
    }
    for (const request of this.#listeners.keys()) {
      if (Object.keys(grantedTo(request)).some((wish) => LIST_CHANGES[wish] === method)) {
        this.emit(
          "message",
          newNotification(method, { _meta: { [SUBSCRIPTION_ID]: request.id.value } }),
        );
      }
    }
  }

  async #greet(request: Request): Promise<Answer> {
    const { name, capabilities, instructions } = await this.introduce(request);
    const serverInfo = { name, version: packageVersion() };
    if (request.method === "server/discover") {
      const _meta = { "io.modelcontextprotocol/serverInfo": serverInfo };
      return completeWith(request, {
        supportedVersions: [MODERN_VERSION],
        capabilities,
        instructions,
        _meta,
      });
    }
    this.#hasHandshake = true;
    const asked = LEGACY_VERSIONS.find((version) => version === request.params.protocolVersion);
    const protocolVersion = asked ?? LEGACY_VERSIONS[0];
    return completeWith(request, { protocolVersion, capabilities, serverInfo, instructions });
  }

  #listen(request: Request, cancellation: Cancellation | undefined): Promise<Answer> {
    const params = {
      notifications: grantedTo(request),
      _meta: { [SUBSCRIPTION_ID]: request.id.value },
    };
    this.emit("message", newNotification("notifications/subscriptions/acknowledged", params));
    return new Promise<Answer>((resolve) => {
      this.#listeners.set(request, resolve);
      cancellation?.listen(() => resolve(CANCELLED));
    }).finally(() => this.#listeners.delete(request));
  }
}

function grantedTo(listen: Request): JsonObject {
  const wishes = membersOf(objectAt(listen.params, "notifications"));
  return Object.fromEntries(
    wishes.filter(([wish, on]) => on === true && Object.hasOwn(LIST_CHANGES, wish)),
  );
}

export function failWith(
  request: Request,
  code: number,
  message: string,
  data?: JsonObject,
): Response {
  return newResponse(request.id, { error: { code, message, data } });
}

export function noSuchResource(request: Request, message: string): Response {
  const code = isModern(request) ? ErrorCode.invalidParams : ErrorCode.legacyNoSuchResource;
  return failWith(request, code, message, { uri: request.params.uri });
}
