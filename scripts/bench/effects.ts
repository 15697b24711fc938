// What it costs to work out and judge the effects of a call, once the parsers are loaded.
import type { JsonObject } from "../../src/json/value.js";
import type { Driver } from "./driver.js";
import { inTurns, printTable, ratio, roundTrip } from "./measure.js";
import { node, type Stand } from "./stand.js";

/** This server echoes every call and executes nothing. */
const SCRIPTED = node("fixtures/servers/scripted.js");

const readOnlyTool = (name: string, argument: string): JsonObject => ({
  name,
  inputSchema: { type: "object", properties: { [argument]: { type: "string" } } },
  // This keeps the classifier, which `default` runs on other tools, out of the comparison.
  annotations: { readOnlyHint: true },
});

const TOOLS = [
  readOnlyTool("get_time", "timezone"),
  readOnlyTool("read_file", "path"),
  readOnlyTool("run_command", "command"),
  readOnlyTool("execute_sql", "sql"),
];

const CALLS: Readonly<Record<string, readonly [tool: string, args: JsonObject]>> = {
  "No path, command or SQL": ["get_time", { timezone: "UTC" }],
  "A path": ["read_file", { path: "src/gate/pipeline.ts" }],
  "A short command": ["run_command", { command: "git status --short" }],
  "A longer command": [
    "run_command",
    { command: 'rm -rf coverage && npm test 2>&1 | tail -20 && grep -rn "TODO" src > todo.txt' },
  ],
  "A query": [
    "execute_sql",
    {
      sql: "SELECT u.name, count(*) FROM users u JOIN orders o ON o.user_id = u.id WHERE o.total > 10 GROUP BY 1 ORDER BY 2 DESC LIMIT 20",
    },
  ],
};

/** With `BASELINE=<a built checkout>`, that version's `default` policy runs too. */
export async function compareEffects(stand: Stand): Promise<void> {
  const { BASELINE } = process.env;
  const commands = [
    stand.wrap("recommended", SCRIPTED),
    stand.wrap("default", SCRIPTED),
    ...(BASELINE ? [stand.wrap("default", SCRIPTED, BASELINE)] : []),
  ];
  const env = { SERVER_TOOLS: JSON.stringify(TOOLS) };
  const drivers = await Promise.all(commands.map((command) => stand.start(command, env)));
  const works = Object.values(CALLS).flatMap(([tool, args]) =>
    drivers.map((driver: Driver) => () => driver.call(tool, args)),
  );
  await inTurns(works, 1, (work) => roundTrip(500, work));
  const times = await inTurns(works, 21, (work) => roundTrip(100, work));
  await Promise.all(drivers.map((driver) => driver.close()));

  const [plain = Number.NaN] = times;
  const rows = Object.keys(CALLS).map((title, at) => {
    const own = times.slice(at * drivers.length, (at + 1) * drivers.length);
    const [recommended = Number.NaN, byDefault, baseline] = own;
    return [title, recommended - plain, ...own, ...(BASELINE ? [ratio(byDefault, baseline)] : [])];
  });
  const baselineColumns = BASELINE ? ["baseline", "default ÷ baseline"] : [];
  printTable("Round trip by what a call holds, µs", [
    ["", "added under recommended", "recommended", "default", ...baselineColumns],
    ...rows,
  ]);
}
