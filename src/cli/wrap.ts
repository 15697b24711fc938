// gatekeeper wrap: runs a server behind the gate.
import type { Command } from "commander";
import { guardCommand } from "../gate/command.js";
import { UsageError } from "./exit.js";
import { openGate } from "./open-gate.js";
import { nameOption, nonEmpty, policyOption } from "./options.js";
import { proxyStdio } from "./proxying.js";

interface WrapFlags {
  readonly policy?: string;
  readonly home?: string;
  readonly name?: string;
  readonly dryRun?: boolean;
}

export function define(program: Command): void {
  program
    .command("wrap")
    .description("run an MCP server behind the gate")
    .usage("[options] -- <server command>")
    .argument("[command...]", "the server's command and its arguments")
    .addOption(policyOption())
    .addOption(nameOption())
    .option("--home <folder>", "the state folder, in place of $GATEKEEPER_HOME", nonEmpty)
    .option("--dry-run", "record what the policy would do, and block nothing")
    .passThroughOptions()
    .action(wrap);
}

async function wrap([command, ...args]: string[], flags: WrapFlags): Promise<void> {
  if (!command) {
    throw new UsageError("no server command. Write: gatekeeper wrap -- <server command>");
  }
  const gate = openGate(flags);
  await proxyStdio(gate, guardCommand(gate, { command, args, name: flags.name }));
}
