// gatekeeper serve: offers the policy's servers as one, on stdio or over HTTP.

import { randomUUID } from "node:crypto";
import type { Command } from "commander";
import { formatProblem } from "../../policy/error.js";
import { AggregateServer } from "../../serve/aggregate/aggregate-server.js";
import { BackendRegistry } from "../../serve/backends/registry.js";
import { SharedState } from "../../state/shared-state.js";
import { Stores } from "../../store/stores.js";
import type { ListenAddress } from "../../wire/http.js";
import { lintServed } from "../../workbench/lint-served.js";
import { dryRunOption, homeOption, listenAddress, policyOption } from "../options.js";
import { withObserveOptions } from "../runtime/observability.js";
import { type GateFlags, openGate } from "../runtime/open-gate.js";
import { reportFailure, Shutdown } from "../runtime/shutdown.js";
import { proxyStdio } from "../runtime/stdio-proxy.js";

interface ServeFlags extends GateFlags {
  readonly listen?: ListenAddress;
}

export function define(program: Command): void {
  withObserveOptions(program.command("serve"))
    .description("offer all servers that the policy lists as one MCP server")
    .addOption(policyOption())
    .option(
      "--listen <[host:]port>",
      "serve over HTTP at this address instead of on stdio",
      listenAddress,
    )
    .addOption(homeOption())
    .addOption(dryRunOption())
    .action(async (flags: ServeFlags) => {
      const backends = new BackendRegistry(await openGate("serve", flags));
      for (const problem of lintServed(backends.gate.policy)) {
        backends.gate.warn(formatProblem(problem));
      }
      return flags.listen ? serveHttp(backends, flags.listen) : serveStdio(backends);
    });
}

function serveStdio(backends: BackendRegistry): Promise<never> {
  const aggregate = new AggregateServer(backends, { connection: randomUUID(), isAlone: true });
  return proxyStdio(backends.gate, aggregate, (deadline) => {
    return backends.close(() => aggregate.close(deadline).then(() => deadline));
  });
}

async function serveHttp(backends: BackendRegistry, address: ListenAddress): Promise<never> {
  const { gate } = backends;
  const [{ startHttpServer }, { consoleRoutes }] = await Promise.all([
    import("../../serve/http/start-server.js"),
    import("../../console/routes.js"),
  ]);
  // Searches have a connection of their own, so that no call waits for one.
  const forConsole = new SharedState(new Stores(gate.shared.database.folder), gate.warn);
  const shutdown = new Shutdown({
    logs: [gate.shared.log, forConsole.log],
    policy: () => gate.policy,
    signals: "drain",
  });
  const server = await startHttpServer(backends, address, (authenticator) =>
    consoleRoutes(forConsole, async (context) => {
      const { user } = await authenticator.requireRole(context, ["admin"]);
      return `console:${user}`;
    }),
  );
  gate.emit("notice", `listening on ${server.url}/mcp`);
  await shutdown.requested;

  if (!shutdown.isForced) {
    gate.emit("notice", "finishing the calls that are under way. A second signal cuts them off.");
  }
  await server.drain(shutdown.deadlineIn(gate.policy.http.drain)).catch(reportFailure(gate));
  await Promise.all([forConsole.close(), gate.close()]);
  process.exit();
}
