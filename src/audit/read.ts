// Reads the log a page at a time, and writes rows as JSON.
import { parseJson } from "../json/value.js";
import { type AuditFilter, type AuditRow, AuditTable, COLUMNS } from "../store/audit-table.js";
import type { Database } from "../store/database.js";

const JSON_COLUMNS: ReadonlySet<string> = new Set(["detail", "arguments", "original", "state"]);

/**
 * Yields the matching rows up to the end of the log. Reading does not create a database that is
 * missing.
 */
export async function* pagesAfter(
  database: Database,
  seq: number,
  filter: AuditFilter,
): AsyncGenerator<AuditRow[]> {
  let after = seq;
  while (database.exists) {
    const page = await database.use((connection) =>
      new AuditTable(connection).pageAfter(after, filter),
    );
    const last = page.at(-1);
    if (!last) {
      return;
    }
    after = last.seq;
    yield page;
  }
}

/** Stored JSON goes in as it is, so that its numbers keep every digit. */
export function rowToJson(row: AuditRow): string {
  const members = COLUMNS.map((column) => {
    const value = row[column];
    // A row that was tampered with has to be shown too.
    const isJson =
      JSON_COLUMNS.has(column) && typeof value === "string" && parseJson(value) !== undefined;
    return `"${column}":${isJson ? value.replace(/[\t\n\r]/g, "") : JSON.stringify(value)}`;
  });
  return `{${members.join(",")}}`;
}
