// Sliding-window counters that hold across processes and restarts.
import type { Connection } from "./connection.js";
import type { Database } from "./database.js";

export interface Quota {
  readonly bucket: string;
  readonly limit: number;
  readonly windowMs: number;
}

export type Taking<Q extends Quota> =
  | { readonly taken: true; readonly giveBack: () => Promise<void> }
  | { readonly taken: false; readonly spent: Q; readonly retryAfterMs: number };

export class Counters {
  readonly #database: Database;
  readonly #now: () => number;

  constructor(database: Database, now: () => number = Date.now) {
    this.#database = database;
    this.#now = now;
  }

  /** Takes one use from every quota, or from none of them. */
  take<Q extends Quota>(quotas: readonly Q[]): Promise<Taking<Q>> {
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
      const uses = await connection.all<{ id: number }>(
        `INSERT INTO rate_uses (bucket, expires)
         SELECT DISTINCT value ->> 0, value ->> 1 FROM json_each(?) RETURNING id`,
        [JSON.stringify(quotas.map(({ bucket, windowMs }) => [bucket, now + windowMs]))],
      );
      return { taken: true, giveBack: () => this.#remove(uses.map((use) => use.id)) };
    });
  }

  async #remove(ids: readonly number[]): Promise<void> {
    const sql = "DELETE FROM rate_uses WHERE id IN (SELECT value FROM json_each(?))";
    await this.#database.use((connection) => connection.run(sql, [JSON.stringify(ids)]));
  }
}

/** Milliseconds until the quota has room again. */
async function waitFor(connection: Connection, quota: Quota, now: number): Promise<number> {
  // After the clock is set back, no use may be further off than one window.
  const latest = now + quota.windowMs;
  const cap = "UPDATE rate_uses SET expires = ? WHERE bucket = ? AND expires > ?";
  await connection.run(cap, [latest, quota.bucket, latest]);
  const [blocking] = await connection.all<{ expires: number }>(
    "SELECT expires FROM rate_uses WHERE bucket = ? ORDER BY expires DESC LIMIT 1 OFFSET ?",
    [quota.bucket, quota.limit - 1],
  );
  return blocking ? blocking.expires - now : 0;
}
