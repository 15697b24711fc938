// The database that gatekeeper processes share. It is opened at first use.
import { join } from "node:path";
import { codeOf, messageOf } from "../text/failure.js";
import type { Access, Engine, Work } from "./connection.js";
import { Postgres } from "./postgres.js";
import { Sqlite } from "./sqlite.js";

export class StoreError extends Error {
  override readonly name = "StoreError";
}

/** Redis has failed. The audit log is in another store, so the refusal can still be recorded. */
export class RedisError extends StoreError {}

/** PostgreSQL's error classes 22 and 54 are bad data and exceeded limits. */
const DATA_ERROR_CODE = /^(SQLITE_TOOBIG|(22|54)\w{3})$/;

/** Whether the database refused a statement for the values in it, so that no retry would help. */
export function isDataError(error: unknown): boolean {
  return error instanceof StoreError && DATA_ERROR_CODE.test(codeOf(error.cause) ?? "");
}

export class Database {
  /** The state folder. */
  readonly folder: string;
  /** Where the log's signing key is. Each database has a log, and so a key, of its own. */
  readonly keyFolder: string;
  /** Whether other machines may be using it. */
  readonly isRemote: boolean;
  readonly #engine: Engine;
  #lastTask: Promise<unknown> = Promise.resolve();

  constructor(folder: string, postgresUrl?: string) {
    this.folder = folder;
    this.isRemote = postgresUrl !== undefined;
    this.keyFolder = this.isRemote ? join(folder, "postgres") : folder;
    this.#engine = postgresUrl === undefined ? new Sqlite(folder) : new Postgres(postgresUrl);
  }

  get name(): string {
    return this.#engine.name;
  }

  get exists(): boolean {
    return this.#engine.exists;
  }

  /** Runs `work` with sole use of the connection. Rejects with a `StoreError`. */
  use<T>(work: Work<T>): Promise<T> {
    return this.#enqueue(async () => {
      try {
        return await work(await this.#engine.connection());
      } catch (cause) {
        throw new StoreError(`${this.name}: ${messageOf(cause)}`, { cause });
      }
    });
  }

  /** Holds the write lock from the start, so what the work reads stays true until it commits. */
  write<T>(work: Work<T>): Promise<T> {
    return this.#transact("write", work);
  }

  /** Like `write`, and the commit and all before it also survive a power cut. */
  writeDurably<T>(work: Work<T>): Promise<T> {
    return this.#transact("durable write", work);
  }

  /** Runs `work` on a snapshot of the database, which blocks no writer. */
  read<T>(work: Work<T>): Promise<T> {
    return this.#transact("read", work);
  }

  close(): Promise<void> {
    return this.#enqueue(() => this.#engine.close());
  }

  #transact<T>(access: Access, work: Work<T>): Promise<T> {
    return this.use((connection) => this.#engine.transact(connection, access, work));
  }

  #enqueue<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#lastTask.then(task);
    this.#lastTask = result.catch(() => undefined);
    return result;
  }
}
