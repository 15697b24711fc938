// Starts a server just long enough to ask what it offers.
import { DEFAULT_SETTINGS } from "../policy/policy.js";
import { ChildLink, type Command } from "../upstream/child.js";
import { inspect, type Offer } from "../upstream/inspect.js";
import { nameFromCommand } from "../upstream/name.js";
import { Supervisor } from "../upstream/supervisor.js";
import { UsageError, warn } from "./exit.js";

const PATIENCE_MS = 30_000;

export async function offerOf(command: Command): Promise<Offer> {
  const server = new Supervisor({
    connect: () => new ChildLink(command, () => DEFAULT_SETTINGS.limits),
    timeout: () => PATIENCE_MS,
    warn: () => undefined,
    onNoise: () => undefined,
  });
  return inspect(server, warn).finally(() => server.close(AbortSignal.timeout(1000)));
}

/** For the words after `--`. `server` is the name that `wrap` would give it. */
export async function offerOfWords(
  words: readonly string[],
  name?: string,
): Promise<Offer & { server: string }> {
  const [command, ...args] = words;
  if (!command) {
    throw new UsageError("no server command. Put it after --.");
  }
  return {
    ...(await offerOf({ command, args, env: process.env })),
    server: name ?? nameFromCommand(command, args),
  };
}
