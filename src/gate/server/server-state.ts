// What the gate keeps about one running server, for all the clients that are connected to it.
import type { KnownSecrets } from "../../text/secrets.js";
import { Breaker } from "../../upstream/breaker.js";
import type { Upstream } from "../../upstream/upstream.js";
import { PinWatcher, type PinWatcherDeps } from "../pins/pin-watcher.js";
import type { Adapter } from "./adapter.js";
import type { ArgumentChecks } from "./json-schema.js";
import type { Condition, ServerGroup } from "./server-group.js";
import { ToolCatalogue } from "./tool-catalogue.js";

export interface ServerOptions {
  /** What rules and audit rows call the server. */
  readonly name: string;
  /** What approvals are bound to, where two servers could share a name. Default: the name. */
  readonly identity?: string;
  /** Folders against which the server may resolve a relative path. */
  readonly roots?: readonly string[];
  /** The values of the server's secret variables. */
  readonly secrets?: KnownSecrets;
  readonly adapter?: Adapter;
  /** What the client calls a tool, if that is not its own name. */
  readonly shownAs?: (name: string) => string;
  /** Opens a connection that belongs to no client, for a call that several clients share. */
  readonly lease?: () => Upstream;
  readonly condition?: () => Condition;
}

export class ServerState {
  readonly name: string;
  readonly identity: string;
  readonly roots: readonly string[];
  readonly secrets: KnownSecrets;
  readonly adapter: Adapter | undefined;
  readonly shownAs: (name: string) => string;
  readonly lease: (() => Upstream) | undefined;
  readonly group: ServerGroup;
  /** Undefined for a server with an adapter, since gatekeeper's own tools are not pinned. */
  readonly pins: PinWatcher | undefined;
  /** Where each user has a server of their own, one user's failures stop nobody else. */
  readonly breaker: Breaker;
  readonly catalogue = new ToolCatalogue();
  readonly checks: ArgumentChecks = new WeakMap();
  readonly #condition: () => Condition;

  constructor(options: ServerOptions, group: ServerGroup, deps: PinWatcherDeps) {
    const { name, identity = name, roots = [], secrets = new Map(), adapter } = options;
    this.name = name;
    this.identity = identity;
    this.roots = roots;
    this.secrets = secrets;
    this.adapter = adapter;
    this.shownAs = options.shownAs ?? String;
    this.lease = options.lease;
    this.group = group;
    this.pins = adapter ? undefined : new PinWatcher(name, deps);
    this.breaker = new Breaker((state) => {
      deps.warn(`the circuit breaker of ${name} is ${state}.`);
      deps.events.emit("breaker", name, group.breaker);
    });
    this.#condition = options.condition ?? (() => ({ connections: 1 }));
    group.servers.add(this);
  }

  /** @deprecated Use `group`. */
  get load(): ServerGroup {
    return this.group;
  }

  condition(): Condition {
    const own = this.#condition();
    const tripped = this.breaker.state === "open" ? "It has failed repeatedly." : undefined;
    return { ...own, fault: own.fault ?? tripped };
  }

  close(): void {
    this.pins?.stop();
    this.group.servers.delete(this);
  }
}
