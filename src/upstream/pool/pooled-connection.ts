// One connection of a pool. It carries the requests of many clients, under ids of its own.
import { EventEmitter } from "node:events";
import { type Json, type JsonObject, objectAt, valueAt } from "../../json/value.js";
import { messageOf } from "../../text/failure.js";
import { type Answer, CANCELLED, type Refusal, refuse } from "../../wire/answer.js";
import { type Cancellation, cancelledAfter } from "../../wire/cancellation.js";
import { newResponse, withId, withParams } from "../../wire/compose.js";
import { completeWith, isModern, pingLike, requestLike } from "../../wire/era.js";
import { type Notification, PROGRESS, type Request, type Response } from "../../wire/message.js";
import { methodNotFound } from "../error-responses.js";
import { GateRequests } from "../gate-requests.js";
import {
  type Handshake,
  type HandshakeOptions,
  negotiateEra,
  type ServerAddress,
} from "../handshake.js";
import type { RelatedMessageSink, Upstream } from "../upstream.js";
import { ChangeSubscription } from "./change-subscription.js";
import { toLegacyServer, toModernServer } from "./era-bridge.js";

/** A client's request on its way through a pool. */
export interface PooledRequest {
  readonly request: Request;
  readonly cancellation: Cancellation;
  readonly onRelated: RelatedMessageSink;
}

interface PooledConnectionEvents {
  /** The server has sent a message that is not known to belong to any one request. */
  message: [message: Request | Notification];
  restarting: [];
  drain: [];
}

const PING_TIMEOUT_MS = 5000;
/** Tools are not among these, because some servers have tools and forget to declare them. */
const OPTIONAL_CAPABILITIES = ["resources", "prompts", "logging"];

export class PooledConnection extends EventEmitter<PooledConnectionEvents> {
  /** Resolves to a refusal if the handshake fails, and never rejects. */
  readonly opened: Promise<Handshake | Refusal>;
  readonly #clientCapabilities: JsonObject;
  readonly #requests = new Set<PooledRequest>();
  readonly #byProgressToken = new Map<Json | undefined, PooledRequest>();
  readonly #gateRequests = new GateRequests();
  #upstream: Upstream | undefined;
  /** Only a connection to a modern server has this subscription. */
  #changes: ChangeSubscription | undefined;
  #logLevel: string | undefined;
  #lastId = 0;
  #lastUsedAt = performance.now();
  #isClosed = false;

  constructor(address: ServerAddress, options: HandshakeOptions) {
    super();
    this.#clientCapabilities = options.capabilities;
    this.opened = this.#open(address, options).catch((error: unknown) =>
      refuse("upstream_failed", messageOf(error), { isUnsent: true }),
    );
  }

  /** The requests in flight, oldest first. */
  get requests(): ReadonlySet<PooledRequest> {
    return this.#requests;
  }

  get congested(): boolean {
    return this.#upstream?.congested === true;
  }

  set paused(paused: boolean) {
    if (this.#upstream) {
      this.#upstream.paused = paused;
    }
  }

  isIdleFor(ms: number): boolean {
    return this.#requests.size === 0 && performance.now() - this.#lastUsedAt >= ms;
  }

  async request(pooled: PooledRequest): Promise<Answer> {
    this.#requests.add(pooled);
    try {
      const handshake = await this.opened;
      if (handshake.kind === "refusal") {
        return handshake;
      }
      if (pooled.cancellation.requested) {
        return CANCELLED;
      }
      const answer = await this.#sendInServerEra(pooled, handshake);
      return answer.kind === "response" ? withId(answer, pooled.request.id) : answer;
    } finally {
      this.#requests.delete(pooled);
      this.#lastUsedAt = performance.now();
    }
  }

  /**
   * Takes a legacy request to subscribe, to unsubscribe or to set the log level. A modern server has
   * no such methods, and is told the same by its own era's means.
   */
  async configure(method: string, params: JsonObject): Promise<Answer> {
    const handshake = await this.opened;
    if (handshake.kind === "refusal") {
      return handshake;
    }
    const request = requestLike(handshake.request, method, params);
    if (!this.#changes) {
      return supports(handshake, method) ? this.#sendOwn(request) : completeWith(request, {});
    }
    if (method === "logging/setLevel") {
      this.#logLevel = String(params.level);
    } else {
      await this.#changes.setResource(String(params.uri), method === "resources/subscribe");
    }
    return completeWith(request, {});
  }

  /** A modern server takes no notifications, and no server sees the responses to the gate's requests. */
  send(message: Notification | Response): void {
    const isForServer =
      message.kind === "response" ? !this.#gateRequests.takes(message) : !this.#changes;
    if (isForServer) {
      this.#upstream?.send(message);
    }
  }

  /** Pings the server. Even an error response is a sign of life. */
  async isAlive(): Promise<boolean> {
    const handshake = await this.opened;
    if (handshake.kind === "refusal") {
      return false;
    }
    const answer = await cancelledAfter(PING_TIMEOUT_MS, (cancellation) =>
      this.#sendOwn(pingLike(handshake.request), cancellation),
    );
    return answer.kind === "response";
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.#isClosed = true;
    this.#changes?.close();
    await this.#upstream?.close(deadline);
  }

  async #open(address: ServerAddress, options: HandshakeOptions): Promise<Handshake> {
    const handshake = await negotiateEra(address, options, () => this.#connect(address));
    if (isModern(handshake.request) && !this.#isClosed) {
      this.#changes = new ChangeSubscription(handshake, (request, cancellation) =>
        this.#sendOwn(request, cancellation),
      );
      await this.#changes.listen();
    }
    return handshake;
  }

  #connect(address: ServerAddress): Upstream {
    if (this.#isClosed) {
      throw new Error("The server is shutting down.");
    }
    this.#upstream = address
      .connect()
      .on("message", (message) => this.#receive(message))
      .on("restarting", () => this.emit("restarting"))
      .on("drain", () => this.emit("drain"));
    return this.#upstream;
  }

  async #sendInServerEra(pooled: PooledRequest, handshake: Handshake): Promise<Answer> {
    const { request, cancellation, onRelated } = pooled;
    const send = (outgoing: Request): Promise<Answer> => this.#sendWithNewId(outgoing, pooled);
    if (!supports(handshake, request.method)) {
      return methodNotFound(request);
    }
    if (isModern(request) === isModern(handshake.request)) {
      return await send(request);
    }
    if (isModern(request)) {
      return await toLegacyServer(request, send);
    }
    const cancelled = new AbortController();
    cancellation.listen(() => cancelled.abort());
    return await toModernServer(request, send, {
      capabilities: this.#clientCapabilities,
      logLevel: this.#logLevel,
      ask: (method, params) => this.#gateRequests.ask(onRelated, method, params, cancelled.signal),
    });
  }

  /** Two clients may use the same id or progress token, so both are replaced. */
  async #sendWithNewId(request: Request, pooled: PooledRequest): Promise<Answer> {
    const id = ++this.#lastId;
    let outgoing = withId(request, { value: id, text: String(id) });
    const meta = objectAt(request.params, "_meta");
    if (meta.progressToken !== undefined) {
      outgoing = withParams(outgoing, { ...request.params, _meta: { ...meta, progressToken: id } });
      this.#byProgressToken.set(id, pooled);
    }
    try {
      return (await this.#upstream?.request(outgoing, pooled.cancellation)) ?? CANCELLED;
    } finally {
      this.#byProgressToken.delete(id);
    }
  }

  /** Sends a request of the pool's own. It never rejects, because often nobody waits for the answer. */
  async #sendOwn(request: Request, cancellation?: Cancellation): Promise<Answer> {
    try {
      return (await this.#upstream?.request(request, cancellation)) ?? CANCELLED;
    } catch (error) {
      return refuse("upstream_failed", `The server failed: ${messageOf(error)}`);
    }
  }

  #receive(message: Request | Notification): void {
    if (message.kind === "request" && message.method === "ping") {
      this.send(newResponse(message.id, { result: {} }));
    } else if (message.method === PROGRESS) {
      const pooled = this.#byProgressToken.get(message.params.progressToken);
      const progressToken = valueAt(pooled?.request.params, "_meta", "progressToken");
      pooled?.onRelated(withParams(message, { ...message.params, progressToken }));
    } else if (!this.#changes?.consume(message)) {
      this.emit("message", message);
    }
  }
}

function supports({ result }: Handshake, method: string): boolean {
  const [capability = ""] = method.split("/");
  const isDeclared = valueAt(result, "capabilities", capability) !== undefined;
  return isDeclared || !OPTIONAL_CAPABILITIES.includes(capability);
}
