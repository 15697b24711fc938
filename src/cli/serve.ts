// gatekeeper serve: the policy's servers as one, on stdio or over HTTP.

import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import type { Command } from "commander";
import { Shared } from "../gate/shared.js";
import { formatProblem } from "../policy/error.js";
import { Fleet } from "../serve/fleet.js";
import { Merged } from "../serve/merged.js";
import { Stores } from "../store/stores.js";
import type { ListenAddress } from "../wire/http.js";
import { lintServed } from "../workbench/lint-served.js";
import { withObserveOptions } from "./observing.js";
import { type GateFlags, openGate } from "./open-gate.js";
import { dryRunOption, homeOption, listenAddress, policyOption } from "./options.js";
import { proxyStdio } from "./proxying.js";

interface ServeFlags extends GateFlags {
  readonly listen?: ListenAddress;
}

export function define(program: Command): void {
  withObserveOptions(program.command("serve"))
    .description("run the policy's servers as one, behind the gate")
    .addOption(policyOption())
    .option("--listen <[host:]port>", "over HTTP, in place of stdio", listenAddress)
    .addOption(homeOption())
    .addOption(dryRunOption())
    .action(async (flags: ServeFlags) => {
      const fleet = new Fleet(await openGate("serve", flags));
      for (const problem of lintServed(fleet.gate.policy)) {
        fleet.gate.warn(formatProblem(problem));
      }
      return flags.listen ? serveHttp(fleet, flags.listen) : serveStdio(fleet);
    });
}

function serveStdio(fleet: Fleet): Promise<never> {
  const merged = new Merged(fleet, { connection: randomUUID(), isAlone: true });
  return proxyStdio(fleet.gate, merged, (hurry) => {
    setMaxListeners(0, hurry);
    return fleet.close(() => merged.close(hurry).then(() => hurry));
  });
}

async function serveHttp(fleet: Fleet, address: ListenAddress): Promise<never> {
  const { gate } = fleet;
  const [{ Service }, { consoleRoutes }] = await Promise.all([
    import("../serve/service.js"),
    import("../console/routes.js"),
  ]);
  const service = new Service(fleet);
  // Searches have a connection of their own, so that no call waits for one.
  const forConsole = new Shared(new Stores(gate.shared.database.folder), gate.warn);
  const routes = consoleRoutes(
    forConsole,
    async (visit) => `console:${(await service.auth.require(visit, ["admin"])).user}`,
  );
  const hurry = new AbortController();
  setMaxListeners(0, hurry.signal);
  const signalled = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
      process.on(signal, () => (service.isDraining ? hurry.abort() : resolve()));
    }
  });
  gate.emit("notice", `listening on ${await service.listen(address, routes)}/mcp`);
  await signalled;

  gate.emit("notice", "finishing the calls that are under way. A second signal cuts them off.");
  setTimeout(() => hurry.abort(), gate.policy.http.drain);
  await service.drain(hurry.signal);
  await Promise.all([forConsole.close(), gate.close()]);
  process.exit();
}
