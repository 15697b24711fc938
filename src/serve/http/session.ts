// One client over HTTP: a legacy MCP session, or all of one user's requests that need no session.
import type { Outgoing } from "../../proxy/outgoing.js";
import { type MessageContext, Relay } from "../../proxy/relay.js";
import type { Identity } from "../../upstream/upstream.js";
import type { ClientResponse } from "../../wire/answer.js";
import { LOG_MESSAGE } from "../../wire/era.js";
import type { Message, Notification, Request, Response } from "../../wire/message.js";
import type { Incoming } from "../../wire/parse.js";
import { AggregateServer } from "../aggregate/aggregate-server.js";
import type { BackendRegistry } from "../backends/registry.js";
import type { ResponseWriter } from "./response-writer.js";

type Writer = Pick<ResponseWriter, "send" | "end" | "canStream">;
type RequestOptions = Pick<MessageContext, "cancellation" | "reauthenticate">;

export interface SessionOptions {
  readonly identity: Identity;
  /** The name under which the gate keeps this client's marks and standing approvals. */
  readonly connection: string;
  /** True if the client has no session id, so that several of a user's programs may share this. */
  readonly isStateless: boolean;
}

const MAX_QUEUED_MESSAGES = 64;

export class HttpSession {
  readonly identity: Identity;
  readonly server: AggregateServer;
  readonly #relay: Relay;
  /** The responses of the requests that are in flight. */
  readonly #writers = new Set<Writer>();
  /** The client's GET stream, which carries the messages that belong to no request. */
  #stream: Writer | undefined;
  /** These messages wait for the client to open a stream. */
  #queued: Message[] = [];
  #activeUses = 0;
  #lastUsed = performance.now();

  constructor(registry: BackendRegistry, { identity, connection, isStateless }: SessionOptions) {
    const { gate } = registry;
    this.identity = identity;
    this.server = new AggregateServer(registry, { ...identity, connection });
    this.server.on("message", (message) => this.#push(message));
    this.#relay = new Relay(this.server, {
      hasUniqueIds: !isStateless,
      limits: () => gate.policy.limits,
      warn: gate.warn,
    });
  }

  get isBusy(): boolean {
    return this.#activeUses > 0;
  }

  /** The time since the last request or stream ended. It is zero while one is open. */
  get idleMs(): number {
    return this.isBusy ? 0 : performance.now() - this.#lastUsed;
  }

  /** Keeps the session from expiring until `work` settles. Its idle time starts then. */
  async keepAlive<T>(work: () => Promise<T>): Promise<T> {
    this.#activeUses++;
    try {
      return await work();
    } finally {
      this.#activeUses--;
      this.#lastUsed = performance.now();
    }
  }

  /** Handles one message from the client, and ends `writer` when nothing more is to come. */
  receive(incoming: Incoming, writer: Writer, options: RequestOptions): Promise<void> {
    const toClient = (message: Outgoing): void => {
      if ("kind" in message && message.kind !== "response" && !writer.canStream) {
        this.#push(message);
      } else {
        writer.send(message);
      }
    };
    return this.keepAlive(async () => {
      this.#writers.add(writer);
      try {
        await this.#relay.receive(incoming, { ...options, toClient, onRelated: toClient });
      } finally {
        this.#writers.delete(writer);
      }
      writer.end();
    });
  }

  /** Resolves to the answer alone, for a client that speaks no MCP. A cancelled request has none. */
  async request(incoming: Incoming, options: RequestOptions): Promise<ClientResponse | undefined> {
    let answer: Response | undefined;
    const send = (message: Outgoing): void => {
      if ("kind" in message && message.kind === "response") {
        answer = message;
      }
    };
    await this.receive(incoming, { send, canStream: true, end: () => undefined }, options);
    return answer;
  }

  /**
   * Serves a GET stream, and resolves when it ends. It replaces any earlier one, since the server
   * may not have noticed that the client lost that.
   */
  stream(writer: ResponseWriter): Promise<void> {
    return this.keepAlive(() => {
      const ended = writer.openStream();
      this.#stream?.end();
      this.#stream = writer;
      for (const message of this.#queued.splice(0)) {
        writer.send(message);
      }
      return ended;
    });
  }

  async close(deadline: AbortSignal): Promise<void> {
    try {
      await this.server.close(deadline);
    } finally {
      this.#stream?.end();
    }
  }

  /** Sends a message that has no response of its own to travel on. */
  #push(message: Request | Notification): void {
    // A server waits for the answer to its request, so any open response will do to carry one.
    const fallbacks = message.kind === "request" ? [...this.#writers] : [];
    const writer = [this.#stream, ...fallbacks].find((one) => one?.canStream);
    if (writer) {
      writer.send(message);
    } else if (message.method !== LOG_MESSAGE) {
      this.#queued = [...this.#queued, message].slice(-MAX_QUEUED_MESSAGES);
    }
  }
}
