// Starts a server from a command line, and puts the gate in front of it.

import { statSync } from "node:fs";
import { fullPath } from "../../text/files.js";
import { secretsInEnvironment } from "../../text/secrets.js";
import { visible } from "../../text/visible.js";
import { Supervisor } from "../../upstream/supervisor/supervisor.js";
import { nameFromCommand } from "../../upstream/transport/stdio/server-name.js";
import { StdioTransport } from "../../upstream/transport/stdio/stdio-transport.js";
import type { Transport } from "../../upstream/transport/transport.js";
import type { Upstream } from "../../upstream/upstream.js";
import type { Gate } from "../gate.js";
import { withoutOwnSecrets } from "./own-secrets.js";
import type { Condition } from "./server-group.js";
import type { ServerOptions } from "./server-state.js";

export interface CommandOptions {
  readonly command: string;
  readonly args?: readonly string[];
  /** Default: taken from the command. */
  readonly name?: string;
  /** Default: this process's, less gatekeeper's own secrets. */
  readonly env?: NodeJS.ProcessEnv;
  readonly cwd?: string;
}

/** How to reach a server, and what the gate has to know of it. */
export interface Launch {
  readonly connect: () => Transport;
  readonly server: ServerOptions;
}

/** Starts the server, and returns it with the gate in front. */
export function guardCommand(gate: Gate, options: CommandOptions): Upstream {
  return guardLaunch(gate, commandLaunch(gate, options));
}

export function guardLaunch(gate: Gate, launch: Launch): Upstream {
  const server = supervised(gate, launch);
  const condition = (): Condition => ({ fault: server.fault, connections: server.fault ? 0 : 1 });
  return gate.guard(server, { ...launch.server, condition });
}

export function commandLaunch(gate: Gate, options: CommandOptions): Launch {
  const {
    command,
    args = [],
    name,
    cwd,
    env = withoutOwnSecrets(process.env, gate.policy),
  } = options;
  return {
    connect: () => new StdioTransport({ command, args, env, cwd }, () => gate.policy.limits),
    server: {
      name: name ?? nameFromCommand(command, args),
      identity: name ?? JSON.stringify([command, ...args]),
      secrets: secretsInEnvironment(env),
      roots: [...(cwd ? [cwd] : []), ...args.flatMap((argument) => folderIn(argument, cwd))],
    },
  };
}

export function supervised(gate: Gate, { connect, server }: Launch, isPooled = false): Supervisor {
  return new Supervisor({
    connect,
    remapsIds: isPooled,
    timeout: () => gate.policy.timeout,
    warn: (message) => gate.warn(isPooled ? `${server.name}: ${message}` : message),
    onStrayOutput: (text) => process.stderr.write(`${visible(text.trimEnd())}\n`),
  });
}

/** A server that is given a folder is likely to resolve relative paths against it. */
function folderIn(argument: string, cwd = "."): string[] {
  const path = fullPath(argument.replace(/^--[\w-]+=/, ""), cwd);
  try {
    return statSync(path).isDirectory() ? [path] : [];
  } catch {
    return [];
  }
}
