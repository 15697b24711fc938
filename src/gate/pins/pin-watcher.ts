// Compares what one server lists with its pins, records differences, and notices when they are accepted.
import { EventEmitter } from "node:events";
import { type Json, type JsonObject, valueAt } from "../../json/value.js";
import { INSTRUCTIONS } from "../../state/pins.js";
import type { SharedState } from "../../state/shared-state.js";
import type { GateEvents } from "../events.js";
import type { ToolList } from "../server/tool-catalogue.js";

export interface PinWatcherDeps extends Pick<SharedState, "pins" | "log"> {
  readonly events: EventEmitter<GateEvents>;
  readonly warn: (message: string) => void;
}

/** A change is accepted in another process, so the store has to be polled for it. */
const POLL_MS = 1000;

export class PinWatcher extends EventEmitter<{ accepted: [] }> {
  readonly #server: string;
  readonly #deps: PinWatcherDeps;
  readonly #reviews = new WeakMap<ToolList, Promise<void>>();
  readonly #differing = new Set<string>();
  /** They are kept until there is a list to review with them, so that a handshake touches no disk. */
  #instructions: JsonObject = {};
  #unaccepted = 0;
  #poll: NodeJS.Timeout | undefined;

  constructor(server: string, deps: PinWatcherDeps) {
    super();
    this.#server = server;
    this.#deps = deps;
    this.setMaxListeners(0);
  }

  get unaccepted(): number {
    return this.#unaccepted;
  }

  /** Whether the tool differed from its pin at the last review. */
  differs(name: string): boolean {
    return this.#differing.has(name);
  }

  noteInstructions(text: Json | undefined): void {
    this.#instructions = { [INSTRUCTIONS]: text ?? "" };
  }

  /** Each list is reviewed once, unless that fails. A caller need not handle the failure. */
  reviewList(list: ToolList): Promise<void> {
    let reviewing = this.#reviews.get(list);
    if (!reviewing) {
      reviewing = this.review([...list.byName.values()], true);
      reviewing.catch(() => this.#reviews.delete(list));
      this.#reviews.set(list, reviewing);
    }
    return reviewing;
  }

  /** Rejects with a `StoreError`. */
  async review(tools: readonly JsonObject[], endsList: boolean): Promise<void> {
    // `_meta` is not shown to a model, and may differ from run to run.
    const seen = {
      ...Object.fromEntries(tools.map(({ _meta, ...tool }) => [tool.name, tool])),
      ...this.#instructions,
    };
    const { differing, news } = await this.#deps.pins.review(this.#server, seen, endsList);
    const before = String([...this.#differing]);
    for (const name of Object.keys(seen)) {
      this.#differing[differing.has(name) ? "add" : "delete"](name);
    }
    if (String([...this.#differing]) !== before) {
      this.#deps.events.emit("pins", this.#server, [...this.#differing]);
    }
    for (const { name, verdict } of news) {
      this.#deps.log.appendSoon({ kind: "pin", server: this.#server, tool: name, verdict });
      this.#deps.warn(`${name} of ${this.#server} is ${verdict}. See "gatekeeper pins diff".`);
    }
    this.#unaccepted = this.#differing.size;
    if (this.#unaccepted > 0) {
      const poll = (): unknown => this.#checkForAcceptance().catch(() => undefined);
      this.#poll ??= setInterval(poll, POLL_MS).unref();
    }
  }

  /** The client is told to list again, and that review shows whether this very definition was accepted. */
  async #checkForAcceptance(): Promise<void> {
    const { pending } = await this.#deps.pins.get(this.#server);
    const waiting = [...this.#differing].filter((name) => valueAt(pending, name) !== undefined);
    if (waiting.length < this.#unaccepted) {
      this.emit("accepted");
      this.#deps.events.emit("pins", this.#server, waiting);
    }
    this.#unaccepted = waiting.length;
    if (waiting.length === 0) {
      this.stop();
    }
  }

  stop(): void {
    clearInterval(this.#poll);
    this.#poll = undefined;
  }
}
