// One client over HTTP: a legacy session, or all of one user's requests that need none.

import { Relay, type Return } from "../../proxy/relay.js";
import type { Identity } from "../../upstream/upstream.js";
import type { ClientResponse } from "../../wire/answer.js";
import { LOG_MESSAGE } from "../../wire/era.js";
import type { Message, Notification, Request, Response } from "../../wire/message.js";
import type { Incoming } from "../../wire/parse.js";
import { AggregateServer } from "../aggregate/aggregate-server.js";
import type { BackendRegistry } from "../backends/registry.js";
import type { Reply as HttpReply } from "./reply.js";

type Reply = Pick<HttpReply, "send" | "end" | "isStreamable">;

const LONGEST_BACKLOG = 64;

export class Guest {
  readonly identity: Identity;
  readonly merged: AggregateServer;
  readonly #relay: Relay;
  readonly #replies = new Set<Reply>();
  /** For what belongs to no request. */
  #stream: Reply | undefined;
  #backlog: Message[] = [];
  #used = performance.now();

  constructor(fleet: BackendRegistry, identity: Identity, connection: string, hasSession: boolean) {
    const { gate } = fleet;
    this.identity = identity;
    this.merged = new AggregateServer(fleet, { ...identity, connection });
    this.merged.on("message", (message) => this.#tell(message));
    this.#relay = new Relay(this.merged, {
      hasOwnIds: hasSession,
      limits: () => gate.policy.limits,
      warn: gate.warn,
      toClient: () => undefined,
    });
  }

  /** Zero while it has a request or a stream open. */
  get idleMs(): number {
    const isBusy = this.#replies.size > 0 || this.#stream?.isStreamable;
    return isBusy ? 0 : performance.now() - this.#used;
  }

  /** Resolves when the message has been dealt with. */
  async receive(
    incoming: Incoming,
    reply: Reply,
    options: Omit<Return, "toClient">,
  ): Promise<void> {
    const toClient = (message: Message | readonly Response[]): void => {
      if ("kind" in message && message.kind !== "response" && !reply.isStreamable) {
        this.#tell(message);
      } else {
        reply.send(message);
      }
    };
    this.#replies.add(reply);
    await this.#relay.receive(incoming, { ...options, toClient });
    this.#replies.delete(reply);
    this.#used = performance.now();
    reply.end();
  }

  /** For a client that is no MCP client. */
  async ask(
    incoming: Incoming,
    options: Omit<Return, "toClient">,
  ): Promise<ClientResponse | undefined> {
    let answer: Response | undefined;
    const send: Reply["send"] = (message) => {
      answer = "kind" in message && message.kind === "response" ? message : answer;
    };
    await this.receive(incoming, { send, isStreamable: true, end: () => undefined }, options);
    return answer;
  }

  /** The newest stream takes over: the client may not have noticed that it lost the last. */
  listen(stream: Reply): void {
    this.#stream?.end();
    this.#stream = stream;
    this.#used = performance.now();
    for (const message of this.#backlog.splice(0)) {
      stream.send(message);
    }
  }

  async close(deadline: AbortSignal): Promise<void> {
    await this.merged.close(deadline);
    this.#stream?.end();
  }

  #tell(message: Request | Notification): void {
    // A question has to get through even to a client that holds no stream open.
    const others = message.kind === "request" ? [...this.#replies] : [];
    const reply = [this.#stream, ...others].find((one) => one?.isStreamable);
    if (reply) {
      reply.send(message);
    } else if (message.method !== LOG_MESSAGE) {
      this.#backlog = [...this.#backlog, message].slice(-LONGEST_BACKLOG);
    }
  }
}
