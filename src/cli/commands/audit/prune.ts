// gatekeeper audit prune: removes old rows, or erases their arguments.
import type { Command } from "commander";
import { pruneLog } from "../../../audit/prune.js";
import { moment } from "../../options.js";
import { warn } from "../../output/exit.js";
import { count, type JsonFlag, jsonOption, print } from "../../output/print.js";
import { withDatabase } from "../../runtime/shared-state.js";

interface PruneFlags extends JsonFlag {
  readonly before: Date;
  readonly erase?: boolean;
}

export function definePrune(audit: Command): void {
  audit
    .command("prune")
    .description("remove old rows, or erase their arguments; the log still verifies")
    .requiredOption(
      "--before <time>",
      "prune the rows before this date, time or age, such as 2026-01-31 or 90d",
      moment,
    )
    .option("--erase", "keep the rows, and erase only their arguments and state")
    .addOption(jsonOption())
    .action(prune);
}

function prune(flags: PruneFlags): Promise<void> {
  return withDatabase(async (database) => {
    const pruned = await pruneLog(database, { before: flags.before, erase: flags.erase === true });
    await print(flags, pruned, ({ removed, erased }) =>
      flags.erase
        ? `Erased the arguments of ${count(erased, "row")}.`
        : `Removed ${count(removed, "row")}.`,
    );
    if (!pruned.scrubbed) {
      warn("a reader is busy, so old copies stay in the write-ahead log until it is overwritten.");
    }
  });
}
