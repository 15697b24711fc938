// The database's format. A released step is never edited: a change is a new step at the end.
import type { Connection } from "./connection.js";

const STEPS = [
  `CREATE TABLE audit (
     seq INTEGER PRIMARY KEY,
     time TEXT NOT NULL,
     kind TEXT NOT NULL,
     call TEXT,
     "user" TEXT,
     server TEXT,
     method TEXT,
     tool TEXT,
     verdict TEXT,
     tier TEXT,
     rule TEXT,
     policy TEXT,
     approver TEXT,
     reason TEXT,
     latency_ms REAL,
     detail TEXT,
     arguments TEXT,
     original TEXT,
     state TEXT,
     salt TEXT,
     digest TEXT,
     hash TEXT NOT NULL
   ) STRICT;
   CREATE INDEX audit_prunes ON audit (seq) WHERE kind = 'prune';

   CREATE TABLE checkpoints (
     seq INTEGER PRIMARY KEY,
     hash TEXT NOT NULL,
     signature TEXT NOT NULL
   ) STRICT;

   CREATE TABLE approvals (
     id TEXT PRIMARY KEY,
     status TEXT NOT NULL,
     scope TEXT NOT NULL,
     created INTEGER NOT NULL,
     expires INTEGER NOT NULL,
     lifetime INTEGER NOT NULL,
     server TEXT NOT NULL,
     method TEXT NOT NULL,
     tool TEXT NOT NULL,
     rule TEXT,
     reason TEXT,
     arguments TEXT NOT NULL,
     toolKey TEXT NOT NULL,
     callKey TEXT NOT NULL,
     connection TEXT NOT NULL,
     approver TEXT
   ) STRICT;
   CREATE INDEX approvals_by_tool ON approvals (toolKey);

   CREATE TABLE rate_uses (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     bucket TEXT NOT NULL,
     expires INTEGER NOT NULL
   ) STRICT;
   CREATE INDEX rate_uses_by_bucket ON rate_uses (bucket, expires);
   CREATE INDEX rate_uses_by_age ON rate_uses (expires);

   CREATE TABLE notes (
     space TEXT NOT NULL,
     key TEXT NOT NULL,
     value TEXT NOT NULL,
     expires INTEGER NOT NULL,
     PRIMARY KEY (space, key)
   ) STRICT;
   CREATE INDEX notes_by_age ON notes (expires);`,

  `ALTER TABLE approvals ADD COLUMN "user" TEXT;`,
];

const DATABASE_FORMAT = STEPS.length;

export async function isCurrent(connection: Connection): Promise<boolean> {
  return (await formatOf(connection)) === DATABASE_FORMAT;
}

/** Runs inside a transaction, since other processes may be starting too. */
export async function migrate(connection: Connection): Promise<void> {
  for (const step of STEPS.slice(await formatOf(connection))) {
    await connection.exec(connection.dialect === "sqlite" ? step : forPostgres(step));
  }
  await connection.exec(
    connection.dialect === "sqlite"
      ? `PRAGMA user_version = ${DATABASE_FORMAT}`
      : `COMMENT ON TABLE checkpoints IS 'gatekeeper format ${DATABASE_FORMAT}'`,
  );
}

/** The steps are written for SQLite. Text has to sort by its bytes, as times are compared as text. */
function forPostgres(step: string): string {
  return step
    .replaceAll("INTEGER PRIMARY KEY AUTOINCREMENT", "BIGSERIAL PRIMARY KEY")
    .replaceAll("INTEGER", "BIGINT")
    .replaceAll("REAL", "DOUBLE PRECISION")
    .replaceAll("TEXT", 'TEXT COLLATE "C"')
    .replaceAll(" STRICT", "")
    .replace(/\b(tool|call)Key\b/g, '"$&"');
}

async function formatOf(connection: Connection): Promise<number> {
  const [row] = await connection.all<{ user_version: number | null }>(
    connection.dialect === "sqlite"
      ? "PRAGMA user_version"
      : // Not `to_regclass`, whose cache may predate the lock that this transaction waited for.
        `SELECT substring(obj_description(oid, 'pg_class') FROM '[0-9]+$')::int AS user_version
         FROM pg_class WHERE relname = 'checkpoints' AND pg_table_is_visible(oid)`,
  );
  const format = row?.user_version ?? 0;
  if (format > DATABASE_FORMAT) {
    throw new Error(`it is in format ${format}, which needs a newer gatekeeper.`);
  }
  return format;
}
