// What the tables need of a database, be it SQLite or PostgreSQL.

export type SqlValue = string | number | null;

export interface Connection {
  readonly dialect: "sqlite" | "postgres";
  /** Runs a script without parameters. */
  exec(sql: string): Promise<void>;
  /** Resolves to the number of rows changed. Parameters are written `?`. */
  run(sql: string, params?: readonly SqlValue[]): Promise<number>;
  all<Row>(sql: string, params?: readonly SqlValue[]): Promise<Row[]>;
  close(): Promise<void>;
}

export type Work<T> = (connection: Connection) => Promise<T>;

export type Access = "read" | "write" | "durable write";

/** Keeps one connection open, and knows how its database locks. */
export interface Engine {
  /** Names the database in messages. It holds no password. */
  readonly name: string;
  /** Whether the database is there already, so that a reader need not create it. */
  readonly exists: boolean;
  /** Returns a connection that is open and migrated to the current format. */
  connection(): Connection | Promise<Connection>;
  transact<T>(connection: Connection, access: Access, work: Work<T>): Promise<T>;
  close(): Promise<void>;
}

/** Ends a transaction: it commits if the work succeeds, and rolls back if not. */
export async function commitOrRollBack<T>(connection: Connection, work: Work<T>): Promise<T> {
  try {
    const result = await work(connection);
    await connection.run("COMMIT");
    return result;
  } catch (error) {
    // After some errors the database has rolled back already, and a second rollback fails.
    await connection.exec("ROLLBACK").catch(() => undefined);
    throw error;
  }
}
