// Starts a server just long enough to ask what it offers.

import { DEFAULT_SETTINGS } from "../policy/policy.js";
import { stateFolder } from "../store/home.js";
import { ChildLink, type Command } from "../upstream/child.js";
import { inspect, type Offer } from "../upstream/inspect.js";
import type { Link } from "../upstream/link.js";
import { nameFromCommand } from "../upstream/name.js";
import { RemoteLink } from "../upstream/remote/link.js";
import { Login } from "../upstream/remote/login.js";
import { Supervisor } from "../upstream/supervisor.js";
import type { WireLimits } from "../wire/parse.js";
import { UsageError, warn } from "./exit.js";
import { type RemoteFlags, remoteIn } from "./remote.js";

const PATIENCE_MS = 30_000;

const limits = (): WireLimits => DEFAULT_SETTINGS.limits;

export function offerOf(command: Command): Promise<Offer> {
  return offerOver(() => new ChildLink(command, limits));
}

async function offerOver(connect: () => Link): Promise<Offer> {
  const server = new Supervisor({
    connect,
    timeout: () => PATIENCE_MS,
    warn: () => undefined,
    onNoise: () => undefined,
  });
  return inspect(server, warn).finally(() => server.close(AbortSignal.timeout(1000)));
}

/** For the words after `--`, or for `--url`. `server` is the name that `wrap` would give it. */
export async function offerOfWords(
  words: readonly string[],
  { name, ...flags }: RemoteFlags & { readonly name?: string },
): Promise<Offer & { server: string }> {
  const remote = remoteIn(flags, words);
  if (remote) {
    const { url, headers = {} } = remote;
    const login = new Login(url, stateFolder());
    const offer = await offerOver(
      () => new RemoteLink({ url, headers, login }, limits, () => undefined),
    );
    return { ...offer, server: name ?? new URL(url).hostname };
  }
  const [command, ...args] = words;
  if (!command) {
    throw new UsageError("no server command. Put it after --, or give --url.");
  }
  return {
    ...(await offerOf({ command, args, env: process.env })),
    server: name ?? nameFromCommand(command, args),
  };
}
