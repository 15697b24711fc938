// The SQLite file that all of a user's gatekeeper processes share. It is opened at first use.
import { closeSync, existsSync, openSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../text/failure.js";
import { type Connection, connect } from "./connection.js";
import { createStateFolder } from "./home.js";
import { isCurrent, migrate } from "./migrations.js";

export type Work<T> = (connection: Connection) => Promise<T>;

export class StoreError extends Error {
  override readonly name = "StoreError";
}

const LOCK_WAIT_MS = 5000;

export class Database {
  readonly folder: string;
  readonly file: string;
  #open: { readonly connection: Connection; readonly inode: number | undefined } | undefined;
  #lastInLine: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    this.folder = folder;
    this.file = join(folder, "gatekeeper.db");
  }

  get exists(): boolean {
    return existsSync(this.file);
  }

  /** Has the connection to itself until the work is done. Rejects with a `StoreError`. */
  use<T>(work: Work<T>): Promise<T> {
    return this.#inTurn(async () => {
      try {
        return await work(await this.#connection());
      } catch (cause) {
        throw new StoreError(`${this.file}: ${messageOf(cause)}`, { cause });
      }
    });
  }

  /** Holds the write lock from the start, so what the work reads stays true until it commits. */
  write<T>(work: Work<T>): Promise<T> {
    return this.use((connection) => transact(connection, "BEGIN IMMEDIATE", work));
  }

  /** Like `write`, and the commit and all before it also survive a power cut. */
  writeDurably<T>(work: Work<T>): Promise<T> {
    return this.use(async (connection) => {
      await connection.exec("PRAGMA synchronous = FULL");
      try {
        return await transact(connection, "BEGIN IMMEDIATE", work);
      } finally {
        await connection.exec("PRAGMA synchronous = NORMAL");
      }
    });
  }

  /** Sees one unchanging state of the file, and holds up no writer. */
  read<T>(work: Work<T>): Promise<T> {
    return this.use((connection) => transact(connection, "BEGIN", work));
  }

  close(): Promise<void> {
    return this.#inTurn(() => this.#disconnect());
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#lastInLine.then(task);
    this.#lastInLine = result.catch(() => undefined);
    return result;
  }

  async #connection(): Promise<Connection> {
    // Writes to a deleted file succeed and are lost, so make sure it is still the one we opened.
    if (this.#open && this.#open.inode === this.#inode()) {
      return this.#open.connection;
    }
    await this.#disconnect();
    createOwnerOnly(this.folder, this.file);
    const connection = await connect(this.file);
    try {
      await prepare(connection);
    } catch (error) {
      await connection.close();
      throw error;
    }
    this.#open = { connection, inode: this.#inode() };
    return connection;
  }

  #inode(): number | undefined {
    return statSync(this.file, { throwIfNoEntry: false })?.ino;
  }

  async #disconnect(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    await open?.connection.close();
  }
}

/** SQLite would create the file readable by all. Its side files copy this one's mode. */
function createOwnerOnly(folder: string, file: string): void {
  createStateFolder(folder);
  // Closing a descriptor drops this process's locks on the file, so never open an existing one.
  if (!existsSync(file)) {
    closeSync(openSync(file, "a", 0o600));
  }
}

async function prepare(connection: Connection): Promise<void> {
  await connection.exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}`);
  await useWriteAheadLog(connection);
  await connection.exec("PRAGMA synchronous = NORMAL; PRAGMA secure_delete = ON");
  if (!(await isCurrent(connection))) {
    await transact(connection, "BEGIN IMMEDIATE", migrate);
  }
}

/** When several processes switch a new file at once, SQLite fails the losers without waiting. */
async function useWriteAheadLog(connection: Connection): Promise<void> {
  const deadline = performance.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      return await connection.exec("PRAGMA journal_mode = WAL");
    } catch (error) {
      if (!messageOf(error).includes("database is locked") || performance.now() > deadline) {
        throw error;
      }
      await sleep(10 + Math.random() * 40);
    }
  }
}

async function transact<T>(connection: Connection, begin: string, work: Work<T>): Promise<T> {
  await connection.run(begin);
  try {
    const result = await work(connection);
    await connection.run("COMMIT");
    return result;
  } catch (error) {
    // After some errors SQLite has rolled back already, and says so.
    await connection.exec("ROLLBACK").catch(() => undefined);
    throw error;
  }
}
