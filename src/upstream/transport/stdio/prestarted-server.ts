// A server that is started before the gate has loaded. It is told nothing, and what it says is kept.
import type { Incoming, WireLimits } from "../../../wire/parse.js";
import type { Transport } from "../transport.js";
import { type Command, StdioTransport } from "./stdio-transport.js";

/** For the little that a server leaves in the pipe if it ends before it is taken. */
const EARLY_LIMITS: WireLimits = { messageSize: 2 ** 20, nesting: 256 };

export class PrestartedServer {
  #link: Transport | undefined;
  #limits = (): WireLimits => EARLY_LIMITS;
  readonly #missed: ((link: Transport) => void)[] = [];
  readonly #onIncoming = (incoming: Incoming): void =>
    void this.#missed.push((link) => link.emit("incoming", incoming));
  readonly #onEnded = (reason: string): void =>
    void this.#missed.push((link) => link.emit("ended", reason));

  constructor(command: Command) {
    this.#link = new StdioTransport(command, () => this.#limits())
      .on("incoming", this.#onIncoming)
      .on("ended", this.#onEnded);
    this.#link.paused = true;
  }

  /** Gives the link away, once. What was missed follows as soon as its taker listens. */
  take(limits: () => WireLimits): Transport | undefined {
    const link = this.#link?.off("incoming", this.#onIncoming).off("ended", this.#onEnded);
    this.#link = undefined;
    this.#limits = limits;
    for (const repeat of this.#missed.splice(0)) {
      queueMicrotask(() => link && repeat(link));
    }
    return link;
  }

  /** Ends the server, unless it has been taken. */
  async abandon(): Promise<void> {
    await this.#link?.close(AbortSignal.abort());
  }
}
