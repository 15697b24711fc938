// Connects to Home Assistant, and serves it as an MCP server behind a gate.

import type { Gate } from "../gate/gate.js";
import type { Condition } from "../gate/server/server-group.js";
import type { ServerOptions } from "../gate/server/server-state.js";
import type { Upstream } from "../upstream/upstream.js";
import type { Address } from "./address.js";
import { Home } from "./home.js";
import { HomeServer } from "./server.js";
import type { Timeouts } from "./session.js";

/** A client gives up after 60 s, and should hear of an unknown outcome before that. */
const MAX_COMMAND_MS = 50_000;

export function guardHome(
  gate: Gate,
  address: Address,
  name: string,
): { home: Home; upstream: Upstream } {
  const { home, server, options } = serveHome(gate, address, name);
  return { home, upstream: gate.guard(server, options) };
}

/** Returns the server without a gate in front of it, and the options with which to guard it. */
export function serveHome(
  gate: Gate,
  address: Address,
  name: string,
): { home: Home; server: HomeServer; options: ServerOptions } {
  const timeouts = (): Timeouts => ({
    commandMs: Math.min(gate.policy.timeout, MAX_COMMAND_MS),
    heartbeatMs: gate.policy.homeAssistant.heartbeat,
  });
  const home = new Home(address, timeouts, gate.warn);
  const server = new HomeServer(home, {
    policy: () => gate.policy,
    breaker: () => gate.groupOf(name).breaker,
    verifyLog: async () => ({ ...(await gate.verifyLog()) }),
  });
  gate.on("policy", (policy, previous) => {
    if (String(policy.homeAssistant.extended) !== String(previous.homeAssistant.extended)) {
      server.announceTools();
    }
  });
  const condition = (): Condition => ({
    fault: home.connection.name === "down" ? `${home.connection.reason}.` : undefined,
    connections: home.connection.name === "up" ? 1 : 0,
    entities: home.states.byId.size,
  });
  return { home, server, options: { name, adapter: server, condition } };
}
