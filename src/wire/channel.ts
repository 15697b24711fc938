// Messages over a pair of byte streams, with flow control in both directions.
import { EventEmitter } from "node:events";
import type { Readable, Writable } from "node:stream";
import { type Line, LineSplitter } from "./lines.js";
import { type Incoming, parseLine, type WireLimits } from "./parse.js";

/** Past this many unsent bytes, whoever feeds a stream is made to wait. */
export const BACKLOG_LIMIT = 2 ** 20;

interface ChannelEvents {
  incoming: [incoming: Incoming];
  /** The backlog has been written. */
  drain: [];
  /** Every line has been delivered and no more will come. */
  end: [];
  /** The other side no longer reads. */
  broken: [];
}

export class Channel extends EventEmitter<ChannelEvents> {
  readonly #input: Readable;
  readonly #output: Writable;
  readonly #limits: () => WireLimits;
  /** The lines that are still to be delivered, in reverse order. */
  #waiting: (Line | "end")[] = [];
  #delivering = false;

  constructor(input: Readable, output: Writable, limits: () => WireLimits) {
    super();
    this.#input = input;
    this.#output = output;
    this.#limits = limits;
    const splitter = new LineSplitter();
    const end = (): void => this.#enqueue([...splitter.end(limits().messageSize), "end"]);
    input.on("data", (chunk: Buffer) => this.#enqueue(splitter.push(chunk, limits().messageSize)));
    input.on("end", end).on("error", end);
    output.on("drain", () => this.emit("drain")).on("error", () => this.emit("broken"));
  }

  get congested(): boolean {
    return this.#output.writable && this.#output.writableLength > BACKLOG_LIMIT;
  }

  get paused(): boolean {
    return this.#input.isPaused();
  }

  set paused(paused: boolean) {
    if (paused) {
      this.#input.pause();
    } else if (this.paused) {
      this.#input.resume();
    }
  }

  /** The first message of a turn leaves at once. The others share one write, and one wake-up. */
  send(bytes: Uint8Array): void {
    const output = this.#output;
    if (!output.writable) {
      return;
    }
    output.write(bytes);
    if (output.writableCorked === 0) {
      output.cork();
      setImmediate(() => output.uncork());
    }
  }

  #enqueue(lines: (Line | "end")[]): void {
    lines.reverse();
    this.#waiting = this.#waiting.length === 0 ? lines : lines.concat(this.#waiting);
    if (!this.#delivering) {
      this.#deliverNext();
    }
  }

  /**
   * Promises that one line settles run to their end before the next line is delivered.
   * Otherwise a notification would overtake the response that came just before it.
   */
  #deliverNext(): void {
    const line = this.#waiting.pop();
    const incoming = line && line !== "end" ? parseLine(line, this.#limits()) : undefined;
    this.#delivering = this.#waiting.length > 0 || incoming?.kind === "response";
    if (this.#delivering) {
      void Promise.resolve().then(() => process.nextTick(() => this.#deliverNext()));
    }
    if (line === "end") {
      this.emit("end");
    } else if (incoming) {
      this.emit("incoming", incoming);
    }
  }
}
