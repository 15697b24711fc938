// gatekeeper marks: shows and clears the marks that rules have set.
import type { Command } from "commander";
import { isSharedScope, type Mark } from "../../state/marks.js";
import { formatDuration } from "../../text/quantity.js";
import { visible } from "../../text/visible.js";
import { type JsonFlag, jsonOption, printAll } from "../output/print.js";
import { localApprover, withSharedState } from "../runtime/shared-state.js";

const NOTHING = "There are no such marks.";

export function define(program: Command): void {
  const marks = program
    .command("marks")
    .description("show and clear marks, which rules set to remember what the model has read");
  marks
    .command("list", { isDefault: true })
    .description("show the marks that are set")
    .addOption(jsonOption())
    .action((flags: JsonFlag) =>
      withSharedState(async (shared) =>
        printAll(flags, await shared.marks.all(), describe, NOTHING),
      ),
    );
  marks
    .command("clear")
    .description("clear marks, for example when a new conversation begins")
    .argument("[mark]", "the mark to clear. Without one, all are cleared")
    .addOption(jsonOption())
    .action((name: string | undefined, flags: JsonFlag) =>
      withSharedState(async (shared) => {
        const chosen = (await shared.marks.all()).filter(
          ({ mark }) => mark === (name?.toLowerCase() ?? mark),
        );
        await Promise.all(chosen.map((mark) => shared.clearMark(mark, localApprover("terminal"))));
        await printAll(flags, chosen, ({ mark }) => `Cleared ${visible(mark)}.`, NOTHING);
      }),
    );
}

function describe({ mark, scope, server, tool, expires }: Mark): string {
  const where = isSharedScope(scope) ? scope : "one connection";
  return visible(
    `${mark}  ${where}, from ${tool} on ${server}, for ${formatDuration(Date.parse(expires) - Date.now())} more`,
  );
}
