// gatekeeper audit head: prints a signed checkpoint to keep somewhere else.
import type { Command } from "commander";
import { signLog } from "../../../audit/checkpoint.js";
import { formatCheckpoint } from "../../../audit/key-store.js";
import { type JsonFlag, jsonOption, print } from "../../output/print.js";
import { withDatabase } from "../../runtime/shared-state.js";

export function defineHead(audit: Command): void {
  audit
    .command("head")
    .description(
      "print a signed checkpoint of the log, to keep elsewhere for `audit verify --expect`",
    )
    .addOption(jsonOption())
    .action((flags: JsonFlag) =>
      withDatabase(async (database) => {
        const head = await signLog(database);
        const result = { ...head, checkpoint: formatCheckpoint(head) };
        await print(flags, result, ({ checkpoint }) => checkpoint);
      }),
    );
}
