// Starts a server while the gate is still loading. It is sent nothing, and its output is kept for later.
import type { Incoming, WireLimits } from "../../../wire/parse.js";
import type { Transport } from "../transport.js";
import { type Command, StdioTransport } from "./stdio-transport.js";

/** These limits apply only to what a server leaves in the pipe if it exits before it is taken. */
const EARLY_LIMITS: WireLimits = { messageSize: 2 ** 20, nesting: 256 };

export class PrestartedServer {
  #transport: Transport | undefined;
  #limits = (): WireLimits => EARLY_LIMITS;
  readonly #missedEvents: ((transport: Transport) => void)[] = [];
  readonly #onIncoming = (incoming: Incoming): void =>
    void this.#missedEvents.push((transport) => transport.emit("incoming", incoming));
  readonly #onEnded = (reason: string): void =>
    void this.#missedEvents.push((transport) => transport.emit("ended", reason));

  constructor(command: Command) {
    this.#transport = new StdioTransport(command, () => this.#limits())
      .on("incoming", this.#onIncoming)
      .on("ended", this.#onEnded);
    this.#transport.paused = true;
  }

  /** Hands over the transport, the first time only. Missed events are emitted in the next microtask. */
  take(limits: () => WireLimits): Transport | undefined {
    const transport = this.#transport;
    if (!transport) {
      return undefined;
    }
    transport.off("incoming", this.#onIncoming).off("ended", this.#onEnded);
    this.#transport = undefined;
    this.#limits = limits;
    for (const replay of this.#missedEvents.splice(0)) {
      queueMicrotask(() => replay(transport));
    }
    return transport;
  }

  /** Ends the server, unless it has been taken. */
  async abandon(): Promise<void> {
    await this.#transport?.close(AbortSignal.abort());
  }
}
