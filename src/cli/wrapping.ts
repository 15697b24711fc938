// The part of `wrap` that needs the gate.
import { type CommandOptions, commandLaunch, guardLaunch } from "../gate/command.js";
import type { RemoteOptions } from "../gate/remote.js";
import type { HeadStart } from "../upstream/head-start.js";
import type { Link } from "../upstream/link.js";
import { type GateFlags, openGate } from "./open-gate.js";
import { proxyStdio } from "./proxying.js";

export interface WrapFlags extends GateFlags {
  readonly name?: string;
}

export async function wrapCommand(
  command: CommandOptions,
  flags: WrapFlags,
  headStart: HeadStart | undefined,
): Promise<never> {
  const gate = await openGate("wrap", flags);
  const launch = commandLaunch(gate, { ...command, name: flags.name });
  const connect = (): Link => headStart?.take(() => gate.policy.limits) ?? launch.connect();
  return proxyStdio(gate, guardLaunch(gate, { ...launch, connect }));
}

export async function wrapRemote(remote: RemoteOptions, flags: WrapFlags): Promise<never> {
  const { guardRemote } = await import("../gate/remote.js");
  const gate = await openGate("wrap", flags);
  return proxyStdio(gate, guardRemote(gate, { ...remote, name: flags.name }));
}
