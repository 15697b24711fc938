// Holds what one server lists against its pins, records the differences, and notices their acceptance.
import { EventEmitter } from "node:events";
import { type Json, type JsonObject, valueAt } from "../../json/value.js";
import { INSTRUCTIONS } from "../../state/pins.js";
import type { Services } from "../deps.js";
import type { ToolList } from "../server/tool-catalogue.js";

const LOOK_EVERY_MS = 1000;

export class PinWatcher extends EventEmitter<{ accepted: [] }> {
  readonly #server: string;
  readonly #services: Services;
  readonly #reviews = new WeakMap<ToolList, Promise<void>>();
  readonly #differing = new Set<string>();
  /** Kept until there is a list to review with them, so that a handshake touches no disk. */
  #instructions: JsonObject = {};
  #waiting = 0;
  #watch: NodeJS.Timeout | undefined;

  constructor(server: string, services: Services) {
    super();
    this.#server = server;
    this.#services = services;
    this.setMaxListeners(0);
  }

  get unaccepted(): number {
    return this.#waiting;
  }

  /** As of the last review. */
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
    const { differing, news } = await this.#services.pins.review(this.#server, seen, endsList);
    const before = String([...this.#differing]);
    for (const name of Object.keys(seen)) {
      this.#differing[differing.has(name) ? "add" : "delete"](name);
    }
    if (String([...this.#differing]) !== before) {
      this.#services.events.emit("pins", this.#server, [...this.#differing]);
    }
    for (const { name, verdict } of news) {
      this.#services.log.appendSoon({ kind: "pin", server: this.#server, tool: name, verdict });
      this.#services.warn(`${name} of ${this.#server} is ${verdict}. See "gatekeeper pins diff".`);
    }
    this.#waiting = this.#differing.size;
    if (this.#waiting > 0) {
      const look = (): unknown => this.#lookForAcceptance().catch(() => undefined);
      this.#watch ??= setInterval(look, LOOK_EVERY_MS).unref();
    }
  }

  /** A client that lists again brings a review, which settles whether it was this very definition. */
  async #lookForAcceptance(): Promise<void> {
    const { pending } = await this.#services.pins.get(this.#server);
    const waiting = [...this.#differing].filter((name) => valueAt(pending, name) !== undefined);
    if (waiting.length < this.#waiting) {
      this.emit("accepted");
      this.#services.events.emit("pins", this.#server, waiting);
    }
    this.#waiting = waiting.length;
    if (waiting.length === 0) {
      this.stop();
    }
  }

  stop(): void {
    clearInterval(this.#watch);
    this.#watch = undefined;
  }
}
