// One connection to a server, on which the requests of many clients go under ids of its own.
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
import type { Greeting } from "../server-description.js";
import type { RelatedMessageSink, Upstream } from "../upstream.js";
import { Listening } from "./change-subscription.js";
import { toLegacyServer, toModernServer } from "./era-bridge.js";
import { type HandshakeOptions, open, type ServerAddress } from "./handshake.js";

/** A request, and where to send what is said in its course. */
export interface Errand {
  readonly request: Request;
  readonly cancellation: Cancellation;
  readonly onRelated: RelatedMessageSink;
}

interface DialogueEvents {
  /** It can't be told to belong to any one request. */
  message: [message: Request | Notification];
  restarting: [];
  drain: [];
}

const PING_MS = 5000;

export class Dialogue extends EventEmitter<DialogueEvents> {
  /** Resolves to a refusal if the server could not be greeted. */
  readonly opened: Promise<Greeting | Refusal>;
  /** In the order in which they came. */
  readonly errands = new Set<Errand>();
  readonly #handshakeOptions: HandshakeOptions;
  readonly #byToken = new Map<Json | undefined, Errand>();
  readonly #asking = new GateRequests();
  #upstream: Upstream | undefined;
  #listening: Listening | undefined;
  #logLevel: string | undefined;
  #lastId = 0;
  #isClosed = false;

  constructor(address: ServerAddress, handshakeOptions: HandshakeOptions) {
    super();
    this.#handshakeOptions = handshakeOptions;
    this.opened = open(address, handshakeOptions, (connect) => this.#adopt(connect)).then(
      (greeting) => this.#begin(greeting),
      (error: unknown) => refuse("upstream_failed", messageOf(error), { isUnsent: true }),
    );
  }

  get congested(): boolean {
    return this.#upstream?.congested === true;
  }

  set paused(paused: boolean) {
    if (this.#upstream) {
      this.#upstream.paused = paused;
    }
  }

  async request(errand: Errand): Promise<Answer> {
    const { request, cancellation } = errand;
    this.errands.add(errand);
    try {
      const greeting = await this.opened;
      if ("kind" in greeting || cancellation.requested) {
        return "kind" in greeting ? greeting : CANCELLED;
      }
      const answer = await this.#translate(errand, greeting);
      return answer.kind === "response" ? withId(answer, request.id) : answer;
    } finally {
      this.errands.delete(errand);
    }
  }

  /** For a subscription or a log level, which the modern era has other means for. */
  async set(method: string, params: JsonObject): Promise<Answer> {
    const greeting = await this.opened;
    if ("kind" in greeting) {
      return greeting;
    }
    const request = requestLike(greeting.model, method, params);
    if (!this.#listening) {
      return offers(greeting, method) ? this.#send(request) : completeWith(request, {});
    }
    if (method === "logging/setLevel") {
      this.#logLevel = String(params.level);
    } else {
      await this.#listening.set(String(params.uri), method === "resources/subscribe");
    }
    return completeWith(request, {});
  }

  send(message: Notification | Response): void {
    const isPassedOn =
      message.kind === "response" ? !this.#asking.takes(message) : !this.#listening;
    if (isPassedOn) {
      this.#upstream?.send(message);
    }
  }

  /** Even an error is a sign of life. */
  async isAlive(): Promise<boolean> {
    const greeting = await this.opened;
    if ("kind" in greeting) {
      return false;
    }
    const answer = await cancelledAfter(PING_MS, (late) =>
      this.#send(pingLike(greeting.model), late),
    );
    return answer.kind === "response";
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.#isClosed = true;
    this.#listening?.close();
    await this.#upstream?.close(deadline);
  }

  #adopt(connect: () => Upstream): Upstream {
    if (this.#isClosed) {
      throw new Error("The server is shutting down.");
    }
    this.#upstream = connect()
      .on("message", (message) => this.#hear(message))
      .on("restarting", () => this.emit("restarting"))
      .on("drain", () => this.emit("drain"));
    return this.#upstream;
  }

  async #begin(greeting: Greeting): Promise<Greeting> {
    if (isModern(greeting.model) && !this.#isClosed) {
      this.#listening = new Listening(greeting, (...listen) => this.#send(...listen));
      await this.#listening.granted;
    }
    return greeting;
  }

  #translate(errand: Errand, greeting: Greeting): Promise<Answer> {
    const { request, cancellation, onRelated } = errand;
    const send = (outgoing: Request): Promise<Answer> => this.#carry(outgoing, errand);
    if (!offers(greeting, request.method)) {
      return Promise.resolve(methodNotFound(request));
    }
    if (isModern(request) === isModern(greeting.model)) {
      return send(request);
    }
    if (isModern(request)) {
      return toLegacyServer(request, send);
    }
    const over = new AbortController();
    cancellation.listen(() => over.abort());
    return toModernServer(request, send, {
      capabilities: this.#handshakeOptions.capabilities,
      logLevel: this.#logLevel,
      ask: (method, params) => this.#asking.ask(onRelated, method, params, over.signal),
    });
  }

  async #carry(request: Request, errand: Errand): Promise<Answer> {
    const value = ++this.#lastId;
    let outgoing = withId(request, { value, text: String(value) });
    const meta = objectAt(request.params, "_meta");
    if (meta.progressToken !== undefined) {
      outgoing = withParams(outgoing, {
        ...request.params,
        _meta: { ...meta, progressToken: value },
      });
      this.#byToken.set(value, errand);
    }
    const answer = await this.#send(outgoing, errand.cancellation);
    this.#byToken.delete(value);
    return answer;
  }

  #send(request: Request, cancellation?: Cancellation): Promise<Answer> {
    return this.#upstream?.request(request, cancellation) ?? Promise.resolve(CANCELLED);
  }

  #hear(message: Request | Notification): void {
    if (message.kind === "request" && message.method === "ping") {
      this.send(newResponse(message.id, { result: {} }));
    } else if (message.method === PROGRESS) {
      const errand = this.#byToken.get(message.params.progressToken);
      const progressToken = valueAt(errand?.request.params, "_meta", "progressToken");
      errand?.onRelated(withParams(message, { ...message.params, progressToken }));
    } else if (!this.#listening?.takes(message)) {
      this.emit("message", message);
    }
  }
}

/** Tools are asked for in any case: some servers forget to declare them. */
function offers({ result }: Greeting, method: string): boolean {
  const [subject = ""] = method.split("/");
  const isUndeclared = valueAt(result, "capabilities", subject) === undefined;
  return !(isUndeclared && ["resources", "prompts", "logging"].includes(subject));
}
