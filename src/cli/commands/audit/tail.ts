// gatekeeper audit tail: prints the latest rows, and can follow new ones.
import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import { pagesAfter } from "../../../audit/read.js";
import { AuditTable } from "../../../store/audit-table.js";
import type { Database } from "../../../store/database.js";
import { wholeNumber } from "../../options.js";
import { type JsonFlag, jsonOption, write } from "../../output/print.js";
import { withDatabase } from "../../runtime/shared-state.js";
import { type FilterFlags, jsonLines, textLines, withFilters } from "./rows.js";

interface TailFlags extends FilterFlags, JsonFlag {
  readonly lines: number;
  readonly follow?: boolean;
}

const POLL_INTERVAL_MS = 200;

export function defineTail(audit: Command): void {
  withFilters(audit.command("tail").description("show the latest rows of the audit log"))
    .option("-n, --lines <count>", "how many rows to show", wholeNumber, 20)
    .option("-f, --follow", "keep showing rows as they are written")
    .addOption(jsonOption())
    .action((flags: TailFlags) => withDatabase((database) => tail(database, flags)));
}

async function tail(database: Database, flags: TailFlags): Promise<void> {
  const querySeq = async (
    query: (table: AuditTable) => Promise<number | undefined>,
  ): Promise<number> =>
    (database.exists && (await database.use((connection) => query(new AuditTable(connection))))) ||
    0;
  let seq = await querySeq((table) => table.startOfLast(flags.lines, flags));
  do {
    // The next poll starts at the current end, so that rows the filter left out are not read again.
    const end = await querySeq(async (table) => (await table.last())?.seq);
    for await (const page of pagesAfter(database, seq, flags)) {
      await write(flags.json ? jsonLines(page) : textLines(page));
      seq = page.at(-1)?.seq ?? seq;
    }
    seq = Math.max(seq, end);
  } while (flags.follow && (await sleep(POLL_INTERVAL_MS, true)));
  if (seq === 0 && !flags.json) {
    await write("The log is empty.\n");
  }
}
