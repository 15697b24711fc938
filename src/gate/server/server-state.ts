// What the gate keeps about a server.
import type { JsonObject } from "../../json/value.js";
import type { KnownSecrets } from "../../text/secrets.js";
import { Breaker, type BreakerState } from "../../upstream/breaker.js";
import type { Upstream } from "../../upstream/upstream.js";
import type { Services } from "../deps.js";
import { PinWatcher } from "../pins/pin-watcher.js";
import type { Flight } from "../stages/traffic/merge.js";
import type { Adapter } from "./adapter.js";
import type { Queue } from "./call-queue.js";
import type { ArgumentCheck } from "./json-schema.js";
import { ToolCatalog } from "./tool-catalogue.js";

export interface ServerOptions {
  /** What rules and audit rows call it. */
  readonly name: string;
  /** What approvals are bound to, where two servers could share a name. Default: the name. */
  readonly identity?: string;
  /** Folders against which the server may resolve a relative path. */
  readonly roots?: readonly string[];
  /** The values of its secret variables. */
  readonly secrets?: KnownSecrets;
  readonly adapter?: Adapter;
  /** What the client calls a tool, if that is not its own name. */
  readonly shownAs?: (name: string) => string;
  /** Opens a connection that belongs to no client, for a call that several clients share. */
  readonly lease?: () => Upstream;
  /** How it is doing, as far as is known without asking it. */
  readonly condition?: () => Condition;
}

export interface Condition {
  /** Why it can't take a call. */
  readonly fault?: string;
  readonly connections: number;
  /** The requests that are out on a pool's connections. */
  readonly busy?: number;
  /** Of a home. */
  readonly entities?: number;
}

/** What all servers of one name have in common. */
export class Load {
  readonly servers = new Set<Server>();
  readonly flights = new Map<string, Flight>();
  queue: Queue | undefined;
  calls = 0;
  refusals = 0;

  /** It has a fault only if all of its servers have one. */
  get condition(): Condition & { readonly busy: number } {
    const all = [...this.servers].map((server) => server.condition());
    const sum = (key: "connections" | "busy"): number =>
      all.reduce((total, one) => total + (one[key] ?? 0), 0);
    const fault = all.every((one) => one.fault) ? all[0]?.fault : undefined;
    return {
      fault,
      connections: sum("connections"),
      busy: sum("busy"),
      entities: all[0]?.entities,
    };
  }

  get changedTools(): number {
    return Math.max(0, ...[...this.servers].map(({ pins }) => pins?.unaccepted ?? 0));
  }

  /** The worst among the servers. */
  get breaker(): BreakerState {
    const states = [...this.servers].map(({ breaker }) => breaker.state);
    return (["open", "half-open"] as const).find((state) => states.includes(state)) ?? "closed";
  }
}

/** One that is running. Where each user has their own, one user's failures stop nobody else. */
export class Server {
  readonly name: string;
  readonly identity: string;
  readonly roots: readonly string[];
  readonly secrets: KnownSecrets;
  readonly adapter: Adapter | undefined;
  readonly shownAs: (name: string) => string;
  readonly load: Load;
  /** gatekeeper's own tools are not pinned. */
  readonly pins: PinWatcher | undefined;
  readonly breaker: Breaker;
  readonly catalogue = new ToolCatalog();
  /** By a tool's definition. */
  readonly checks = new WeakMap<JsonObject, ArgumentCheck>();
  readonly #condition: () => Condition;

  constructor(options: ServerOptions, load: Load, services: Services) {
    const { name, identity = name, roots = [], secrets = new Map(), adapter } = options;
    this.name = name;
    this.identity = identity;
    this.roots = roots;
    this.secrets = secrets;
    this.adapter = adapter;
    this.#condition = options.condition ?? (() => ({ connections: 1 }));
    this.shownAs = options.shownAs ?? String;
    this.load = load;
    this.pins = adapter ? undefined : new PinWatcher(name, services);
    this.breaker = new Breaker((state) => {
      services.warn(`the circuit breaker of ${name} is ${state}.`);
      services.events.emit("breaker", name, load.breaker);
    });
    load.servers.add(this);
  }

  condition(): Condition {
    const own = this.#condition();
    const tripped = this.breaker.state === "open" ? "It has failed repeatedly." : undefined;
    return { ...own, fault: own.fault ?? tripped };
  }

  close(): void {
    this.pins?.stop();
    this.load.servers.delete(this);
  }
}
