// gatekeeper policy replay: which recorded calls a draft would decide differently.
import type { Command } from "commander";
import { pagesAfter } from "../../../audit/read.js";
import { loadPolicy } from "../../../policy/load/load.js";
import type { AuditRow } from "../../../store/audit-table.js";
import { shorten, visible } from "../../../text/visible.js";
import { type Replayed, replayRow } from "../../../workbench/replay.js";
import { coloured } from "../../output/colours.js";
import { type JsonFlag, jsonOption, print, write } from "../../output/print.js";
import { withSharedState } from "../../runtime/shared-state.js";
import { type FilterFlags, withFilters } from "../audit/rows.js";
import { offlineSettings } from "./offline.js";

export function defineReplay(policy: Command): void {
  withFilters(
    policy
      .command("replay")
      .description("show which recorded calls a draft would decide differently"),
  )
    .argument("<draft>", "the policy to try")
    .addOption(jsonOption())
    .action(replay);
}

function replay(draft: string, flags: FilterFlags & JsonFlag): Promise<void> {
  const policy = loadPolicy(draft);
  return withSharedState(async ({ database, pins }) => {
    const setting = { ...offlineSettings(policy)(), pins: await pins.all() };
    const counts = { same: 0, different: 0, unknown: 0 };
    for await (const page of pagesAfter(database, 0, { ...flags, kind: "decision" })) {
      // A row without a tier was refused before any rule saw it.
      for (const row of page.filter(({ tier }) => tier !== null)) {
        const replayed = await replayRow(row, setting);
        const { seq, server, tool, tier: was } = row;
        counts[replayed.result]++;
        if (replayed.result !== "same") {
          await print(flags, { seq, server, tool, was, ...replayed }, () =>
            describe(row, replayed),
          );
        }
      }
    }
    if (!flags.json) {
      await write(
        `${counts.different} would be decided differently, ${counts.unknown} can't be told, ${counts.same} stay the same.\n`,
      );
    }
  });
}

function describe(row: AuditRow, replayed: Exclude<Replayed, { result: "same" }>): string {
  const call = visible(
    shorten(`${row.server} ${row.tool} ${row.original ?? row.arguments ?? ""}`, 160),
  );
  const change =
    replayed.result === "unknown"
      ? visible(`can't be told: ${replayed.why}`)
      : `${coloured(visible(row.tier ?? ""))} → ${coloured(replayed.now)}${replayed.rewritten ? ", with other arguments" : ""} (${visible(replayed.rule ?? "default")})`;
  return `${String(row.seq).padStart(5)}  ${call}\n       ${change}`;
}
