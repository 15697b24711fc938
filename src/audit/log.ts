// Appends to the audit log. Entries that arrive together share one commit.
import { type AuditRow, AuditTable, type Link } from "../store/audit-table.js";
import type { Database, Work } from "../store/database.js";
import { messageOf } from "../text/failure.js";
import { chain, type Entry, ORIGIN, type TimedEntry } from "./chain.js";
import { signLog } from "./checkpoint.js";
import { Notary } from "./notary.js";

interface Queued extends TimedEntry {
  readonly committed?: { resolve(): void; reject(error: unknown): void };
}

/** Keeps the number of distinct prepared statements small. */
const ROWS_PER_COMMIT = 64;
/** How long an entry that nobody waits for holds out for a shared commit. */
const RIDE_ALONG_MS = 10;
/** Rows newer than this could be cut off unnoticed after a crash. */
const SIGN_AFTER_MS = 1000;

export class AuditLog {
  readonly #database: Database;
  readonly #warn: (message: string) => void;
  readonly #queue: Queued[] = [];
  /** The last row that this process wrote. Others may have appended since. */
  #last: Link | undefined;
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

  /** Commits and signs whatever is outstanding. */
  async close(): Promise<void> {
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
        this.#last = await this.#commit(batch);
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
  async #commit(batch: readonly TimedEntry[]): Promise<Link | undefined> {
    const last = this.#last;
    if (last) {
      const rows = chain(last, batch);
      const append: Work<boolean> = (connection) =>
        new AuditTable(connection).appendAfter(last, rows);
      if (await this.#database.use(append)) {
        return rows.at(-1);
      }
    }
    return this.#database.write((connection) => {
      new Notary(this.#database.folder).setUp();
      return appendLocked(new AuditTable(connection), batch);
    });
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
): Promise<AuditRow | undefined> {
  const last = await table.last();
  const rows = chain(last ?? ORIGIN, entries);
  if (!(await table.appendAfter(last, rows))) {
    throw new Error("the audit table did not take the new rows.");
  }
  return rows.at(-1);
}
