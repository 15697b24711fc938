// One client's ways to the servers, each opened when the client first needs it.
import { EventEmitter } from "node:events";
import { Guarded } from "../gate/guarded.js";
import type { JsonObject } from "../json/value.js";
import type { Aside, UpstreamEvents } from "../upstream/upstream.js";
import { type Answer, type Refusal, refuse } from "../wire/answer.js";
import type { Cancellation } from "../wire/cancellation.js";
import { isModern, withoutTasks } from "../wire/era.js";
import type { Request } from "../wire/message.js";
import type { Fleet, Visitor } from "./fleet.js";
import type { Listed } from "./roster.js";

export class Lanes extends EventEmitter<Pick<UpstreamEvents, "message" | "drain">> {
  readonly roster: readonly Listed[];
  capabilities: JsonObject = {};
  readonly #fleet: Fleet;
  readonly #visitor: Visitor;
  readonly #legacy = new Map<Listed, Guarded>();
  readonly #modern = new Map<Listed, Guarded>();

  #isClosed = false;

  constructor(fleet: Fleet, visitor: Visitor) {
    super();
    this.roster = fleet.roster;
    this.#fleet = fleet;
    this.#visitor = visitor;
  }

  get open(): Guarded[] {
    return [...this.#legacy.values(), ...this.#modern.values()];
  }

  ask(
    listed: Listed,
    request: Request,
    cancellation?: Cancellation,
    aside?: Aside,
  ): Promise<Answer> {
    const lane = this.laneTo(listed, request);
    return lane instanceof Guarded
      ? lane.request(withoutTasks(request), cancellation, aside)
      : Promise.resolve(lane);
  }

  async close(hurry: AbortSignal): Promise<void> {
    this.#isClosed = true;
    await Promise.all(this.open.map((lane) => lane.close(hurry)));
  }

  laneTo(listed: Listed, request: Request): Guarded | Refusal {
    const lanes = isModern(request) ? this.#modern : this.#legacy;
    const known = lanes.get(listed);
    if (known) {
      return known;
    }
    if (this.#isClosed) {
      return refuse("upstream_failed", "The connection is closed. The request was not sent.");
    }
    const visitor = { ...this.#visitor, capabilities: this.capabilities };
    const lane = this.#fleet.connect(listed, visitor, isModern(request));
    if (lane instanceof Guarded) {
      lane.on("message", (message) => this.emit("message", message));
      lane.on("drain", () => this.emit("drain"));
      lanes.set(listed, lane);
    }
    return lane;
  }
}
