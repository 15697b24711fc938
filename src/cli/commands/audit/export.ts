// gatekeeper audit export: prints the log as JSON Lines or CSV.
import { type Command, Option } from "commander";
import { stringify } from "csv-stringify/sync";
import { pagesAfter } from "../../../audit/read.js";
import { type AuditRow, COLUMNS } from "../../../store/audit-table.js";
import { visible } from "../../../text/visible.js";
import { invalid } from "../../options.js";
import { jsonOption, write } from "../../output/print.js";
import { withDatabase } from "../../runtime/shared-state.js";
import { type FilterFlags, jsonLines, withFilters } from "./rows.js";

interface ExportFlags extends FilterFlags {
  readonly format?: "jsonl" | "csv";
}

export function defineExport(audit: Command): void {
  withFilters(audit.command("export").description("print the audit log as JSON Lines or CSV"))
    .addOption(
      new Option("--format <format>", "the output format: jsonl (the default) or csv").argParser(
        format,
      ),
    )
    .addOption(jsonOption().conflicts("format"))
    .action(exportLog);
}

function format(text: string): ExportFlags["format"] {
  if (/^csv$/i.test(text)) {
    return "csv";
  }
  return /^(nd)?jsonl?$/i.test(text) ? "jsonl" : invalid("Expected jsonl or csv.");
}

function exportLog(flags: ExportFlags): Promise<void> {
  return withDatabase(async (database) => {
    if (flags.format === "csv") {
      await write(stringify([[...COLUMNS]]));
    }
    for await (const page of pagesAfter(database, 0, flags)) {
      await write(flags.format === "csv" ? csvLines(page) : jsonLines(page));
    }
  });
}

/** A spreadsheet would run a cell that begins like a formula, so such a cell gets a leading quote. */
function csvLines(rows: readonly AuditRow[]): string {
  const cells = rows.map((row) => COLUMNS.map((column) => row[column]));
  return stringify(cells, { escape_formulas: true, quoted_match: /;/, cast: { string: visible } });
}
