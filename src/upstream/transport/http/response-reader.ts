// Turns a server's HTTP responses into messages, and stops while it is paused.
import { EventEmitter, once } from "node:events";
import type { IncomingMessage } from "node:http";
import { setImmediate as nextTurn } from "node:timers/promises";
import { readBody } from "../../../wire/http.js";
import { type Incoming, parseBody, type WireLimits } from "../../../wire/parse.js";
import { eventsIn, isEventStream, type StreamPosition } from "./sse.js";

export interface ReadOptions {
  readonly position?: StreamPosition;
  /** Takes the address that an HTTP+SSE server wants messages to be posted to. */
  readonly onEndpoint?: (address: string) => void;
}

export class ResponseReader {
  readonly #limits: () => WireLimits;
  readonly #flow = new EventEmitter().setMaxListeners(0);
  #paused = false;

  constructor(limits: () => WireLimits) {
    this.#limits = limits;
  }

  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
    if (!paused) {
      this.#flow.emit("resumed");
    }
  }

  async *messagesIn(
    response: IncomingMessage,
    options: ReadOptions = {},
  ): AsyncGenerator<Incoming> {
    for await (const bytes of this.#bodiesIn(response, options)) {
      if (this.#paused) {
        await once(this.#flow, "resumed");
      }
      const incoming = parseBody(bytes, this.#limits());
      if (incoming) {
        yield incoming;
      }
      // A notification must not overtake the response that came just before it.
      if (incoming?.kind === "response") {
        await nextTurn();
      }
    }
  }

  async *#bodiesIn(response: IncomingMessage, options: ReadOptions): AsyncGenerator<Buffer> {
    const { messageSize } = this.#limits();
    if (!isEventStream(response)) {
      yield await readBody(response, messageSize);
      return;
    }
    const events = eventsIn(response, messageSize, options.position ?? {});
    for await (const { event = "message", data } of events) {
      if (event === "message") {
        yield Buffer.from(data);
      } else if (event === "endpoint") {
        options.onEndpoint?.(data);
      }
    }
  }
}
