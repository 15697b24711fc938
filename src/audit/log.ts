// Appends to the audit log. Entries that arrive together share one commit.
import { AuditTable, type Link } from "../store/audit-table.js";
import type { Connection } from "../store/connection.js";
import type { Database } from "../store/database.js";
import { messageOf } from "../text/failure.js";
import { chain, type Entry, ORIGIN, type TimedEntry } from "./chain.js";
import { signLog } from "./checkpoint.js";
import { Notary } from "./notary.js";

interface Queued extends TimedEntry {
  readonly committed?: { resolve(): void; reject(error: unknown): void };
}

const ROWS_PER_COMMIT = 256;
/** How long an entry that nobody waits for holds out for a shared commit. */
const RIDE_ALONG_MS = 10;
/** Rows newer than this could be cut off unnoticed after a crash. */
const SIGN_AFTER_MS = 1000;

export class AuditLog {
  readonly #database: Database;
  readonly #warn: (message: string) => void;
  readonly #queue: Queued[] = [];
  /** The last row that this process wrote, and to which file. Others may have appended since. */
  #last: { readonly connection: Connection; readonly row: Link } | undefined;
  #flushing: Promise<void> | undefined;
  #flushTimer: NodeJS.Timeout | undefined;
  #signTimer: NodeJS.Timeout | undefined;

  constructor(database: Database, warn: (message: string) => void) {
    this.#database = database;
    this.#warn = warn;
  }

  /** Resolves once the entry is committed. Rejects with a `StoreError`. */
  append(entry: Entry): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#queue.push({ time: new Date().toISOString(), entry, committed: { resolve, reject } });
      this.#flush();
    });
  }

  /** For an entry that no call has to wait for. */
  appendSoon(entry: Entry): void {
    this.#queue.push({ time: new Date().toISOString(), entry });
    this.#flushTimer ??= setTimeout(() => {
      this.#flushTimer = undefined;
      this.#flush();
    }, RIDE_ALONG_MS);
  }

  close(): Promise<void> {
    return this.flush();
  }

  /** Commits and signs whatever is outstanding. It never rejects. */
  async flush(): Promise<void> {
    clearTimeout(this.#flushTimer);
    this.#flushTimer = undefined;
    this.#flush();
    await this.#flushing;
    if (this.#signTimer) {
      await this.#sign();
    }
  }

  #flush(): void {
    if (!this.#flushing && this.#queue.length > 0) {
      this.#flushing = this.#drain();
    }
  }

  async #drain(): Promise<void> {
    do {
      const batch = this.#queue.splice(0, ROWS_PER_COMMIT);
      try {
        await this.#commit(batch);
        this.#signTimer ??= setTimeout(() => void this.#sign(), SIGN_AFTER_MS).unref();
        for (const { committed } of batch) {
          committed?.resolve();
        }
      } catch (error) {
        this.#warn(`cannot write the audit log: ${messageOf(error)}`);
        // Those in line behind would each wait for the same failure in turn.
        for (const { committed } of [...batch, ...this.#queue.splice(0)]) {
          committed?.reject(error);
        }
      }
    } while (this.#queue.some((queued) => queued.committed || !this.#flushTimer));
    this.#flushing = undefined;
  }

  /** A lone writer needs one statement. Only when another got in between is the lock taken. */
  async #commit(batch: readonly TimedEntry[]): Promise<void> {
    const isCommitted = await this.#database.use(async (connection) => {
      const last = this.#last;
      if (last?.connection !== connection || connection.dialect !== "sqlite") {
        return false;
      }
      const rows = chain(last.row, batch);
      const isNext = await new AuditTable(connection).appendIfNext(rows);
      this.#last = isNext ? { connection, row: rows.at(-1) ?? last.row } : undefined;
      return isNext;
    });
    if (!isCommitted) {
      this.#last = await this.#database.write(async (connection) => {
        new Notary(this.#database.keyFolder).setUp();
        return { connection, row: await appendLocked(new AuditTable(connection), batch) };
      });
    }
  }

  async #sign(): Promise<void> {
    clearTimeout(this.#signTimer);
    this.#signTimer = undefined;
    await signLog(this.#database).catch((error: unknown) =>
      this.#warn(`cannot sign the audit log: ${messageOf(error)}`),
    );
  }
}

/** Appends inside a transaction that already holds the write lock. Returns the last row. */
export async function appendLocked(
  table: AuditTable,
  entries: readonly TimedEntry[],
): Promise<Link> {
  const last = (await table.last()) ?? ORIGIN;
  const rows = chain(last, entries);
  await table.append(rows);
  return rows.at(-1) ?? last;
}
