// The effects of SQLite's PRAGMA statements.
import type { Findings } from "../findings.js";
import { changeSetting } from "../settings.js";

/** These only report, even when they are given an argument. */
const REPORTS =
  /^(?:table_x?info|table_list|index_(?:x?info|list)|foreign_key_(?:list|check)|(?:integrity|quick)_check)$/;
/** These change the file, even when they are given no argument. */
const ACTIONS = /^(?:optimize|incremental_vacuum|wal_checkpoint)$/;
/** These last only as long as the connection. */
const SESSION_SETTINGS =
  /^(?:query_only|(?:defer_)?foreign_keys|busy_timeout|cache_size|mmap_size|temp_store|synchronous|case_sensitive_like|recursive_triggers|automatic_index|analysis_limit|threads|legacy_alter_table)$/;

export function runPragma(findings: Findings, name: string, value: string | undefined): void {
  if (ACTIONS.test(name)) {
    findings.write();
  } else if (value === undefined || REPORTS.test(name)) {
    findings.read();
  } else if (SESSION_SETTINGS.test(name)) {
    changeSetting(findings, name, value);
  } else if (name === "writable_schema" && !/^(?:off|false|no|0|reset)$/i.test(value)) {
    findings.elevate("lifts the protection of the database's schema");
  } else {
    findings.write();
  }
}
