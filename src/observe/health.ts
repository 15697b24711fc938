// Checks whether a gate can do its work. Results are cached, and a single failed probe changes
// nothing.
import type { Gate } from "../gate/gate.js";
import type { JsonObject } from "../json/value.js";
import { messageOf } from "../text/failure.js";
import { type ServerStatus, serverStatuses } from "./instances.js";

export interface StoreHealth extends JsonObject {
  readonly name: string;
  readonly up: boolean;
  readonly fault?: string;
}

export interface HealthReport extends JsonObject {
  /** "degraded" means that the gate is ready, although a server or a store is down. */
  readonly status: "ok" | "degraded" | "down";
  readonly policy: string;
  readonly stores: readonly StoreHealth[];
  readonly upstreams: readonly ServerStatus[];
}

const CACHE_MS = 1000;
const PROBE_TIMEOUT_MS = 2000;
/** How many probes in a row it takes to change a verdict. */
const PROBES_TO_CHANGE = 2;

export function withProbeTimeout<T>(work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error("it did not answer in time")),
      PROBE_TIMEOUT_MS,
    );
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** An up-or-down state that changes only after several probes in a row disagree with it. */
export class DebouncedState {
  #isUp: boolean | undefined;
  #disagreements = 0;

  update(isUp: boolean): boolean {
    this.#disagreements = isUp === this.#isUp ? 0 : this.#disagreements + 1;
    if (this.#isUp === undefined || this.#disagreements >= PROBES_TO_CHANGE) {
      this.#isUp = isUp;
      this.#disagreements = 0;
    }
    return this.#isUp;
  }
}

export class Health {
  readonly #gate: Gate;
  readonly #readiness = new DebouncedState();
  #last: { readonly report: Promise<HealthReport>; expires: number } | undefined;

  constructor(gate: Gate) {
    this.#gate = gate;
  }

  report(): Promise<HealthReport> {
    if (!this.#last || this.#last.expires <= performance.now()) {
      const last = { report: this.#probe(), expires: Infinity };
      this.#last = last;
      const startExpiry = (): void => {
        last.expires = performance.now() + CACHE_MS;
      };
      last.report.then(startExpiry, startExpiry);
    }
    return this.#last.report;
  }

  /** Reports the stores as they were last probed, and the servers as they are now. */
  async detailed(): Promise<HealthReport> {
    const { status, ...report } = await this.report();
    const upstreams = serverStatuses(this.#gate);
    return { status: statusOf(status !== "down", report.stores, upstreams), ...report, upstreams };
  }

  async #probe(): Promise<HealthReport> {
    const { database, redis } = this.#gate.shared.stores;
    // QuotaResult the write lock shows that a call could be recorded, which a read would not.
    const stores = await Promise.all([
      probe("database", () => database.write(async () => undefined)),
      ...(redis ? [probe("redis", async () => (await redis()).get("health"))] : []),
    ]);
    const upstreams = serverStatuses(this.#gate);
    const isReady = stores.every(({ up }) => up) && upstreams.some(({ state }) => state !== "down");
    const status = statusOf(this.#readiness.update(isReady), stores, upstreams);
    return { status, policy: this.#gate.policy.digest, stores, upstreams };
  }
}

function statusOf(
  isReady: boolean,
  stores: readonly StoreHealth[],
  upstreams: readonly ServerStatus[],
): HealthReport["status"] {
  if (!isReady) {
    return "down";
  }
  const isHealthy =
    stores.every(({ up }) => up) && upstreams.every(({ state }) => state !== "down");
  return isHealthy ? "ok" : "degraded";
}

function probe(name: string, ask: () => Promise<unknown>): Promise<StoreHealth> {
  return withProbeTimeout(ask()).then(
    () => ({ name, up: true }),
    (error: unknown) => ({ name, up: false, fault: messageOf(error) }),
  );
}
