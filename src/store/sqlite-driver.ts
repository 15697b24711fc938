// One SQLite connection, from the `sqlite3` package or, failing that, from Node itself.

import { createRequire } from "node:module";
import type Sqlite3 from "sqlite3";
import { messageOf } from "../text/failure.js";
import type { Connection, SqlValue } from "./connection.js";

/** The part of `node:sqlite` that is used here. Node 20's typings do not have that module. */
interface NodeSqlite {
  DatabaseSync: new (
    file: string,
  ) => {
    exec(sql: string): void;
    close(): void;
    prepare(sql: string): {
      run(...params: SqlValue[]): { changes: number };
      all<Row>(...params: SqlValue[]): Row[];
    };
  };
}

const require = createRequire(import.meta.url);

/** An install with scripts blocked leaves `sqlite3` without its binary. */
export async function connect(file: string): Promise<Connection> {
  let sqlite3: typeof Sqlite3;
  try {
    sqlite3 = require("sqlite3");
  } catch (error) {
    return connectBuiltIn(file, error);
  }
  const database = await settle<Sqlite3.Database>((done) => {
    const opening = new sqlite3.Database(file, (error) => done(error, opening));
  });
  return new AddonConnection(database);
}

class AddonConnection implements Connection {
  readonly dialect = "sqlite";
  readonly #database: Sqlite3.Database;
  readonly #statements = new Map<string, Sqlite3.Statement>();

  constructor(database: Sqlite3.Database) {
    this.#database = database;
  }

  exec(sql: string): Promise<void> {
    return settle((done) => this.#database.exec(sql, done));
  }

  run(sql: string, params: readonly SqlValue[] = []): Promise<number> {
    return this.#step(sql, (statement, done) =>
      statement.run(params, function (this: Sqlite3.RunResult, error: Error | null) {
        done(error, this.changes);
      }),
    );
  }

  all<Row>(sql: string, params: readonly SqlValue[] = []): Promise<Row[]> {
    return this.#step(sql, (statement, done) => statement.all<Row>(params, done));
  }

  async close(): Promise<void> {
    await Promise.all([...this.#statements.keys()].map((sql) => this.#discard(sql)));
    await settle<void>((done) => this.#database.close(done));
  }

  async #step<T>(
    sql: string,
    step: (statement: Sqlite3.Statement, done: Done<T>) => void,
  ): Promise<T> {
    const statement = this.#statements.get(sql) ?? (await this.#prepare(sql));
    try {
      return await settle<T>((done) => step(statement, done));
    } catch (error) {
      // A statement that failed halfway may still hold a lock.
      await this.#discard(sql);
      throw error;
    }
  }

  async #prepare(sql: string): Promise<Sqlite3.Statement> {
    const statement = await settle<Sqlite3.Statement>((done) => {
      const preparing = this.#database.prepare(sql, (error) => done(error, preparing));
    });
    this.#statements.set(sql, statement);
    return statement;
  }

  #discard(sql: string): Promise<void> {
    const statement = this.#statements.get(sql);
    this.#statements.delete(sql);
    return new Promise((resolve) => (statement ? statement.finalize(() => resolve()) : resolve()));
  }
}

type Done<T> = (error: Error | null, value: T) => void;

function settle<T>(start: (done: Done<T>) => void): Promise<T> {
  return new Promise((resolve, reject) =>
    start((error, value) => (error ? reject(error) : resolve(value))),
  );
}

function connectBuiltIn(file: string, addonError: unknown): Connection {
  const database = new (loadBuiltIn(addonError).DatabaseSync)(file);
  const statements = new Map<string, ReturnType<typeof database.prepare>>();
  const prepared = (sql: string): ReturnType<typeof database.prepare> => {
    // The SQLite in Node 22 and 24 may be too old for `jsonb_each`, which is the faster of the two.
    const statement =
      statements.get(sql) ?? database.prepare(sql.replace("jsonb_each", "json_each"));
    statements.set(sql, statement);
    return statement;
  };
  return {
    dialect: "sqlite",
    exec: async (sql) => database.exec(sql),
    run: async (sql, params = []) => prepared(sql).run(...params).changes,
    all: async (sql, params = []) => prepared(sql).all(...params),
    close: async () => database.close(),
  };
}

function loadBuiltIn(addonError: unknown): NodeSqlite {
  try {
    return require("node:sqlite");
  } catch {
    const [cause] = messageOf(addonError).split("\n");
    throw new Error(
      `the sqlite3 package did not load (${cause}). Run "npm rebuild sqlite3", or use Node 22.13 or later.`,
    );
  }
}
