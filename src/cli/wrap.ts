// gatekeeper wrap: runs a server behind the gate.

import type { Command } from "commander";
import { guardCommand } from "../gate/command.js";
import { UsageError } from "./exit.js";
import { withObserveOptions } from "./observing.js";
import { type GateFlags, openGate } from "./open-gate.js";
import { dryRunOption, homeOption, nameOption, policyOption } from "./options.js";
import { proxyStdio } from "./proxying.js";
import { type RemoteFlags, remoteIn, withRemoteOptions } from "./remote.js";

interface WrapFlags extends GateFlags, RemoteFlags {
  readonly name?: string;
}

export function define(program: Command): void {
  withObserveOptions(withRemoteOptions(program.command("wrap")))
    .description("run an MCP server behind the gate")
    .usage("[options] (-- <server command> | --url <url>)")
    .argument("[command...]", "the server's command and its arguments")
    .addOption(policyOption())
    .addOption(nameOption())
    .addOption(homeOption())
    .addOption(dryRunOption())
    .passThroughOptions()
    .action(wrap);
}

async function wrap(words: string[], flags: WrapFlags): Promise<void> {
  const [command, ...args] = words;
  const { name } = flags;
  const remote = remoteIn(flags, words);
  if (remote) {
    const { guardRemote } = await import("../gate/remote.js");
    const gate = await openGate("wrap", flags);
    return proxyStdio(gate, guardRemote(gate, { ...remote, name }));
  }
  if (!command) {
    throw new UsageError("no server command. Write: gatekeeper wrap -- <server command>");
  }
  const gate = await openGate("wrap", flags);
  await proxyStdio(gate, guardCommand(gate, { command, args, name }));
}
