// Chains entries to the end of the log and commits them, each at most once.
import { type AuditRow, AuditTable, type ChainLink } from "../store/audit-table.js";
import type { Connection } from "../store/connection.js";
import type { Database } from "../store/database.js";
import { chain, ORIGIN } from "./chain.js";
import { KeyStore } from "./key-store.js";
import type { QueuedEntry } from "./queue.js";

export class ChainWriter {
  readonly #database: Database;
  /** The last row that this process wrote, and to which file. Others may have appended since. */
  #last: { readonly connection: Connection; readonly row: ChainLink } | undefined;

  constructor(database: Database) {
    this.#database = database;
  }

  /**
   * Rejects with a `StoreError`. The commit may have gone through all the same, so the entries are
   * marked `unconfirmed`, and are looked for in the log before they are written again.
   */
  async commit(batch: readonly QueuedEntry[]): Promise<void> {
    let sent: { entries: readonly QueuedEntry[]; row: ChainLink | undefined } | undefined;
    const rowsFor: RowsFor = (last, entries) => {
      const rows = chain(last, entries);
      sent = { entries, row: rows.at(-1) };
      return rows;
    };
    try {
      if (!(await this.#appendIfLastWriter(batch, rowsFor))) {
        // The insert is known to have done nothing.
        sent = undefined;
        await this.#appendUnderLock(batch, rowsFor);
      }
    } catch (error) {
      const link = sent?.row && { seq: sent.row.seq, hash: sent.row.hash };
      for (const queued of sent?.entries ?? []) {
        queued.unconfirmed = link;
      }
      throw error;
    }
  }

  /** A lone writer to SQLite needs one statement. It fails if another writer got in between. */
  #appendIfLastWriter(batch: readonly QueuedEntry[], rowsFor: RowsFor): Promise<boolean> {
    return this.#database.use(async (connection) => {
      const last = this.#last;
      const isRetry = batch.some(({ unconfirmed }) => unconfirmed);
      if (isRetry || last?.connection !== connection || connection.dialect !== "sqlite") {
        return false;
      }
      const rows = rowsFor(last.row, batch);
      const isNext = await new AuditTable(connection).appendIfNext(rows);
      this.#last = isNext ? { connection, row: rows.at(-1) ?? last.row } : undefined;
      return isNext;
    });
  }

  /** An earlier transaction held this lock too, so by now it has committed or never will. */
  async #appendUnderLock(batch: readonly QueuedEntry[], rowsFor: RowsFor): Promise<void> {
    this.#last = await this.#database.write(async (connection) => {
      new KeyStore(this.#database.keyFolder).setUp();
      const table = new AuditTable(connection);
      const last = (await table.last()) ?? ORIGIN;
      const rows = rowsFor(last, await notYetIn(table, batch));
      await table.append(rows);
      return { connection, row: rows.at(-1) ?? last };
    });
  }
}

type RowsFor = (last: ChainLink, entries: readonly QueuedEntry[]) => AuditRow[];

/** A commit is atomic, so its last row is in the log exactly if all of its entries are. */
async function notYetIn(table: AuditTable, batch: readonly QueuedEntry[]): Promise<QueuedEntry[]> {
  const committed = new Set<ChainLink | undefined>();
  for (const link of new Set(batch.map(({ unconfirmed }) => unconfirmed))) {
    if (link && (await table.holds(link))) {
      committed.add(link);
    }
  }
  return batch.filter(({ unconfirmed }) => !committed.has(unconfirmed));
}
