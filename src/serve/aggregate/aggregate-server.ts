// Offers several servers to one client as if they were one. Each has the gate in front of it.
import { GatedConnection } from "../../gate/connection.js";
import { type JsonObject, objectAt } from "../../json/value.js";
import { didYouMean } from "../../text/suggest.js";
import { shorten } from "../../text/visible.js";
import { errorResponse, noSuchResource } from "../../upstream/error-responses.js";
import { LocalServer, type ServerInfo } from "../../upstream/local/local-server.js";
import type { Reauthenticate, RelatedMessageSink } from "../../upstream/upstream.js";
import { type Answer, type Refusal, refuse } from "../../wire/answer.js";
import type { Cancellation } from "../../wire/cancellation.js";
import { withParams } from "../../wire/compose.js";
import {
  completeWith,
  isModern,
  LIST_CHANGES,
  LOG_LEVELS,
  RESOURCE_UPDATED,
  requestLike,
  withoutTasks,
} from "../../wire/era.js";
import { ErrorCode, type Notification, type Request, type Response } from "../../wire/message.js";
import type { BackendConfig } from "../backends/config.js";
import type { BackendRegistry } from "../backends/registry.js";
import type { ClientInfo } from "../backends/sharing.js";
import { pinnedInstructions } from "./instructions.js";
import { isListMethod, NameRouter } from "./name-router.js";

/** What the servers can do is not known before they have started, so everything is offered. */
const CAPABILITIES = {
  tools: { listChanged: true },
  resources: { listChanged: true, subscribe: true },
  prompts: { listChanged: true },
  completions: {},
  logging: {},
};

const ROUTED_BY_URI = ["resources/read", "resources/subscribe", "resources/unsubscribe"];
const ROUTED_BY_NAME = ["tools/call", "prompts/get", "completion/complete"];

const UNKNOWN_RESOURCE = refuse("invalid_arguments", "No server has this resource.");

/** Sends a request to a backend on behalf of the client's own request. */
type Forward = (backend: BackendConfig, request: Request) => Promise<Answer>;

export class AggregateServer extends LocalServer {
  readonly #registry: BackendRegistry;
  readonly #client: ClientInfo;
  readonly #router: NameRouter;
  /** The client has a connection to a backend in each era, opened when it is first needed. */
  readonly #legacy = new Map<BackendConfig, GatedConnection>();
  readonly #modern = new Map<BackendConfig, GatedConnection>();
  #clientCapabilities: JsonObject = {};
  #isClosed = false;

  constructor(registry: BackendRegistry, client: ClientInfo) {
    super();
    this.#registry = registry;
    this.#client = client;
    this.#router = new NameRouter({
      backends: registry.configs,
      request: (backend, request) => this.#forward(backend, request),
      announce: (method) => this.announce(method),
    });
  }

  override get paused(): boolean {
    return this.#connections.some(({ paused }) => paused);
  }

  override set paused(paused: boolean) {
    for (const connection of this.#connections) {
      connection.paused = paused;
    }
  }

  /** A response goes to every connection, and only the one that asked for it takes it. */
  override send(message: Notification | Response): void {
    if (message.kind === "response" || message.method === "notifications/roots/list_changed") {
      for (const connection of this.#connections) {
        connection.send(message);
      }
    }
  }

  /** Resolves to the tool that a call names, as its server lists it. */
  async definitionFor(request: Request): Promise<JsonObject | undefined> {
    const name = String(request.params.name);
    const target = await this.#router.resolveName("tools/list", name, request);
    const connection = target && this.#connectionTo(target.backend, request);
    return target && connection instanceof GatedConnection
      ? connection.definitionOf(target.name, request)
      : undefined;
  }

  /** Waits for every connection to close, also if one of them fails to. */
  override async close(deadline: AbortSignal): Promise<void> {
    await super.close(deadline);
    this.#isClosed = true;
    const closing = this.#connections.map((connection) => connection.close(deadline));
    await Promise.allSettled(closing);
    await Promise.all(closing);
  }

  protected async serverInfo({ method, params }: Request): Promise<ServerInfo> {
    if (method === "initialize") {
      this.#clientCapabilities = objectAt(params, "capabilities");
    }
    const instructions = await pinnedInstructions(this.#registry, this.#client.roles);
    return { name: "gatekeeper", capabilities: CAPABILITIES, instructions };
  }

  protected async handle(
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
    reauthenticate?: Reauthenticate,
  ): Promise<Answer | undefined> {
    const { method, params } = request;
    const forward: Forward = (backend, outgoing) =>
      this.#forward(backend, outgoing, cancellation, onRelated, reauthenticate);
    if (isListMethod(method)) {
      return params.cursor === undefined || params.cursor === null
        ? this.#router.list(method, request)
        : errorResponse(
            request,
            ErrorCode.invalidParams,
            "This list has one page, and no such cursor.",
          );
    }
    if (method === "logging/setLevel") {
      return this.#setLevel(request);
    }
    if (ROUTED_BY_URI.includes(method) || objectAt(params, "ref").type === "ref/resource") {
      return this.#routeByUri(request, forward);
    }
    return ROUTED_BY_NAME.includes(method) ? this.#routeByName(request, forward) : undefined;
  }

  protected override async subscribe(
    uri: string,
    isWanted: boolean,
    listen: Request,
  ): Promise<void> {
    const method = isWanted ? "resources/subscribe" : "resources/unsubscribe";
    await this.handle(requestLike(listen, method, { uri }));
  }

  get #connections(): GatedConnection[] {
    return [...this.#legacy.values(), ...this.#modern.values()];
  }

  async #routeByUri(request: Request, forward: Forward): Promise<Answer> {
    const backend = await this.#router.resolveUri(String(referenceIn(request).uri), request);
    if (backend) {
      return forward(backend, request);
    }
    await this.#registry.gate.reject(request, UNKNOWN_RESOURCE, this.#client);
    return noSuchResource(request, UNKNOWN_RESOURCE.message);
  }

  async #routeByName(request: Request, forward: Forward): Promise<Answer> {
    const name = String(referenceIn(request).name);
    const list = request.method === "tools/call" ? "tools/list" : "prompts/list";
    const target = await this.#router.resolveName(list, name, request);
    if (!target) {
      const refusal = this.#unknownName(name);
      await this.#registry.gate.reject(request, refusal, this.#client);
      return refusal;
    }
    const isPrefixed = target.backend.prefix !== undefined;
    return forward(target.backend, isPrefixed ? withName(request, target.name) : request);
  }

  #forward(
    backend: BackendConfig,
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
    reauthenticate?: Reauthenticate,
  ): Promise<Answer> {
    const connection = this.#connectionTo(backend, request);
    return connection instanceof GatedConnection
      ? connection.request(withoutTasks(request), cancellation, onRelated, reauthenticate)
      : Promise.resolve(connection);
  }

  #connectionTo(backend: BackendConfig, request: Request): GatedConnection | Refusal {
    const connections = isModern(request) ? this.#modern : this.#legacy;
    const existing = connections.get(backend);
    if (existing) {
      return existing;
    }
    if (this.#isClosed) {
      return refuse("upstream_failed", "The connection is closed. The request was not sent.");
    }
    const client = { ...this.#client, capabilities: this.#clientCapabilities };
    const connection = this.#registry.connect(backend, client, isModern(request));
    if (connection instanceof GatedConnection) {
      connection.on("message", (message) => this.#onBackendMessage(message));
      connection.on("drain", () => this.emit("drain"));
      connections.set(backend, connection);
    }
    return connection;
  }

  #onBackendMessage(message: Request | Notification): void {
    const { method, params } = message;
    if (Object.values<string>(LIST_CHANGES).includes(method)) {
      this.#router.invalidate(method);
      this.announce(method);
    } else if (method === RESOURCE_UPDATED) {
      this.announce(method, params);
    } else if (this.hasHandshake) {
      this.emit("message", message);
    }
  }

  async #setLevel(request: Request): Promise<Answer> {
    if (!LOG_LEVELS.includes(String(request.params.level))) {
      const message = `A level is one of ${LOG_LEVELS.join(", ")}.`;
      return errorResponse(request, ErrorCode.invalidParams, message);
    }
    await Promise.all(this.#registry.configs.map((backend) => this.#forward(backend, request)));
    return completeWith(request, {});
  }

  #unknownName(name: string): Refusal {
    const hint = didYouMean(name, this.#router.names) || " List them to see which there are.";
    const message = `There is no tool or prompt "${shorten(name, 128)}".${hint}`;
    return refuse("invalid_arguments", message, { errorCode: ErrorCode.invalidParams });
  }
}

/** Returns the object that holds the request's `name` or `uri`. A completion has it under `ref`. */
function referenceIn({ method, params }: Request): JsonObject {
  return method === "completion/complete" ? objectAt(params, "ref") : params;
}

function withName(request: Request, name: string): Request {
  const { method, params } = request;
  const renamed = { ...referenceIn(request), name };
  const isCompletion = method === "completion/complete";
  return withParams(request, isCompletion ? { ...params, ref: renamed } : renamed);
}
