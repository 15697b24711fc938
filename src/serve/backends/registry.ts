// Keeps the running servers of `serve`: opens a pool when a client needs it, and closes unused ones.
import { setMaxListeners } from "node:events";
import { isDeepStrictEqual } from "node:util";
import type { GatedConnection } from "../../gate/connection.js";
import type { Gate } from "../../gate/gate.js";
import type { ServerState } from "../../gate/server/server-state.js";
import { messageOf } from "../../text/failure.js";
import type { KnownSecrets } from "../../text/secrets.js";
import { GRACE_MS, untilDeadline } from "../../upstream/close-deadline.js";
import { Pool } from "../../upstream/pool/pool.js";
import { PoolLease } from "../../upstream/pool/pool-lease.js";
import { type Refusal, refuse } from "../../wire/answer.js";
import { newRequest } from "../../wire/compose.js";
import { publicName } from "../aggregate/public-names.js";
import { type BackendConfig, backendConfigsOf } from "./config.js";
import { type ResolvedBackend, resolveBackend } from "./connection-settings.js";
import { type ClientInfo, type Sharing, sharingFor } from "./sharing.js";

/** One pool of connections, and what the gate knows of the server behind it. */
interface Backend {
  readonly config: BackendConfig;
  readonly home: ResolvedBackend["home"];
  readonly pool: Pool;
  readonly server: ServerState;
  /** This timer runs while no client uses the pool. */
  expiry?: NodeJS.Timeout;
}

const POOL_DEFAULTS = { min: 1, idle: 10 * 60_000, check: 30_000 };

export class BackendRegistry {
  readonly gate: Gate;
  readonly configs: readonly BackendConfig[];
  /** The backends are in the order in which they were opened, under their sharing keys. */
  readonly #backends = new Map<string, Backend>();
  readonly #resolved = new Map<BackendConfig, ResolvedBackend>();
  readonly #stopping = new Set<Promise<void>>();
  #isClosing = false;

  /** Throws a `PolicyError` if the policy's servers can't be served. It starts none of them. */
  constructor(gate: Gate) {
    this.gate = gate;
    this.configs = backendConfigsOf(gate.policy);
    for (const { name } of this.configs) {
      gate.groupOf(name);
    }
    gate.on("policy", (policy, previous) => {
      if (!isDeepStrictEqual(policy.servers, previous.servers)) {
        gate.warn('the change to "servers" takes effect at the next start.');
      }
    });
  }

  /** Connects one client, in one era, to a server with the gate in front of it. */
  connect(config: BackendConfig, client: ClientInfo, isModern: boolean): GatedConnection | Refusal {
    const backend = this.#backendFor(config, client, isModern);
    if (!backend) {
      const message = `${config.name} has as many clients as it may. Try again later.`;
      return refuse("overloaded", message, { retryAfterMs: 10_000 });
    }
    return this.gate.connect(backend.server, new PoolLease(backend.pool), {
      capabilities: {},
      ...client,
    });
  }

  /** The values of a server's secret variables or headers. */
  secretsOf(config: BackendConfig): KnownSecrets {
    return this.#resolve(config).server.secrets ?? new Map();
  }

  /** Pings each server that has no connection and no known fault, so that its health is known. */
  async probeUnconnected(): Promise<void> {
    const unconnected = this.configs.filter(({ name }) => {
      const { connections, fault } = this.gate.groupOf(name).condition;
      return connections === 0 && fault === undefined;
    });
    await Promise.all(unconnected.map((config) => this.#probe(config)));
  }

  /**
   * Closes the clients and then the backends, the newest first. No backend is opened meanwhile.
   *
   * @param closeClients Resolves to the deadline for the backends.
   */
  async close(closeClients: () => Promise<AbortSignal>): Promise<void> {
    this.#isClosing = true;
    const deadline = await closeClients().catch((error: unknown) => {
      this.gate.warn(`a client's connection did not close cleanly: ${messageOf(error)}`);
      return AbortSignal.timeout(GRACE_MS);
    });
    setMaxListeners(0, deadline);
    for (const key of [...this.#backends.keys()].reverse()) {
      await untilDeadline(this.#remove(key, deadline), deadline);
    }
    await Promise.all(this.#stopping);
  }

  async #probe(config: BackendConfig): Promise<void> {
    const backend = this.#backendFor(config, { connection: "health check" }, false);
    if (!backend) {
      return;
    }
    const lease = new PoolLease(backend.pool);
    try {
      await Promise.all([lease.request(newRequest("ping", {})), backend.home?.settled()]);
    } finally {
      await lease.close(AbortSignal.abort());
    }
  }

  /** Returns undefined if the client would need a new pool and there is no room for one. */
  #backendFor(config: BackendConfig, client: ClientInfo, isModern: boolean): Backend | undefined {
    const sharing = sharingFor(config, client, isModern);
    const existing = this.#backends.get(sharing.key);
    if (existing) {
      clearTimeout(existing.expiry);
      return existing;
    }
    return !this.#isClosing && this.#makeRoom(config) ? this.#open(config, sharing) : undefined;
  }

  #resolve(config: BackendConfig): ResolvedBackend {
    const resolved = this.#resolved.get(config) ?? resolveBackend(this.gate, config);
    this.#resolved.set(config, resolved);
    return resolved;
  }

  #open(config: BackendConfig, { key, scope, handshakeOptions }: Sharing): Backend {
    const { gate } = this;
    const { name, spec } = config;
    const resolved = this.#resolve(config);
    const { min, idle, check, max = Math.max(1, min) } = { ...POOL_DEFAULTS, ...spec.pool };
    const isWeighted = spec.urls?.some(({ weight }) => weight !== undefined);
    const pool = new Pool({
      scope,
      handshakeOptions,
      check,
      addresses: resolved.addresses,
      strategy: spec.balance ?? (isWeighted ? "weighted" : "round-robin"),
      size: { min, max, idle },
      warn: (message) => gate.warn(`${name}: ${message}`),
    });
    const backend: Backend = {
      config,
      home: resolved.home,
      pool,
      server: gate.open({
        condition: () => pool.condition,
        shownAs: (own) => publicName(config.prefix, own),
        lease: () => new PoolLease(pool),
        ...resolved.server,
      }),
    };
    pool.on("connected", ({ result }) =>
      backend.server.pins?.noteInstructions(result.instructions),
    );
    pool.on("toolsChanged", () => backend.server.catalogue.drop());
    pool.on("unused", () => {
      // Nobody else can use one client's own pool, but a user may come back with a new session.
      if (scope !== "everyone") {
        const delayMs = scope === "client" ? 0 : idle;
        clearTimeout(backend.expiry);
        backend.expiry = setTimeout(() => this.#evict(key), delayMs).unref();
      }
    });
    this.#backends.set(key, backend);
    return backend;
  }

  /** At the limit on a server's pools, one that no client uses is closed to make room. */
  #makeRoom(config: BackendConfig): boolean {
    const own = [...this.#backends].filter(([, backend]) => backend.config === config);
    if (own.length < this.gate.policy.http.pools || config.spec.shared) {
      return true;
    }
    const [unused] = own.find(([, { pool }]) => pool.leases.size === 0) ?? [];
    if (unused !== undefined) {
      this.#evict(unused);
    }
    return unused !== undefined;
  }

  /** During shutdown this does nothing, because `close` removes the backends in its own order. */
  #evict(key: string): void {
    if (!this.#isClosing) {
      void this.#remove(key, AbortSignal.timeout(GRACE_MS));
    }
  }

  /** This never rejects, since an eviction has no caller to tell. */
  async #remove(key: string, deadline: AbortSignal): Promise<void> {
    const backend = this.#backends.get(key);
    if (!backend) {
      return;
    }
    this.#backends.delete(key);
    const stopping = stop(backend, deadline).catch((error: unknown) => {
      this.gate.warn(`${backend.config.name} did not close cleanly: ${messageOf(error)}`);
    });
    this.#stopping.add(stopping);
    await stopping;
    this.#stopping.delete(stopping);
  }
}

async function stop({ expiry, server, pool }: Backend, deadline: AbortSignal): Promise<void> {
  clearTimeout(expiry);
  try {
    server.close();
  } finally {
    await pool.close(deadline);
  }
}
