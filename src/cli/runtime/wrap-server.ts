// The part of `wrap` that needs the gate.
import {
  type CommandOptions,
  commandLaunch,
  guardLaunch,
} from "../../gate/server/guard-command.js";
import type { RemoteOptions } from "../../gate/server/guard-remote.js";
import type { PrestartedServer } from "../../upstream/transport/stdio/prestarted-server.js";
import type { Transport } from "../../upstream/transport/transport.js";
import { type GateFlags, openGate } from "./open-gate.js";
import { proxyStdio } from "./stdio-proxy.js";

export interface WrapFlags extends GateFlags {
  readonly name?: string;
}

export async function wrapCommand(
  command: CommandOptions,
  flags: WrapFlags,
  prestarted: PrestartedServer | undefined,
): Promise<never> {
  const gate = await openGate("wrap", flags);
  const launch = commandLaunch(gate, { ...command, name: flags.name });
  const connect = (): Transport => prestarted?.take(() => gate.policy.limits) ?? launch.connect();
  return proxyStdio(gate, guardLaunch(gate, { ...launch, connect }));
}

export async function wrapRemote(remote: RemoteOptions, flags: WrapFlags): Promise<never> {
  const { guardRemote } = await import("../../gate/server/guard-remote.js");
  const gate = await openGate("wrap", flags);
  return proxyStdio(gate, guardRemote(gate, { ...remote, name: flags.name }));
}
