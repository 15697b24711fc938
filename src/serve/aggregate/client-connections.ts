// One client's ways to the servers, each opened when the client first needs it.
import { EventEmitter } from "node:events";
import { GatedConnection } from "../../gate/connection.js";
import type { JsonObject } from "../../json/value.js";
import type {
  Reauthenticate,
  RelatedMessageSink,
  UpstreamEvents,
} from "../../upstream/upstream.js";
import { type Answer, type Refusal, refuse } from "../../wire/answer.js";
import type { Cancellation } from "../../wire/cancellation.js";
import { isModern, withoutTasks } from "../../wire/era.js";
import type { Request } from "../../wire/message.js";
import type { Listed } from "../backends/config.js";
import type { BackendRegistry, Visitor } from "../backends/registry.js";

export class Lanes extends EventEmitter<Pick<UpstreamEvents, "message" | "drain">> {
  readonly roster: readonly Listed[];
  capabilities: JsonObject = {};
  readonly #fleet: BackendRegistry;
  readonly #visitor: Visitor;
  readonly #legacy = new Map<Listed, GatedConnection>();
  readonly #modern = new Map<Listed, GatedConnection>();

  #isClosed = false;

  constructor(fleet: BackendRegistry, visitor: Visitor) {
    super();
    this.roster = fleet.roster;
    this.#fleet = fleet;
    this.#visitor = visitor;
  }

  get open(): GatedConnection[] {
    return [...this.#legacy.values(), ...this.#modern.values()];
  }

  ask(
    listed: Listed,
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
    reauthenticate?: Reauthenticate,
  ): Promise<Answer> {
    const lane = this.laneTo(listed, request);
    return lane instanceof GatedConnection
      ? lane.request(withoutTasks(request), cancellation, onRelated, reauthenticate)
      : Promise.resolve(lane);
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.#isClosed = true;
    await Promise.all(this.open.map((lane) => lane.close(deadline)));
  }

  laneTo(listed: Listed, request: Request): GatedConnection | Refusal {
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
    if (lane instanceof GatedConnection) {
      lane.on("message", (message) => this.emit("message", message));
      lane.on("drain", () => this.emit("drain"));
      lanes.set(listed, lane);
    }
    return lane;
  }
}
