// The gate of one process: a policy and the shared state, ready to stand in front of servers.

import { EventEmitter } from "node:events";
import { Announcer, type Channels } from "../approval/channels.js";
import type { Verification } from "../audit/verify.js";
import { LivePolicy } from "../policy/live.js";
import { ambientPolicy, ownPolicyFiles } from "../policy/locate.js";
import type { Policy } from "../policy/policy.js";
import { Counters } from "../store/counters.js";
import { Database } from "../store/database.js";
import { stateFolder } from "../store/home.js";
import { Notes } from "../store/notes.js";
import type { Upstream } from "../upstream/upstream.js";
import { Breaker } from "./breaker.js";
import { Catalogue } from "./catalogue.js";
import type { Server, ServerOptions, Services } from "./context.js";
import { Guarded } from "./guarded.js";
import { Intent } from "./intent.js";
import { PinWatch } from "./pin-watch.js";
import { Shared } from "./shared.js";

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

export interface GateEvents {
  /** Something that the person running the gate should know. */
  warning: [message: string];
  policy: [policy: Policy, previous: Policy];
}

/** Calls look at the policy's files themselves. This is for a client that only waits. */
const WATCH_EVERY_MS = 1000;

export class Gate extends EventEmitter<GateEvents> {
  readonly shared: Shared;
  /** By name. */
  readonly servers = new Map<string, Server>();
  readonly #services: Services;
  readonly #watch: NodeJS.Timeout;

  /** Throws a `PolicyError`. Nothing is written until a call needs it. */
  constructor({ policy, home = stateFolder(), dryRun = false, channels = {} }: GateOptions = {}) {
    super();
    const warn = (message: string): void => void this.emit("warning", message);
    const isChosen = policy ?? process.env.GATEKEEPER_POLICY;
    const reference = policy ?? ambientPolicy(process.env, home);
    const successors = !isChosen && reference === "default" ? ownPolicyFiles(home) : [];
    const live = new LivePolicy(reference, successors)
      .setMaxListeners(0)
      .on("changed", (changed, previous) => {
        warn(`the policy was reloaded, and is now ${changed.digest}.`);
        this.emit("policy", changed, previous);
      })
      .on("broken", (problems) =>
        warn(`keeping the last good policy. The edit is broken:\n${problems}`),
      );
    this.shared = new Shared(new Database(home), warn);
    const { database, log, inbox, desk, pins, marks, pause } = this.shared;
    this.#services = {
      ...{ home, dryRun, warn, log, inbox, pins, marks, pause },
      policy: live,
      announcer: new Announcer(channels, desk, warn),
      intent: new Intent(home, new Notes(database, "chat")),
      counters: new Counters(database),
    };
    this.#watch = setInterval(() => live.current(), WATCH_EVERY_MS).unref();
  }

  /** The policy in force. */
  get policy(): Policy {
    return this.#services.policy.last;
  }

  /** Puts the gate in front of an upstream, for one client. */
  guard(upstream: Upstream, options: ServerOptions): Upstream {
    const { name, identity = name, roots = [], secrets = new Map(), adapter } = options;
    const { warn } = this.#services;
    const breaker = new Breaker((state) => warn(`the circuit breaker of ${name} is ${state}.`));
    const pins = adapter ? undefined : new PinWatch(name, this.#services);
    const server: Server = {
      ...options,
      identity,
      roots,
      secrets,
      pins,
      breaker,
      catalogue: new Catalogue(),
    };
    this.servers.set(name, server);
    return new Guarded(this.#services, server, upstream);
  }

  /** Uses a connection of its own, so that calls go on meanwhile. */
  async verifyLog(): Promise<Verification> {
    const { verifyLog } = await import("../audit/verify.js");
    const database = new Database(this.#services.home);
    return verifyLog(database).finally(() => database.close());
  }

  /** Commits and signs the log. Close the guarded upstreams first. */
  async close(): Promise<void> {
    clearInterval(this.#watch);
    this.#services.announcer.close();
    for (const { pins } of this.servers.values()) {
      pins?.stop();
    }
    await this.shared.close();
  }
}
