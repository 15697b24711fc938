// Sliding-window counters that hold across processes and restarts.
import type { Connection } from "./connection.js";
import type { Database } from "./database.js";

export interface Quota {
  readonly bucket: string;
  readonly limit: number;
  readonly windowMs: number;
}

export type QuotaResult<Q extends Quota> =
  | { readonly taken: true; readonly giveBack: () => Promise<void> }
  | { readonly taken: false; readonly spent: Q; readonly retryAfterMs: number };

interface Use {
  readonly id: number;
}

export interface Counters {
  /** Takes one use from every quota, or from none of them. Rejects with a `StoreError`. */
  take<Q extends Quota>(quotas: readonly Q[]): Promise<QuotaResult<Q>>;
}

export class SqlCounters implements Counters {
  readonly #database: Database;
  readonly #now: () => number;

  constructor(database: Database, now: () => number = Date.now) {
    this.#database = database;
    this.#now = now;
  }

  take<Q extends Quota>(quotas: readonly Q[]): Promise<QuotaResult<Q>> {
    return this.#database.write(async (connection) => {
      const now = this.#now();
      await connection.run("DELETE FROM rate_uses WHERE expires <= ?", [now]);
      let longest: { spent: Q; retryAfterMs: number } | undefined;
      for (const quota of quotas) {
        const retryAfterMs = await waitFor(connection, quota, now);
        if (retryAfterMs > (longest?.retryAfterMs ?? 0)) {
          longest = { spent: quota, retryAfterMs };
        }
      }
      if (longest) {
        return { taken: false, ...longest };
      }
      const uses: Use[] = [];
      for (const [bucket, windowMs] of new Map(quotas.map((one) => [one.bucket, one.windowMs]))) {
        const sql = "INSERT INTO rate_uses (bucket, expires) VALUES (?, ?) RETURNING id";
        uses.push(...(await connection.all<Use>(sql, [bucket, now + windowMs])));
      }
      return { taken: true, giveBack: () => this.#remove(uses) };
    });
  }

  #remove(uses: readonly Use[]): Promise<void> {
    return this.#database.write(async (connection) => {
      for (const { id } of uses) {
        await connection.run("DELETE FROM rate_uses WHERE id = ?", [id]);
      }
    });
  }
}

/** Returns the milliseconds until the quota has room again. */
async function waitFor(connection: Connection, quota: Quota, now: number): Promise<number> {
  // After the clock is set back, uses would expire too late, so they are capped at one window from
  // now.
  const latest = now + quota.windowMs;
  const cap = "UPDATE rate_uses SET expires = ? WHERE bucket = ? AND expires > ?";
  await connection.run(cap, [latest, quota.bucket, latest]);
  const [blocking] = await connection.all<{ expires: number }>(
    "SELECT expires FROM rate_uses WHERE bucket = ? ORDER BY expires DESC LIMIT 1 OFFSET ?",
    [quota.bucket, quota.limit - 1],
  );
  return blocking ? blocking.expires - now : 0;
}
