// A PostgreSQL database that replicas share. One lock stands in for SQLite's single writer.
import type { Client, QueryResult } from "pg";
import { networkCause } from "../text/failure.js";
import {
  type Access,
  type Connection,
  commitOrRollBack,
  type Engine,
  type SqlValue,
  type Work,
} from "./connection.js";
import { isCurrent, migrate } from "./migrations.js";
import { serviceName } from "./services.js";

/** The number is arbitrary. It only has to differ from other programs' advisory locks. */
const WRITE_LOCK = "SELECT pg_advisory_xact_lock(7151126593458103653)";

const BEGIN: Readonly<Record<Access, string>> = {
  read: "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
  write: `BEGIN ISOLATION LEVEL READ COMMITTED; ${WRITE_LOCK}`,
  "durable write": `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL synchronous_commit = on; ${WRITE_LOCK}`,
};

/** A replica that freezes while it holds the lock must not stop the others for good. */
const SET_TIMEOUTS = "SET lock_timeout = '5s'; SET idle_in_transaction_session_timeout = '10s'";
const CONNECT_MS = 3000;
const QUERY_MS = 15_000;
/**
 * A failure to connect is cached this long, so that queued work does not time out one piece at a
 * time.
 */
const FAILURE_CACHE_MS = 250;

export class Postgres implements Engine {
  readonly name: string;
  readonly exists = true;
  readonly #url: string;
  #open: PostgresConnection | undefined;
  #failure: { readonly error: Error; readonly at: number } | undefined;

  constructor(url: string) {
    this.#url = url;
    this.name = serviceName("PostgreSQL", url);
  }

  async connection(): Promise<Connection> {
    if (this.#open?.isAlive) {
      return this.#open;
    }
    if (this.#failure && performance.now() - this.#failure.at < FAILURE_CACHE_MS) {
      throw this.#failure.error;
    }
    try {
      return await this.#reopen();
    } catch (cause) {
      await this.close();
      this.#failure = { error: new Error(networkCause(cause)), at: performance.now() };
      throw this.#failure.error;
    }
  }

  transact<T>(connection: Connection, access: Access, work: Work<T>): Promise<T> {
    return commitOrRollBack(connection, async () => {
      await connection.exec(BEGIN[access]);
      return work(connection);
    });
  }

  async close(): Promise<void> {
    await this.#open?.close();
    this.#open = undefined;
  }

  async #reopen(): Promise<Connection> {
    const { Client, types } = (await import("pg")).default;
    const client = new Client({
      connectionString: this.#url,
      application_name: "gatekeeper",
      connectionTimeoutMillis: CONNECT_MS,
      query_timeout: QUERY_MS,
      keepAlive: true,
    });
    client.setTypeParser(types.builtins.INT8, Number);
    const connection = new PostgresConnection(client);
    this.#open = connection;
    await client.connect();
    await connection.exec(SET_TIMEOUTS);
    if (!(await isCurrent(connection))) {
      await this.transact(connection, "write", migrate);
    }
    return connection;
  }
}

class PostgresConnection implements Connection {
  readonly dialect = "postgres";
  isAlive = true;
  readonly #client: Client;

  constructor(client: Client) {
    this.#client = client.on("error", () => void this.close());
  }

  async exec(sql: string): Promise<void> {
    await this.#query(sql);
  }

  async run(sql: string, params: readonly SqlValue[] = []): Promise<number> {
    return (await this.#query(sql, params)).rowCount ?? 0;
  }

  async all<Row>(sql: string, params: readonly SqlValue[] = []): Promise<Row[]> {
    return (await this.#query(sql, params)).rows;
  }

  /** Does not wait for the server's reply, which never comes if its host has vanished. */
  async close(): Promise<void> {
    this.isAlive = false;
    void this.#client.end().catch(() => undefined);
  }

  async #query(sql: string, params: readonly SqlValue[] = []): Promise<QueryResult> {
    let place = 0;
    try {
      return await this.#client.query(
        sql.replaceAll("?", () => `$${++place}`),
        [...params],
      );
    } catch (error) {
      // The connection's state is known only after an ordinary error from the server. Otherwise it
      // is replaced.
      if (Reflect.get(Object(error), "severity") !== "ERROR") {
        await this.close();
      }
      throw error;
    }
  }
}
