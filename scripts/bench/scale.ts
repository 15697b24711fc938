// What ten times as much costs: bytes, tools, rules and rows. The rows come from a million real calls.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { feedOf } from "../../src/console/feed.js";
import { Database } from "../../src/store/database.js";
import type { Driver } from "./driver.js";
import { inTurns, millisecondsOf, perSecond, printTable, ratio, roundTrip } from "./measure.js";
import { node, type Stand } from "./stand.js";

type Row = (string | number)[];

const SCRIPTED = node("fixtures/servers/scripted.js");
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const row = (title: string, values: number[]): Row => [
  title,
  ...values,
  ratio(values[1], values[0]),
];
const look = (driver: Driver) => (): Promise<unknown> => driver.call("look", { message: "hello" });

export async function compareScales(stand: Stand): Promise<void> {
  const rows = [await bytes(stand), await tools(stand), await rules(stand), ...(await logs(stand))];
  printTable("Ten times as much", [["", "small", "large", "large ÷ small"], ...rows]);
}

async function bytes(stand: Stand): Promise<Row> {
  const driver = await stand.start(stand.wrap("default", SCRIPTED));
  const times = await inTurns([0.4e6, 4e6], 9, (size) =>
    millisecondsOf(() => driver.call("look", { content: "a few words. ".repeat(size / 13) })),
  );
  await driver.close();
  return row("A call and its echo, 0.4 MB and 4 MB, ms", times);
}

async function tools(stand: Stand): Promise<Row> {
  const start = (count: number): Promise<Driver> => {
    const listed = Array.from({ length: count }, (_, at) => ({
      name: `tool_${at}`,
      inputSchema: { type: "object" },
    }));
    return stand.start(stand.wrap("default", SCRIPTED), { SERVER_TOOLS: JSON.stringify(listed) });
  };
  const drivers = await Promise.all([200, 2000].map(start));
  const times = await inTurns(drivers, 21, (driver) =>
    millisecondsOf(() => driver.request("tools/list", {})),
  );
  await Promise.all(drivers.map((driver) => driver.close()));
  return row("A list of 200 and 2,000 tools, ms", times);
}

async function rules(stand: Stand): Promise<Row> {
  const start = (count: number): Promise<Driver> => {
    const rule = (at: number) => ({
      tool: `other_${at}_*`,
      args: { path: { inside: `/${at}` } },
      tier: "prohibited",
    });
    return stand.start(
      stand.wrap({ rules: Array.from({ length: count }, (_, at) => rule(at)) }, SCRIPTED),
    );
  };
  const drivers = await Promise.all([10, 1000].map(start));
  const times = await inTurns(drivers, 21, (driver) => roundTrip(300, look(driver)));
  await Promise.all(drivers.map((driver) => driver.close()));
  return row("A round trip under 10 and 1,000 rules for other tools, µs", times);
}

async function logs(stand: Stand): Promise<Row[]> {
  const measured = [await afterCalls(stand, 100_000), await afterCalls(stand, 1_000_000)];
  return Object.keys(measured[0] ?? {}).map((title) =>
    row(
      title,
      measured.map((figures) => figures[title] ?? Number.NaN),
    ),
  );
}

async function afterCalls(stand: Stand, calls: number): Promise<Record<string, number>> {
  const env = stand.environment();
  const driver = await stand.start(stand.wrap("default", SCRIPTED), env);
  await perSecond(calls, 128, look(driver));
  const memory = driver.megabytes();
  await driver.close();
  const [, cli = ""] = node("bin/gatekeeper.js");
  const started = performance.now();
  const verifying = spawn(process.execPath, ["--import", REPORT_PEAK, cli, "audit", "verify"], {
    env,
  });
  const [peak, [code]] = await Promise.all([verifying.stderr.toArray(), once(verifying, "exit")]);
  const seconds = (performance.now() - started) / 1000;
  if (code !== 0) {
    throw new Error("the log does not verify.");
  }
  const database = new Database(env.GATEKEEPER_HOME);
  const feed = async (text: string): Promise<number> => {
    const ask = (): Promise<unknown> => feedOf(database, { text, onlyRefused: false }, undefined);
    return (await roundTrip(9, ask)) / 1000;
  };
  const figures = {
    "Memory after 100,000 and 1,000,000 calls, MB": memory,
    "The log of those, 200,000 and 2,000,000 rows, MB":
      statSync(join(env.GATEKEEPER_HOME, "gatekeeper.db")).size / 1e6,
    "audit verify, s": seconds,
    "audit verify, peak memory, MB": Number(peak.join("")) / 1024,
    "The console's feed, ms": await feed(""),
    "One step of a search that finds nothing, ms": await feed("nowhere"),
  };
  await database.close();
  return figures;
}
