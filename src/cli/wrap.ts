// gatekeeper wrap: runs a server behind the gate.

import type { Command } from "commander";
import { withoutOwnSecrets } from "../gate/own-secrets.js";
import { ambientPolicy, isShipped, locatePolicy } from "../policy/locate.js";
import { stateFolder } from "../store/home.js";
import { HeadStart } from "../upstream/head-start.js";
import { UsageError } from "./exit.js";
import { withObserveOptions } from "./observing.js";
import { dryRunOption, homeOption, nameOption, policyOption } from "./options.js";
import { type RemoteFlags, remoteIn, withRemoteOptions } from "./remote.js";
import type { WrapFlags } from "./wrapping.js";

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

/** The gate is loaded last, while the server is starting too. */
async function wrap(words: string[], flags: WrapFlags & RemoteFlags): Promise<void> {
  const [command, ...args] = words;
  const remote = remoteIn(flags, words);
  if (remote) {
    return (await import("./wrapping.js")).wrapRemote(remote, flags);
  }
  if (!command) {
    throw new UsageError("no server command. Write: gatekeeper wrap -- <server command>");
  }
  const headStart = hasShippedPolicy(flags)
    ? new HeadStart({ command, args, env: withoutOwnSecrets(process.env) })
    : undefined;
  try {
    await (await import("./wrapping.js")).wrapCommand({ command, args }, flags, headStart);
  } finally {
    await headStart?.abandon();
  }
}

/** A user's own has to be read first: it may be broken, or name a secret to keep from the server. */
function hasShippedPolicy({ policy, home = stateFolder() }: WrapFlags): boolean {
  return isShipped(locatePolicy(policy ?? ambientPolicy(process.env, home), process.cwd()));
}
