// gatekeeper audit verify: checks that the log is as it was written.
import chalk from "chalk";
import type { Command } from "commander";
import { parseCheckpoint } from "../../../audit/key-store.js";
import { type Verification, verifyLog } from "../../../audit/verify.js";
import type { Checkpoint } from "../../../store/audit-table.js";
import { visible } from "../../../text/visible.js";
import { invalid } from "../../options.js";
import { ExitCode } from "../../output/exit.js";
import { count, type JsonFlag, jsonOption, print } from "../../output/print.js";
import { withDatabase } from "../../runtime/shared-state.js";

interface VerifyFlags extends JsonFlag {
  readonly expect?: Checkpoint;
}

export function defineVerify(audit: Command): void {
  audit
    .command("verify")
    .description("check that no row was changed, removed or moved")
    .option(
      "--expect <checkpoint>",
      "also check that the log contains this checkpoint from `audit head`",
      checkpoint,
    )
    .addOption(jsonOption())
    .action((flags: VerifyFlags) =>
      withDatabase(async (database) => {
        const verification = await verifyLog(database, flags.expect);
        process.exitCode = verification.ok ? ExitCode.ok : ExitCode.failed;
        const nothing = `There is no log in ${visible(database.folder)} yet.`;
        await print(
          flags,
          verification,
          verification.ok && !database.exists ? () => nothing : describe,
        );
      }),
    );
}

function checkpoint(text: string): Checkpoint {
  return parseCheckpoint(text) ?? invalid('Expected a line that "gatekeeper audit head" printed.');
}

function describe(verification: Verification): string {
  if (!verification.ok) {
    return `${chalk.red("broken")} at row ${verification.seq}: ${visible(verification.problem)}.`;
  }
  const { rows, signedThrough, pruned } = verification;
  const signed = rows > 0 ? `, signed through row ${signedThrough}` : "";
  const earlier = pruned > 0 ? `; ${count(pruned, "earlier row")} pruned` : "";
  return `${chalk.green("ok")}  The log is intact: ${count(rows, "row")}${signed}${earlier}.`;
}
