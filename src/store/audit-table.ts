// The SQL for the audit log and its checkpoints.
import { messageOf } from "../text/failure.js";
import type { Connection, SqlValue } from "./connection.js";

export interface AuditRow {
  readonly seq: number;
  readonly time: string;
  readonly kind: string;
  readonly call: string | null;
  readonly user: string | null;
  readonly server: string | null;
  readonly method: string | null;
  readonly tool: string | null;
  readonly verdict: string | null;
  readonly tier: string | null;
  readonly rule: string | null;
  readonly policy: string | null;
  readonly approver: string | null;
  readonly reason: string | null;
  readonly latency_ms: number | null;
  readonly detail: string | null;
  readonly arguments: string | null;
  readonly original: string | null;
  readonly state: string | null;
  readonly salt: string | null;
  readonly digest: string | null;
  readonly hash: string;
}

/** A row's place in the chain. */
export interface ChainLink {
  readonly seq: number;
  readonly hash: string;
}

export interface Checkpoint extends ChainLink {
  readonly signature: string;
}

export interface AuditFilter {
  /** ISO times; `since` is included and `until` is not. */
  readonly since?: string;
  readonly until?: string;
  readonly user?: string;
  readonly server?: string;
  readonly tool?: string;
  readonly verdict?: string;
  readonly kind?: string;
  readonly call?: string;
}

const PLAIN_COLUMNS = [
  "seq",
  "time",
  "kind",
  "call",
  "user",
  "server",
  "method",
  "tool",
  "verdict",
  "tier",
  "rule",
  "policy",
  "approver",
  "reason",
  "latency_ms",
  "detail",
] as const;

/** These JSON columns enter the chain only through `digest`, so they can be erased. */
export const SEALED_COLUMNS = ["arguments", "original", "state"] as const;

export const COLUMNS = [...PLAIN_COLUMNS, ...SEALED_COLUMNS, "salt", "digest", "hash"] as const;

const CONDITIONS: Readonly<Record<keyof AuditFilter, string>> = {
  since: "time >= ?",
  until: "time < ?",
  user: '"user" = ?',
  server: "server = ?",
  tool: "tool = ?",
  verdict: "verdict = ?",
  kind: "kind = ?",
  call: "call = ?",
};

const PAGE_ROWS = 256;

/**
 * The rows come as one JSON parameter, since binding a parameter costs more than storing it. The
 * condition keeps a writer from reusing a pruned `seq`, as pruning leaves a checkpoint beyond it.
 */
const APPEND = `INSERT INTO audit (${COLUMNS.join(",")})
  SELECT ${COLUMNS.map(unpacking).join(",")} FROM jsonb_each(?)
  WHERE NOT EXISTS (SELECT 1 FROM checkpoints WHERE seq >= ?)`;

const APPEND_IN_POSTGRES = `INSERT INTO audit SELECT * FROM json_populate_recordset(NULL::audit, ?)`;

export class AuditTable {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async first(): Promise<ChainLink | undefined> {
    return this.#one("SELECT seq, hash FROM audit ORDER BY seq LIMIT 1");
  }

  async last(): Promise<ChainLink | undefined> {
    return this.#one("SELECT seq, hash FROM audit ORDER BY seq DESC LIMIT 1");
  }

  async row(seq: number): Promise<AuditRow | undefined> {
    return this.#one("SELECT * FROM audit WHERE seq = ?", [seq]);
  }

  /** Whether the chain passes through this link. A link whose place has been pruned counts as held. */
  async holds({ seq, hash }: ChainLink): Promise<boolean> {
    const isPruned = seq < ((await this.first())?.seq ?? 1);
    return isPruned || (await this.row(seq))?.hash === hash;
  }

  /** Appends rows. The caller has to hold the write lock and to have read the last row under it. */
  async append(rows: readonly AuditRow[]): Promise<void> {
    await (this.#connection.dialect === "sqlite"
      ? this.#connection.run(APPEND, [packed(rows), null])
      : this.#connection.run(APPEND_IN_POSTGRES, [JSON.stringify(rows)]));
  }

  /**
   * Appends in one atomic statement, and returns false if the first row's `seq` has been taken.
   * This works only in SQLite, where every statement that writes waits for the write lock.
   */
  async appendIfNext(rows: readonly AuditRow[]): Promise<boolean> {
    try {
      return (await this.#connection.run(APPEND, [packed(rows), rows[0]?.seq ?? 0])) > 0;
    } catch (error) {
      if (messageOf(error).includes("UNIQUE constraint failed")) {
        return false;
      }
      throw error;
    }
  }

  /** Returns the next page of rows, which is empty at the end of the log. */
  pageAfter(seq: number, filter: AuditFilter = {}): Promise<AuditRow[]> {
    const { sql, params } = conditionsOf(filter);
    return this.#connection.all(
      `SELECT * FROM audit WHERE seq > ? AND ${sql} ORDER BY seq LIMIT ${PAGE_ROWS}`,
      [seq, ...params],
    );
  }

  /** Returns the `seq` after which exactly `count` rows match, or 0 if there are not that many. */
  async startOfLast(count: number, filter: AuditFilter): Promise<number> {
    const { sql, params } = conditionsOf(filter);
    const row = await this.#one<ChainLink>(
      `SELECT seq FROM audit WHERE ${sql} ORDER BY seq DESC LIMIT 1 OFFSET ?`,
      [...params, count],
    );
    return row?.seq ?? 0;
  }

  /** Returns the row before the first one that is not older than `time`. */
  async lastBefore(time: string): Promise<ChainLink | undefined> {
    const kept = await this.#one<ChainLink>(
      "SELECT seq FROM audit WHERE time >= ? ORDER BY seq LIMIT 1",
      [time],
    );
    return kept ? this.row(kept.seq - 1) : this.last();
  }

  async lastPrune(): Promise<AuditRow | undefined> {
    return this.#one("SELECT * FROM audit WHERE kind = 'prune' ORDER BY seq DESC LIMIT 1");
  }

  async removeThrough(seq: number): Promise<number> {
    await this.#connection.run("DELETE FROM checkpoints WHERE seq <= ?", [seq]);
    return this.#connection.run("DELETE FROM audit WHERE seq <= ?", [seq]);
  }

  eraseThrough(seq: number): Promise<number> {
    const blanks = [...SEALED_COLUMNS, "salt"].map((column) => `${column} = NULL`).join(", ");
    return this.#connection.run(`UPDATE audit SET ${blanks} WHERE seq <= ? AND salt IS NOT NULL`, [
      seq,
    ]);
  }

  async addCheckpoint({ seq, hash, signature }: Checkpoint): Promise<void> {
    const sql =
      "INSERT INTO checkpoints (seq, hash, signature) VALUES (?, ?, ?) ON CONFLICT DO NOTHING";
    await this.#connection.run(sql, [seq, hash, signature]);
  }

  checkpointsBetween(after: number, through: number): Promise<Checkpoint[]> {
    const sql = "SELECT * FROM checkpoints WHERE seq > ? AND seq <= ? ORDER BY seq LIMIT 1000";
    return this.#connection.all(sql, [after, through]);
  }

  /** Overwrites the old copies of changed rows. Returns false if a reader prevented that. */
  async scrub(): Promise<boolean> {
    if (this.#connection.dialect === "postgres") {
      await this.#connection.exec("VACUUM audit");
      return true;
    }
    const result = await this.#one<{ busy: number }>("PRAGMA wal_checkpoint(TRUNCATE)");
    return result?.busy === 0;
  }

  async #one<Row>(sql: string, params?: readonly SqlValue[]): Promise<Row | undefined> {
    const [row] = await this.#connection.all<Row>(sql, params);
    return row;
  }
}

export function conditionsOf(filter: AuditFilter): { sql: string; params: string[] } {
  const values: Readonly<Record<string, string | undefined>> = { ...filter };
  const given = Object.entries(CONDITIONS).filter(([name]) => values[name] !== undefined);
  return {
    sql: ["TRUE", ...given.map(([, condition]) => condition)].join(" AND "),
    params: given.flatMap(([name]) => values[name] ?? []),
  };
}

/**
 * Latency is sent in whole microseconds, because SQLite might parse a fraction one bit differently.
 */
function packed(rows: readonly AuditRow[]): string {
  const pack = (row: AuditRow, column: keyof AuditRow): SqlValue =>
    column === "latency_ms" ? row[column] && Math.round(row[column] * 1000) : row[column];
  return JSON.stringify(rows.map((row) => COLUMNS.map((column) => pack(row, column))));
}

function unpacking(column: keyof AuditRow, at: number): string {
  return column === "latency_ms" ? `(value ->> ${at}) / 1000.0` : `value ->> ${at}`;
}
