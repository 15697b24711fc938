// gatekeeper describe: prints what a server offers, and the tier of each tool.

import type { Command } from "commander";
import { toMarkdown, withTiers } from "../../workbench/describe.js";
import { nameOption, policyOption } from "../options.js";
import { type JsonFlag, jsonOption, print } from "../output/print.js";
import { type RemoteFlags, withRemoteOptions } from "../remote-options.js";
import { describeTarget } from "../runtime/describe-server.js";
import { chosenPolicy, type PolicyFlag } from "./policy/chosen.js";

export function define(program: Command): void {
  withRemoteOptions(program.command("describe"))
    .description("print a server's instructions, tools, resources and prompts as Markdown")
    .usage("[options] -- <server command>")
    .argument("[command...]", "the server's command and its arguments")
    .addOption(policyOption())
    .addOption(nameOption())
    .addOption(jsonOption())
    .passThroughOptions()
    .action(
      async (words: string[], flags: PolicyFlag & JsonFlag & RemoteFlags & { name?: string }) => {
        const policy = chosenPolicy(flags.policy);
        await print(flags, withTiers(await describeTarget(words, flags), policy), toMarkdown);
      },
    );
}
