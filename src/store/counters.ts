// Sliding-window counters that hold across processes and restarts.
import type { Connection } from "./connection.js";
import type { Database } from "./database.js";
import { roomFor } from "./totals.js";

export interface Quota {
  readonly bucket: string;
  readonly limit: number;
  readonly windowMs: number;
  /** With an amount, which may not exceed the limit, the quota adds up amounts and not uses. */
  readonly amount?: number;
}

/** What keeps a quota from being taken. */
interface Shortage {
  readonly retryAfterMs: number;
  /** How much of the limit is unspent. */
  readonly left: number;
}

export type QuotaResult<Q extends Quota> =
  | { readonly taken: true; readonly giveBack: () => Promise<void> }
  | ({ readonly taken: false; readonly spent: Q } & Shortage);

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
      let longest: ({ spent: Q } & Shortage) | undefined;
      for (const quota of quotas) {
        const shortageOf = quota.amount === undefined ? shortageOfUses : shortageOfAmount;
        const shortage = await shortageOf(connection, quota, now);
        if (shortage.retryAfterMs > (longest?.retryAfterMs ?? 0)) {
          longest = { spent: quota, ...shortage };
        }
      }
      if (longest) {
        return { taken: false, ...longest };
      }
      const uses: Use[] = [];
      for (const [bucket, windowMs] of new Map(quotas.map((one) => [rowName(one), one.windowMs]))) {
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

/**
 * An amount is stored after the bucket's name. A column of its own would need a new database
 * format, which the older releases that share the file could not open.
 */
function rowName({ bucket, amount }: Quota): string {
  return amount === undefined ? bucket : `${bucket}\t${amount}`;
}

async function shortageOfAmount(
  connection: Connection,
  { bucket, limit, windowMs, amount = 0 }: Quota,
  now: number,
): Promise<Shortage> {
  // A line feed sorts right after a tab, so this range holds the bucket's rows and no others.
  const [from, to] = [`${bucket}\t`, `${bucket}\n`];
  const latest = now + windowMs;
  const cap = "UPDATE rate_uses SET expires = ? WHERE bucket > ? AND bucket < ? AND expires > ?";
  await connection.run(cap, [latest, from, to, latest]);
  const rows = await connection.all<{ bucket: string; expires: number }>(
    "SELECT bucket, expires FROM rate_uses WHERE bucket > ? AND bucket < ? ORDER BY expires DESC",
    [from, to],
  );
  const spent = rows.map((row) => ({ ...row, amount: Number(row.bucket.slice(from.length)) }));
  const { left, fitsAt = now } = roomFor(amount, limit, spent);
  return { retryAfterMs: fitsAt - now, left };
}

async function shortageOfUses(
  connection: Connection,
  quota: Quota,
  now: number,
): Promise<Shortage> {
  // After the clock is set back, uses would expire too late, so they are capped at one window from
  // now.
  const latest = now + quota.windowMs;
  const cap = "UPDATE rate_uses SET expires = ? WHERE bucket = ? AND expires > ?";
  await connection.run(cap, [latest, quota.bucket, latest]);
  const [blocking] = await connection.all<{ expires: number }>(
    "SELECT expires FROM rate_uses WHERE bucket = ? ORDER BY expires DESC LIMIT 1 OFFSET ?",
    [quota.bucket, quota.limit - 1],
  );
  return { retryAfterMs: blocking ? blocking.expires - now : 0, left: 0 };
}
