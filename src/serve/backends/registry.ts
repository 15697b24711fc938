// The running servers of `serve`, and who may share which.

import { setMaxListeners } from "node:events";
import { isDeepStrictEqual } from "node:util";
import type { Caller } from "../../gate/client/client-state.js";
import type { GatedConnection } from "../../gate/connection.js";
import type { Gate } from "../../gate/gate.js";
import type { Server } from "../../gate/server/server-state.js";
import { GRACE_MS, untilDeadline } from "../../upstream/deadline.js";
import type { HandshakeOptions } from "../../upstream/pool/handshake.js";
import type { PoolScope } from "../../upstream/pool/message-routing.js";
import { Pool } from "../../upstream/pool/pool.js";
import { PoolLease } from "../../upstream/pool/pool-lease.js";
import { type Refusal, refuse } from "../../wire/answer.js";
import { newRequest } from "../../wire/compose.js";
import { publicName } from "../aggregate/public-names.js";
import { backendConfigsOf, type Listed, type Reach, reachOf } from "./config.js";

export interface Visitor extends Caller {
  readonly connection: string;
  /** No other client will ever come, as on stdio. */
  readonly isAlone?: boolean;
}

/** One pool, and what the gate knows of the server behind it. */
interface Site {
  readonly listed: Listed;
  readonly reach: Reach;
  readonly pool: Pool;
  readonly server: Server;
  expiry?: NodeJS.Timeout;
}

const POOL = { min: 1, idle: 10 * 60_000, check: 30_000 };
const NEVER_OPEN = { failures: Infinity, cooldown: 0, successes: 1 };
const ASKABLE = ["roots", "sampling", "elicitation"];

export class BackendRegistry {
  readonly gate: Gate;
  readonly roster: readonly Listed[];
  /** In the order in which they were opened. */
  readonly #sites = new Map<string, Site>();
  readonly #reaches = new Map<Listed, Reach>();
  readonly #retiring = new Set<Promise<void>>();
  #isClosing = false;

  /** Throws a `PolicyError`. */
  constructor(gate: Gate) {
    this.gate = gate;
    this.roster = backendConfigsOf(gate.policy);
    for (const { name } of this.roster) {
      gate.loadOf(name);
    }
    gate.on("policy", (policy, previous) => {
      if (!isDeepStrictEqual(policy.servers, previous.servers)) {
        gate.warn('the change to "servers" takes effect at the next start.');
      }
    });
  }

  /** One server with the gate in front, for one client in one era. */
  connect(listed: Listed, visitor: Visitor, isModern: boolean): GatedConnection | Refusal {
    const site = this.#siteFor(listed, visitor, isModern);
    if (!site) {
      const message = `${listed.name} has as many clients as it may. Try again later.`;
      return refuse("overloaded", message, { retryAfterMs: 10_000 });
    }
    return this.gate.connect(site.server, new PoolLease(site.pool), {
      capabilities: {},
      ...visitor,
    });
  }

  /** Connects to each server that has no connection, to learn how it is. */
  wake(): Promise<unknown> {
    const asleep = this.roster.filter(({ name }) => {
      const { connections, fault } = this.gate.loadOf(name).condition;
      return connections === 0 && fault === undefined;
    });
    const wakeOne = async (listed: Listed): Promise<void> => {
      const site = this.#siteFor(listed, { connection: "health check" }, false);
      const tap = site && new PoolLease(site.pool);
      await Promise.all([tap?.request(newRequest("ping", {})), site?.reach.home?.settled()]);
      await tap?.close(AbortSignal.abort());
    };
    return Promise.all(asleep.map(wakeOne));
  }

  /**
   * The clients go first, and then the servers, the last opened first. `closeClients` resolves to
   * the signal that ends their time.
   */
  async close(closeClients: () => Promise<AbortSignal>): Promise<void> {
    this.#isClosing = true;
    const deadline = await closeClients();
    setMaxListeners(0, deadline);
    for (const key of [...this.#sites.keys()].reverse()) {
      await untilDeadline(this.#retire(key, deadline), deadline);
    }
    await Promise.all(this.#retiring);
  }

  #siteFor(listed: Listed, visitor: Visitor, isModern: boolean): Site | undefined {
    const scope = scopeOf(listed, visitor, isModern);
    const owner = { client: visitor.connection, user: visitor.user, everyone: "" }[scope];
    const handshakeOptions: HandshakeOptions = {
      isModern: isModern && !isHome(listed),
      capabilities: scope === "client" && !isModern ? askable(visitor) : {},
    };
    const key = JSON.stringify([listed.name, scope, owner, handshakeOptions.isModern]);
    const site =
      this.#sites.get(key) ??
      (this.#makeRoom(listed) ? this.#open(key, listed, scope, handshakeOptions) : undefined);
    clearTimeout(site?.expiry);
    return site;
  }

  #open(key: string, listed: Listed, scope: PoolScope, handshakeOptions: HandshakeOptions): Site {
    const { gate } = this;
    const { name, spec } = listed;
    const reach = this.#reaches.get(listed) ?? reachOf(gate, listed);
    const { min, idle, check, max = Math.max(1, min) } = { ...POOL, ...spec.pool };
    const isWeighted = spec.urls?.some(({ weight }) => weight !== undefined);
    const pool = new Pool({
      scope,
      handshakeOptions,
      check,
      addresses: reach.addresses,
      strategy: spec.balance ?? (isWeighted ? "weighted" : "round-robin"),
      size: { min, max, idle },
      // A home answers many calls from memory, and only the gate's own breaker can tell which.
      breaker: () => (isHome(listed) ? NEVER_OPEN : gate.policy.breaker),
      warn: (message) => gate.warn(`${name}: ${message}`),
    });
    const site: Site = {
      listed,
      reach,
      pool,
      server: gate.open({
        condition: () => pool.condition,
        shownAs: (own) => publicName(listed.prefix, own),
        lease: () => new PoolLease(pool),
        ...reach.server,
      }),
    };
    pool.on("connected", ({ result }) => site.server.pins?.noteInstructions(result.instructions));
    pool.on("toolsChanged", () => site.server.catalogue.drop());
    pool.on("unused", () => {
      const retire = (): unknown =>
        this.#isClosing || this.#retire(key, AbortSignal.timeout(GRACE_MS));
      if (scope !== "everyone") {
        site.expiry = setTimeout(retire, scope === "client" ? 0 : idle).unref();
      }
    });
    this.#reaches.set(listed, reach);
    this.#sites.set(key, site);
    return site;
  }

  #makeRoom(listed: Listed): boolean {
    const own = [...this.#sites].filter(([, site]) => site.listed === listed);
    if (own.length < this.gate.policy.http.pools || listed.spec.shared) {
      return !this.#isClosing;
    }
    const [unused] = own.find(([, { pool }]) => pool.leases.size === 0) ?? [];
    if (unused !== undefined) {
      void this.#retire(unused, AbortSignal.timeout(GRACE_MS));
    }
    return unused !== undefined && !this.#isClosing;
  }

  async #retire(key: string, deadline: AbortSignal): Promise<void> {
    const site = this.#sites.get(key);
    if (site) {
      this.#sites.delete(key);
      clearTimeout(site.expiry);
      site.server.close();
      const closing = site.pool.close(deadline);
      this.#retiring.add(closing);
      await closing.finally(() => this.#retiring.delete(closing));
    }
  }
}

/** A server is taken to keep state, and so is not shared between users, unless the policy says so. */
function scopeOf(listed: Listed, visitor: Visitor, isModern: boolean): PoolScope {
  if (isHome(listed) || (listed.spec.shared && !visitor.isAlone)) {
    return "everyone";
  }
  const canBeAsked = !isModern && Object.keys(askable(visitor)).length > 0;
  return visitor.isAlone || canBeAsked ? "client" : "user";
}

/** Tasks are left out: they could not be told apart among several servers. */
function askable({ capabilities = {} }: Visitor): HandshakeOptions["capabilities"] {
  return Object.fromEntries(
    Object.entries(capabilities).filter(([name]) => ASKABLE.includes(name)),
  );
}

function isHome({ spec }: Listed): boolean {
  return spec.type === "home-assistant";
}
