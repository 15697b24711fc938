// The gate of one process: a policy and the shared state, ready to stand in front of servers.
import { EventEmitter } from "node:events";
import { Announcer, type Channels } from "../approval/channels.js";
import { Rounds } from "../approval/rounds.js";
import type { Verification } from "../audit/verify.js";
import { ambientPolicy, ownPolicyFiles } from "../policy/load/locate.js";
import { PolicyReloader } from "../policy/load/reloader.js";
import type { Policy } from "../policy/policy.js";
import { SharedState } from "../state/shared-state.js";
import { stateFolder } from "../store/home.js";
import { Notes } from "../store/notes.js";
import { Stores } from "../store/stores.js";
import type { Upstream } from "../upstream/upstream.js";
import type { Caller } from "./client/client-state.js";
import { GatedConnection } from "./connection.js";
import type { Services } from "./deps.js";
import type { GateEvents } from "./events.js";
import { ClassifierLoader } from "./intent/classifier-loader.js";
import { Load, Server, type ServerOptions } from "./server/server-state.js";

export interface GateOptions {
  /** A path, or the name of a shipped policy. Default: as for the `wrap` command. */
  readonly policy?: string;
  /** The state folder. Default: `$GATEKEEPER_HOME`, or `~/.gatekeeper`. */
  readonly home?: string;
  /** Record what the policy would do, and let every call through as it is. */
  readonly dryRun?: boolean;
  /** Ways to ask a person besides the client and the inbox. */
  readonly channels?: Channels;
}

/** Calls look at the policy's files themselves. This is for a client that only waits. */
const WATCH_EVERY_MS = 1000;

export class Gate extends EventEmitter<GateEvents> {
  readonly shared: SharedState;
  readonly dryRun: boolean;
  /** By a server's name. */
  readonly loads = new Map<string, Load>();
  readonly warn = (message: string): void => void this.emit("warning", message);
  readonly #services: Services;
  readonly #watch: NodeJS.Timeout;

  /** Throws a `PolicyError`. Nothing is written until a call needs it. */
  constructor({ policy, home = stateFolder(), dryRun = false, channels = {} }: GateOptions = {}) {
    super();
    const { warn } = this;
    const isChosen = policy ?? process.env.GATEKEEPER_POLICY;
    const reference = policy ?? ambientPolicy(process.env, home);
    const successors = !isChosen && reference === "default" ? ownPolicyFiles(home) : [];
    const live = new PolicyReloader(reference, successors)
      .setMaxListeners(0)
      .on("changed", (changed, previous) => {
        warn(`the policy was reloaded, and is now ${changed.digest}.`);
        this.emit("policy", changed, previous);
      })
      .on("broken", (problems) =>
        warn(`keeping the last good policy. The edit is broken:\n${problems}`),
      );
    this.dryRun = dryRun;
    this.shared = new SharedState(new Stores(home), warn);
    const { stores, log, inbox, desk, pins, marks } = this.shared;
    this.#services = {
      home,
      dryRun,
      warn,
      stores,
      log,
      inbox,
      pins,
      marks,
      events: this,
      policy: live,
      announcer: new Announcer(channels, desk, warn),
      rounds: new Rounds(() => stores.scratch()),
      intent: new ClassifierLoader(home, new Notes(stores.database, "chat")),
    };
    this.#watch = setInterval(() => live.refresh(), WATCH_EVERY_MS).unref();
  }

  /** The policy in force. */
  get policy(): Policy {
    return this.#services.policy.last;
  }

  /** The last edit did not load, and the policy in force is an older one. */
  get isPolicyBroken(): boolean {
    return this.#services.policy.isBroken;
  }

  /** The policy after a look at its files. */
  currentPolicy(): Policy {
    return this.#services.policy.current();
  }

  /** Puts the gate in front of an upstream, for one client. */
  guard(upstream: Upstream, options: ServerOptions): Upstream {
    return this.connect(this.open(options), upstream, {});
  }

  /** What the gate knows of one running server, for any number of clients. Close it after them. */
  open(options: ServerOptions): Server {
    return new Server(options, this.loadOf(options.name), this.#services);
  }

  connect(server: Server, upstream: Upstream, caller: Caller): GatedConnection {
    return new GatedConnection(this.#services, server, upstream, caller);
  }

  loadOf(name: string): Load {
    const load = this.loads.get(name) ?? new Load();
    this.loads.set(name, load);
    return load;
  }

  async verifyLog(): Promise<Verification> {
    const { verifyLog } = await import("../audit/verify.js");
    return this.shared.stores.withOwnConnection(verifyLog);
  }

  /** Commits and signs the log. Close the guarded upstreams first. */
  async close(): Promise<void> {
    clearInterval(this.#watch);
    this.#services.announcer.close();
    for (const server of [...this.loads.values()].flatMap((load) => [...load.servers])) {
      server.close();
    }
    await this.shared.close();
  }
}
