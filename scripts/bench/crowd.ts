// `gatekeeper serve --listen` beside mcp-proxy, each with a thousand clients and the same server.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../free-port.js";
import { node24, npmPeer } from "../peers.js";
import { megabytesOf } from "./driver.js";
import { HttpClient } from "./http-client.js";
import { inTurns, perSecond, printTable, ratio } from "./measure.js";
import { node, SERVER, type Stand } from "./stand.js";

const CLIENTS = 1000;
const CALLS_A_ROUND = 10_000;

interface Crowd {
  readonly child: ChildProcess;
  readonly clients: HttpClient[];
  errors: number;
}

export async function compareCrowds(stand: Stand): Promise<void> {
  const [command = "", ...args] = SERVER;
  const policy = stand.policyFile({ extends: "default", servers: { bench: { command, args } } });
  const [, cli = ""] = node("bin/gatekeeper.js");
  const proxy = npmPeer("mcp-proxy/dist/bin/mcp-proxy.mjs");
  const crowds = [
    await gather(stand, (port) => [cli, "serve", "--policy", policy, "--listen", port]),
    await gather(stand, (port) => [proxy, "--host", "127.0.0.1", "--port", port, "--", ...SERVER]),
  ];
  const rates = await inTurns(crowds, 5, (crowd) =>
    perSecond(CALLS_A_ROUND, CLIENTS, async (at) => {
      const isRight = await crowd.clients[at]?.echo(`from ${at}`);
      crowd.errors += isRight ? 0 : 1;
    }),
  );
  const memory = crowds.map(({ child }) => megabytesOf(child));
  for (const { child, clients } of crowds) {
    for (const client of clients) {
      client.close();
    }
    child.kill();
    await once(child, "exit");
  }
  printTable("1,000 sessions at once over HTTP, both on Node 24", [
    ["", "serve, default policy", "mcp-proxy", "serve ÷ mcp-proxy"],
    ["Calls a second", ...rates, ratio(...rates)],
    ["Errors in 50,000 calls", ...crowds.map(({ errors }) => String(errors)), ""],
    ["Memory, MB", ...memory, ratio(...memory)],
  ]);
}

/** mcp-proxy needs a newer Node than gatekeeper does, so both get it. */
async function gather(stand: Stand, argsFor: (port: string) => string[]): Promise<Crowd> {
  const port = await freePort();
  const env = stand.environment();
  const child = spawn(node24(), argsFor(String(port)), { env, stdio: "ignore" });
  const url = `http://127.0.0.1:${port}/mcp`;
  while (!(await fetch(url, { method: "OPTIONS" }).catch(() => undefined))) {
    if (child.exitCode !== null) {
      throw new Error(`${argsFor("PORT").join(" ")} did not start.`);
    }
    await sleep(100);
  }
  const clients: HttpClient[] = [];
  while (clients.length < CLIENTS) {
    clients.push(await new HttpClient(url).initialize());
  }
  return { child, clients, errors: 0 };
}
