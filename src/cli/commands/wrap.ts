// gatekeeper wrap: runs a server behind the gate.

import type { Command } from "commander";
import { withoutOwnSecrets } from "../../gate/server/own-secrets.js";
import { ambientPolicy, isShipped, locatePolicy } from "../../policy/load/locate.js";
import { isUneditedStarter } from "../../policy/load/starter.js";
import { stateFolder } from "../../store/home.js";
import { PrestartedServer } from "../../upstream/transport/stdio/prestarted-server.js";
import { dryRunOption, homeOption, nameOption, policyOption } from "../options.js";
import { UsageError } from "../output/exit.js";
import { type RemoteFlags, remoteIn, withRemoteOptions } from "../remote-options.js";
import { withObserveOptions } from "../runtime/observability.js";
import type { WrapFlags } from "../runtime/wrap-server.js";

export function define(program: Command): void {
  withObserveOptions(withRemoteOptions(program.command("wrap")))
    .description("run an MCP server, and check each call to it against the policy")
    .usage("[options] (-- <server command> | --url <url>)")
    .argument("[command...]", "the server's command and its arguments")
    .addOption(policyOption())
    .addOption(nameOption())
    .addOption(homeOption())
    .addOption(dryRunOption())
    .passThroughOptions()
    .action(wrap);
}

/** The gate's modules are imported last, so that they load while the server is starting. */
async function wrap(words: string[], flags: WrapFlags & RemoteFlags): Promise<void> {
  const [command, ...args] = words;
  const remote = remoteIn(flags, words);
  if (remote) {
    return (await import("../runtime/wrap-server.js")).wrapRemote(remote, flags);
  }
  if (!command) {
    throw new UsageError("no server command. Write: gatekeeper wrap -- <server command>");
  }
  const prestarted = hasKnownPolicy(flags)
    ? new PrestartedServer({ command, args, env: withoutOwnSecrets(process.env) })
    : undefined;
  try {
    await (await import("../runtime/wrap-server.js")).wrapCommand(
      { command, args },
      flags,
      prestarted,
    );
  } finally {
    await prestarted?.abandon();
  }
}

/**
 * The server may start early only under a shipped policy, or the file that `install` wrote. Any
 * other has to be read first, because it may be invalid or name a secret to keep from the server.
 */
function hasKnownPolicy({ policy, home = stateFolder() }: WrapFlags): boolean {
  const file = locatePolicy(policy ?? ambientPolicy(process.env, home), process.cwd());
  return isShipped(file) || isUneditedStarter(file);
}
