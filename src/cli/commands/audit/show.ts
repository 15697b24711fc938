// gatekeeper audit show: prints one row in full, with the other rows of its call.
import chalk from "chalk";
import type { Command } from "commander";
import { pagesAfter } from "../../../audit/read.js";
import { type AuditRow, AuditTable, COLUMNS } from "../../../store/audit-table.js";
import type { Database } from "../../../store/database.js";
import { visible } from "../../../text/visible.js";
import { wholeNumber } from "../../options.js";
import { type JsonFlag, jsonOption, write } from "../../output/print.js";
import { withDatabase } from "../../runtime/shared-state.js";
import { jsonLines } from "./rows.js";

export function defineShow(audit: Command): void {
  audit
    .command("show")
    .description("show one row in full, and the other rows of its call")
    .argument("<seq>", "the row's number, as `audit tail` shows it", wholeNumber)
    .addOption(jsonOption())
    .action((seq: number, flags: JsonFlag) =>
      withDatabase((database) => show(database, seq, flags)),
    );
}

async function show(database: Database, seq: number, flags: JsonFlag): Promise<void> {
  const row = database.exists
    ? await database.use((connection) => new AuditTable(connection).row(seq))
    : undefined;
  if (!row) {
    throw new Error(`there is no row ${seq}.`);
  }
  await write(flags.json ? jsonLines([row]) : describe(row));
  if (flags.json || row.call === null) {
    return;
  }
  for await (const page of pagesAfter(database, 0, { call: row.call })) {
    const others = page.filter((other) => other.seq !== seq);
    await write(others.map((other) => `\n${describe(other)}`).join(""));
  }
}

function describe(row: AuditRow): string {
  return COLUMNS.filter(
    (column) => row[column] !== null && column !== "salt" && column !== "digest",
  )
    .map((column) => `${chalk.dim(column.padEnd(11))}${visible(String(row[column]))}\n`)
    .join("");
}
