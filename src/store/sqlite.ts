// The SQLite file that all of a user's gatekeeper processes share.
import { closeSync, existsSync, openSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../text/failure.js";
import { Backoff } from "../time/backoff.js";
import {
  type Access,
  type Connection,
  commitOrRollBack,
  type Engine,
  type Work,
} from "./connection.js";
import { createStateFolder } from "./home.js";
import { isCurrent, migrate } from "./migrations.js";
import { connect } from "./sqlite-driver.js";

const LOCK_WAIT_MS = 5000;

export class Sqlite implements Engine {
  readonly name: string;
  readonly #folder: string;
  #open: { readonly connection: Connection; readonly inode: number | undefined } | undefined;

  constructor(folder: string) {
    this.#folder = folder;
    this.name = join(folder, "gatekeeper.db");
  }

  get exists(): boolean {
    return existsSync(this.name);
  }

  /**
   * Reopens the file if it was deleted or replaced, since writes to a deleted file succeed and are
   * lost.
   */
  connection(): Connection | Promise<Connection> {
    return this.#open && this.#open.inode === this.#inode()
      ? this.#open.connection
      : this.#reopen();
  }

  async transact<T>(connection: Connection, access: Access, work: Work<T>): Promise<T> {
    if (access !== "durable write") {
      await connection.run(access === "read" ? "BEGIN" : "BEGIN IMMEDIATE");
      return commitOrRollBack(connection, work);
    }
    await connection.exec("PRAGMA synchronous = FULL");
    try {
      return await this.transact(connection, "write", work);
    } finally {
      await connection.exec("PRAGMA synchronous = NORMAL");
    }
  }

  async close(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    await open?.connection.close();
  }

  async #reopen(): Promise<Connection> {
    await this.close();
    createOwnerOnly(this.#folder, this.name);
    const connection = await connect(this.name);
    try {
      await connection.exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}`);
      await useWriteAheadLog(connection);
      await connection.exec("PRAGMA synchronous = NORMAL; PRAGMA secure_delete = ON");
      if (!(await isCurrent(connection))) {
        await this.transact(connection, "write", migrate);
      }
    } catch (error) {
      await connection.close();
      throw error;
    }
    this.#open = { connection, inode: this.#inode() };
    return connection;
  }

  #inode(): number | undefined {
    return statSync(this.name, { throwIfNoEntry: false })?.ino;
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

/** When several processes switch a new file at once, SQLite fails the losers without waiting. */
async function useWriteAheadLog(connection: Connection): Promise<void> {
  const deadline = performance.now() + LOCK_WAIT_MS;
  const backoff = new Backoff({ firstMs: 20, longestMs: 50, jitter: true });
  for (;;) {
    try {
      return await connection.exec("PRAGMA journal_mode = WAL");
    } catch (error) {
      if (!messageOf(error).includes("database is locked") || performance.now() > deadline) {
        throw error;
      }
      await sleep(backoff.fail());
    }
  }
}
