// A server that is started by a command, as the gate runs it.

import { statSync } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { expandHome } from "../policy/places.js";
import type { Policy } from "../policy/policy.js";
import { secretsInEnvironment } from "../text/secrets.js";
import { visible } from "../text/visible.js";
import { ChildLink } from "../upstream/child.js";
import { nameFromCommand } from "../upstream/name.js";
import { Supervisor } from "../upstream/supervisor.js";
import type { Upstream } from "../upstream/upstream.js";
import type { Gate } from "./gate.js";

export interface CommandOptions {
  readonly command: string;
  readonly args?: readonly string[];
  /** Default: taken from the command. */
  readonly name?: string;
  /** Default: this process's, less gatekeeper's own secrets. */
  readonly env?: NodeJS.ProcessEnv;
}

const OWN_SECRET = /^GATEKEEPER_.*(TOKEN|SECRET|KEY|PASSWORD)/i;

/** Starts the server, and returns it with the gate in front. */
export function guardCommand(gate: Gate, options: CommandOptions): Upstream {
  const { command, args = [], name, env = withoutOwnSecrets(process.env, gate.policy) } = options;
  const server = new Supervisor({
    connect: () => new ChildLink({ command, args, env }, () => gate.policy.limits),
    timeout: () => gate.policy.timeout,
    warn: (message) => gate.emit("warning", message),
    onNoise: (text) => process.stderr.write(`${visible(text.trimEnd())}\n`),
  });
  return gate.guard(server, {
    name: name ?? nameFromCommand(command, args),
    identity: name ?? JSON.stringify([command, ...args]),
    secrets: secretsInEnvironment(env),
    roots: args.flatMap(folderIn),
  });
}

/** With the token that asks the phone, a server could answer for the person. */
function withoutOwnSecrets(env: NodeJS.ProcessEnv, { approval }: Policy): NodeJS.ProcessEnv {
  const asksWithHaToken = approval.via.includes("phone") && !env.GATEKEEPER_HA_TOKEN;
  const isOwn = (name: string, value: string | undefined): boolean =>
    OWN_SECRET.test(name) ||
    (asksWithHaToken && name === "HA_TOKEN") ||
    (value !== undefined && value === approval.webhook?.secret);
  return Object.fromEntries(Object.entries(env).filter(([name, value]) => !isOwn(name, value)));
}

/** A server that is given a folder is likely to resolve relative paths against it. */
function folderIn(argument: string): string[] {
  const path = resolve(expandHome(argument.replace(/^--[\w-]+=/, ""), homedir()));
  try {
    return statSync(path).isDirectory() ? [path] : [];
  } catch {
    return [];
  }
}
