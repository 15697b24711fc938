// gatekeeper audit stats: prints the calls, refusals, errors and latency of each tool.
import type { Command } from "commander";
import { type Group, statsOf } from "../../../audit/stats.js";
import { type JsonFlag, jsonOption, printTable } from "../../output/print.js";
import { withDatabase } from "../../runtime/shared-state.js";
import { type FilterFlags, withCallFilters } from "./rows.js";

const HEADING = ["SERVER", "TOOL", "CALLS", "REFUSED", "ERRORS", "P50 MS", "P95 MS", "P99 MS"];

export function defineStats(audit: Command): void {
  withCallFilters(
    audit.command("stats").description("show the calls, refusals, errors and latency of each tool"),
  )
    .addOption(jsonOption())
    .action((flags: FilterFlags & JsonFlag) =>
      withDatabase(async (database) => {
        const { groups } = await statsOf(database, "tool", flags, { isLatest: false });
        const busiestFirst = groups.toSorted((a, b) => b.calls - a.calls);
        await printTable(flags, busiestFirst, HEADING, cellsOf, "There are no such calls.");
      }),
    );
}

function cellsOf({ server, tool, calls, refusals, errorRate, p50, p95, p99 }: Group): string[] {
  return [
    server ?? "",
    tool ?? "",
    ...[calls, refusals].map((count) => count.toLocaleString("en")),
    errorRate === null ? "-" : `${(100 * errorRate).toFixed(1)}%`,
    ...[p50, p95, p99].map((ms) => ms?.toFixed(1) ?? "-"),
  ];
}
