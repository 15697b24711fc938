// gatekeeper home-assistant: runs an MCP server for a home, behind the gate.

import type { Command } from "commander";
import { type Address, addressIn } from "../../home-assistant/address.js";
import { guardHome } from "../../home-assistant/guard.js";
import { policyForHome } from "../../policy/load/home-policy.js";
import { stateFolder } from "../../store/home.js";
import { messageOf } from "../../text/failure.js";
import { nameOption, policyOption } from "../options.js";
import { ExitCode, UsageError } from "../output/exit.js";
import { withObserveOptions } from "../runtime/observability.js";
import { type GateFlags, openGate } from "../runtime/open-gate.js";
import { proxyStdio } from "../runtime/stdio-proxy.js";

interface HomeFlags extends GateFlags {
  readonly name?: string;
  readonly demo?: boolean;
}

export function define(program: Command): void {
  withObserveOptions(program.command("home-assistant"))
    .description(
      "run an MCP server for the Home Assistant at $HA_URL, using the token in $HA_TOKEN",
    )
    .addOption(policyOption())
    .addOption(nameOption())
    .option("--demo", "use a small simulated home instead of a real one")
    .action(serveHome);
}

async function serveHome({
  policy = policyForHome(process.env, stateFolder()),
  name,
  demo,
  ...flags
}: HomeFlags): Promise<void> {
  const address = demo ? await startDemo() : realAddress();
  const gate = await openGate("home-assistant", { ...flags, policy });
  const { home, upstream } = guardHome(
    gate,
    address,
    name ?? (demo ? "demo-home" : "home-assistant"),
  );
  process.on("exit", () => {
    process.exitCode ||= home.hasBeenUp ? ExitCode.ok : ExitCode.failed;
  });
  await proxyStdio(gate, upstream);
}

function realAddress(): Address {
  try {
    return addressIn(process.env);
  } catch (error) {
    throw new UsageError(`${messageOf(error)} To try it without a home, add --demo.`);
  }
}

async function startDemo(): Promise<Address> {
  const [{ House }, { serveHouse }] = await Promise.all([
    import("../../home-assistant/demo/house.js"),
    import("../../home-assistant/demo/server.js"),
  ]);
  return serveHouse(new House());
}
