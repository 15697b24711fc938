// gatekeeper marks: what connections have been exposed to.
import type { Command } from "commander";
import { isSharedScope, type Mark } from "../../state/marks.js";
import { formatDuration } from "../../text/quantity.js";
import { visible } from "../../text/visible.js";
import { type JsonFlag, jsonOption, printAll } from "../output/print.js";
import { person, withSharedState } from "../runtime/shared-state.js";

const NOTHING = "There are no such marks.";

export function define(program: Command): void {
  const marks = program
    .command("marks")
    .description("show and clear the marks that rules have set");
  marks
    .command("list", { isDefault: true })
    .description("show the marks")
    .addOption(jsonOption())
    .action((flags: JsonFlag) =>
      withSharedState(async (shared) =>
        printAll(flags, await shared.marks.all(), describe, NOTHING),
      ),
    );
  marks
    .command("clear")
    .description("clear one mark, or all, as when a new conversation begins")
    .argument("[mark]")
    .addOption(jsonOption())
    .action((name: string | undefined, flags: JsonFlag) =>
      withSharedState(async (shared) => {
        const chosen = (await shared.marks.all()).filter(
          ({ mark }) => mark === (name?.toLowerCase() ?? mark),
        );
        await Promise.all(chosen.map((mark) => shared.clearMark(mark, person("terminal"))));
        await printAll(flags, chosen, ({ mark }) => `Cleared ${visible(mark)}.`, NOTHING);
      }),
    );
}

function describe({ mark, scope, server, tool, expires }: Mark): string {
  const reach = isSharedScope(scope) ? scope : "one connection";
  return visible(
    `${mark}  ${reach}, from ${tool} on ${server}, for ${formatDuration(Date.parse(expires) - Date.now())} more`,
  );
}
