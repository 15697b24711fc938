// Turns a server's HTTP responses into messages, no faster than they are wanted.
import { EventEmitter, once } from "node:events";
import type { IncomingMessage } from "node:http";
import { setImmediate as nextTurn } from "node:timers/promises";
import { readBody } from "../../../wire/http.js";
import { type Incoming, parseBody, type WireLimits } from "../../../wire/parse.js";
import { type Bookmark, eventsIn, isEventStream } from "./sse.js";

export interface Reading {
  readonly bookmark?: Bookmark;
  /** Takes the address that a server on the old transport wants messages posted to. */
  readonly onEndpoint?: (address: string) => void;
}

export class Reader {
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

  async *messagesIn(response: IncomingMessage, reading: Reading = {}): AsyncGenerator<Incoming> {
    for await (const bytes of this.#bodiesIn(response, reading)) {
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

  async *#bodiesIn(response: IncomingMessage, reading: Reading): AsyncGenerator<Buffer> {
    const { messageSize } = this.#limits();
    if (!isEventStream(response)) {
      yield await readBody(response, messageSize);
      return;
    }
    const events = eventsIn(response, messageSize, reading.bookmark ?? {});
    for await (const { event = "message", data } of events) {
      if (event === "message") {
        yield Buffer.from(data);
      } else if (event === "endpoint") {
        reading.onEndpoint?.(data);
      }
    }
  }
}
