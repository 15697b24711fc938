// A key-value table that processes share. Each kind of value has its own namespace, and each value
// expires.
import type { Connection } from "./connection.js";
import type { Database } from "./database.js";

export interface Note {
  readonly key: string;
  readonly value: string;
}

export const FOREVER = Number.POSITIVE_INFINITY;

export class KeyValueTable {
  readonly #database: Database;
  readonly #space: string;
  readonly #now: () => number;

  constructor(database: Database, space: string, now: () => number = Date.now) {
    this.#database = database;
    this.#space = space;
    this.#now = now;
  }

  /** Reading never creates the database. */
  async get(key: string): Promise<string | undefined> {
    return this.#database.exists
      ? this.#database.use((connection) => this.#get(connection, key))
      : undefined;
  }

  /** Returns the notes whose key begins with `prefix`. */
  async all(prefix = ""): Promise<Note[]> {
    const sql = `SELECT key, value FROM notes
      WHERE space = ? AND expires > ? AND substr(key, 1, CAST(? AS INTEGER)) = ? ORDER BY key`;
    const params = [this.#space, this.#now(), [...prefix].length, prefix];
    return this.#database.exists
      ? this.#database.use((connection) => connection.all(sql, params))
      : [];
  }

  set(key: string, lifetimeMs: number, value: string): Promise<void> {
    return this.update(key, lifetimeMs, () => [value, undefined]);
  }

  /** Reads and writes under the write lock. `change` may give a lifetime of its own. */
  update<T>(
    key: string,
    lifetimeMs: number,
    change: (value: string | undefined) => readonly [value: string, result: T, lifetimeMs?: number],
  ): Promise<T> {
    return this.#database.write(async (connection) => {
      const now = this.#now();
      await connection.run("DELETE FROM notes WHERE expires <= ?", [now]);
      const [value, result, lifetime = lifetimeMs] = change(await this.#get(connection, key));
      const expires = Math.min(now + lifetime, Number.MAX_SAFE_INTEGER);
      const sql = `INSERT INTO notes (space, key, value, expires) VALUES (?, ?, ?, ?)
        ON CONFLICT (space, key) DO UPDATE SET value = excluded.value, expires = excluded.expires`;
      await connection.run(sql, [this.#space, key, value, expires]);
      return result;
    });
  }

  /** Resolves to whether the note existed. */
  async remove(key: string): Promise<boolean> {
    const sql = "DELETE FROM notes WHERE space = ? AND key = ? AND expires > ?";
    const params = [this.#space, key, this.#now()];
    return this.#database.exists && (await this.#database.use((c) => c.run(sql, params))) > 0;
  }

  async #get(connection: Connection, key: string): Promise<string | undefined> {
    const sql = "SELECT value FROM notes WHERE space = ? AND key = ? AND expires > ?";
    const [note] = await connection.all<Note>(sql, [this.#space, key, this.#now()]);
    return note?.value;
  }
}
