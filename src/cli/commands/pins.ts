// gatekeeper pins: shows and accepts the changes that servers made to their tools.
import chalk from "chalk";
import type { Command } from "commander";
import { changesIn, type PinChange } from "../../gate/pins/pin-diff.js";
import { INSTRUCTIONS } from "../../state/pins.js";
import type { SharedState } from "../../state/shared-state.js";
import { didYouMean } from "../../text/suggest.js";
import { visible } from "../../text/visible.js";
import { colouredDiff } from "../output/colours.js";
import { count, type JsonFlag, jsonOption, print, printAll } from "../output/print.js";
import { localApprover, withSharedState } from "../runtime/shared-state.js";

type Name = string | undefined;

const NOTHING = "Nothing has changed.";

export function define(program: Command): void {
  const pins = program
    .command("pins")
    .description(
      "review the tool definitions that servers have changed since they were first seen",
    );
  pins
    .command("list", { isDefault: true })
    .description("show each server whose tools are pinned, and which of them have changed")
    .addOption(jsonOption())
    .action(list);
  const filteredCommand = (name: string, description: string): Command =>
    pins
      .command(name)
      .description(description)
      .argument("[server]", "only this server")
      .argument("[tool]", "only this tool")
      .addOption(jsonOption());
  filteredCommand("diff", "show how tool definitions differ from the pinned ones").action(
    (server: Name, tool: Name, flags: JsonFlag) =>
      withSharedState(async (shared) =>
        printAll(flags, await changesOf(shared, server, tool), describe, NOTHING),
      ),
  );
  filteredCommand("accept", "accept changed tool definitions, and pin them as they are now").action(
    accept,
  );
  pins
    .command("forget")
    .description("delete a server's pins, so that its tools are pinned again when it is next seen")
    .argument("<server>", "the name that `pins list` shows")
    .addOption(jsonOption())
    .action(forget);
}

function list(flags: JsonFlag): Promise<void> {
  return withSharedState(async ({ pins }) => {
    const servers = [...(await pins.all())].map(([server, { pinned, pending }]) => ({
      server,
      tools: Object.keys(pinned).filter((name) => name !== INSTRUCTIONS).length,
      changed: Object.keys(pending),
    }));
    const line = ({ server, tools, changed }: (typeof servers)[number]): string =>
      visible(
        `${server}  ${count(tools, "tool")}${changed.length > 0 ? `, changed: ${changed.join(", ")}` : ""}`,
      );
    await printAll(flags, servers, line, "Nothing is pinned yet.");
  });
}

function accept(server: Name, tool: Name, flags: JsonFlag): Promise<void> {
  return withSharedState(async (shared) => {
    const accepted: PinChange[] = [];
    for (const change of await changesOf(shared, server, tool)) {
      const names = await shared.acceptPins(
        change.server,
        { [change.tool]: change.seen },
        localApprover("terminal"),
      );
      accepted.push(...names.map(() => change));
    }
    await printAll(flags, accepted, (change) => `Accepted ${describe(change)}`, NOTHING);
  });
}

function forget(server: string, flags: JsonFlag): Promise<void> {
  return withSharedState(async (shared) => {
    await changesOf(shared, server, undefined);
    await shared.log.append({
      kind: "pin",
      verdict: "cleared",
      server,
      approver: localApprover("terminal"),
    });
    await print(flags, { server, forgotten: await shared.pins.forget(server) }, () => "Forgotten.");
  });
}

async function changesOf({ pins }: SharedState, server: Name, tool: Name): Promise<PinChange[]> {
  const all = await pins.all();
  if (server !== undefined && !all.has(server)) {
    throw new Error(`no server named "${server}" is pinned.${didYouMean(server, all.keys())}`);
  }
  return changesIn(all).filter(
    (change) =>
      (server ?? change.server) === change.server && (tool ?? change.tool) === change.tool,
  );
}

function describe({ server, tool, status, lines }: PinChange): string {
  return [chalk.bold(visible(`${tool} of ${server} (${status})`)), ...lines.map(colouredDiff)].join(
    "\n",
  );
}
