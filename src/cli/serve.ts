// gatekeeper serve: the policy's servers as one, on stdio or over HTTP.

import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import type { Command } from "commander";
import type { GateOptions } from "../gate/gate.js";
import { formatProblem } from "../policy/error.js";
import { Fleet } from "../serve/fleet.js";
import { Merged } from "../serve/merged.js";
import { Service } from "../serve/service.js";
import type { ListenAddress } from "../wire/http.js";
import { lintServed } from "../workbench/lint-served.js";
import { UsageError, warn } from "./exit.js";
import { openGate } from "./open-gate.js";
import { dryRunOption, homeOption, listenAddress, policyOption } from "./options.js";
import { proxyStdio } from "./proxying.js";

interface ServeFlags extends GateOptions {
  readonly listen?: ListenAddress;
}

export function define(program: Command): void {
  program
    .command("serve")
    .description("run the policy's servers as one, behind the gate")
    .addOption(policyOption())
    .option("--listen <[host:]port>", "over HTTP, in place of stdio", listenAddress)
    .addOption(homeOption())
    .addOption(dryRunOption())
    .action((flags: ServeFlags) => {
      const fleet = new Fleet(openGate(flags));
      for (const problem of lintServed(fleet.gate.policy)) {
        warn(formatProblem(problem));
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
  const service = new Service(fleet);
  if (!service.allows(address)) {
    throw new UsageError(
      `others can reach ${address.host}, so the policy needs "auth". Make a key with "gatekeeper key <user>".`,
    );
  }
  const hurry = new AbortController();
  setMaxListeners(0, hurry.signal);
  const signalled = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
      process.on(signal, () => (service.isDraining ? hurry.abort() : resolve()));
    }
  });
  warn(`listening on ${await service.listen(address, {})}/mcp`);
  await signalled;

  warn("finishing the calls that are under way. A second signal cuts them off.");
  setTimeout(() => hurry.abort(), gate.policy.http.drain);
  await service.drain(hurry.signal);
  await gate.close();
  process.exit();
}
