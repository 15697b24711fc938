// Defines the filters and the row format that the commands which list audit rows share.
import chalk from "chalk";
import type { Command } from "commander";
import { rowToJson } from "../../../audit/read.js";
import type { AuditFilter, AuditRow } from "../../../store/audit-table.js";
import { shorten, visible } from "../../../text/visible.js";
import { REFUSAL_CODES } from "../../../wire/answer.js";
import { moment, oneOf } from "../../options.js";
import { coloured } from "../../output/colours.js";

const isoTime = (text: string): string => moment(text).toISOString();

/** Filters accept only known words, because a misspelt one would look like an empty log. */
const KINDS = ["decision", "outcome", "approval", "pin", "mark", "pause", "prune", "gap"];
const VERDICTS = [
  ...["allowed", "cancelled", "ok", "error", "input_required"],
  ...["asked", "approved", "revoked", "changed", "new", "accepted", "cleared", "resumed"],
  ...REFUSAL_CODES,
];

function verdict(text: string): string {
  const [, prefix = "", word = ""] = /^(dry_run:)?(.*)$/s.exec(text.toLowerCase()) ?? [];
  return prefix + oneOf(VERDICTS)(word);
}

/** Adds the filters that keep or drop all rows of a call together. They parse to an `AuditFilter`. */
export function withCallFilters(command: Command): Command {
  return command
    .option(
      "--since <time>",
      "only rows from this date, time or age, such as 2026-01-31 or 12h",
      isoTime,
    )
    .option("--until <time>", "only rows before this date, time or age", isoTime)
    .option("--user <name>", "only this user")
    .option("--server <name>", "only this server")
    .option("--tool <name>", "only this tool");
}

export function withFilters(command: Command): Command {
  return withCallFilters(command)
    .option("--verdict <verdict>", "only this verdict, such as allowed or prohibited", verdict)
    .option("--kind <kind>", "only this kind of row, such as decision", oneOf(KINDS));
}

export type FilterFlags = AuditFilter;

export function jsonLines(rows: readonly AuditRow[]): string {
  return rows.map((row) => `${visible(rowToJson(row))}\n`).join("");
}

export function textLines(rows: readonly AuditRow[]): string {
  return rows.map((row) => `${describe(row)}\n`).join("");
}

function describe(row: AuditRow): string {
  const when = visible(row.time.replace("T", " ").replace(/\.\d+/, ""));
  const what = [row.server, row.tool].filter(Boolean).join(" ");
  const notes = [
    row.arguments && shorten(row.arguments, 120),
    row.original && "(rewritten)",
    row.user && `user ${row.user}`,
    row.rule && `rule ${row.rule}`,
    row.approver && `by ${row.approver}`,
    row.latency_ms !== null && `${row.latency_ms.toFixed(1)} ms`,
    row.kind === "outcome" && row.reason,
    row.kind === "gap" && row.detail,
  ];
  return [
    chalk.dim(`${String(row.seq).padStart(5)}  ${when}`),
    visible(row.kind).padEnd(8),
    coloured(visible(row.verdict ?? ""), 10),
    visible(shorten(what, 120)),
    chalk.dim(visible(notes.filter(Boolean).join("  "))),
  ].join("  ");
}
