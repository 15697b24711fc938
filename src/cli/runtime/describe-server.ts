// Starts a server just long enough to ask what it offers.

import { DEFAULT_SETTINGS } from "../../policy/policy.js";
import { stateFolder } from "../../store/home.js";
import { Login } from "../../upstream/oauth/stored-login.js";
import { describeServer, type ServerDescription } from "../../upstream/server-description.js";
import { Supervisor } from "../../upstream/supervisor/supervisor.js";
import { HttpTransport } from "../../upstream/transport/http/http-transport.js";
import { nameFromCommand } from "../../upstream/transport/stdio/server-name.js";
import { type Command, StdioTransport } from "../../upstream/transport/stdio/stdio-transport.js";
import type { Transport } from "../../upstream/transport/transport.js";
import type { WireLimits } from "../../wire/parse.js";
import { UsageError, warn } from "../output/exit.js";
import { type RemoteFlags, remoteIn } from "../remote-options.js";

const REQUEST_TIMEOUT_MS = 30_000;

const limits = (): WireLimits => DEFAULT_SETTINGS.limits;

export function describeCommand(command: Command): Promise<ServerDescription> {
  return describeOver(() => new StdioTransport(command, limits));
}

async function describeOver(connect: () => Transport): Promise<ServerDescription> {
  const server = new Supervisor({
    connect,
    timeout: () => REQUEST_TIMEOUT_MS,
    warn: () => undefined,
    onStrayOutput: () => undefined,
  });
  return describeServer(server, warn).finally(() => server.close(AbortSignal.timeout(1000)));
}

/**
 * Describes the server given after `--` or by `--url`. `server` is the name that `wrap` would give
 * it.
 */
export async function describeTarget(
  words: readonly string[],
  { name, ...flags }: RemoteFlags & { readonly name?: string },
): Promise<ServerDescription & { server: string }> {
  const remote = remoteIn(flags, words);
  if (remote) {
    const { url, headers = {} } = remote;
    const login = new Login(url, stateFolder());
    const description = await describeOver(
      () => new HttpTransport({ url, headers, login }, limits, () => undefined),
    );
    return { ...description, server: name ?? new URL(url).hostname };
  }
  const [command, ...args] = words;
  if (!command) {
    throw new UsageError("no server command. Put it after --, or give --url.");
  }
  return {
    ...(await describeCommand({ command, args, env: process.env })),
    server: name ?? nameFromCommand(command, args),
  };
}
