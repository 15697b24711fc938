// Release 0.1.0 wrote fixtures/format-2 through its own CLI: `state/` is the state folder that it
// left, and the .jsonl files are what it printed about that folder. Never edit or regenerate them.
import { hash } from "node:crypto";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseHead } from "../../src/intent/head.js";
import { httpServer } from "../support/ports.js";
import { RawClient, verdictOf } from "../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../support/sandbox.js";
import { gatekeeper } from "../support/sdk.js";
import { serve } from "../support/serving.js";

const FOLDER = resolve("fixtures/format-2");
const stored = (name) => readFileSync(join(FOLDER, name), "utf8");
const storedLines = (name) =>
  stored(name)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const firstFileIn = (folder) =>
  join(
    folder,
    readdirSync(join(FOLDER, folder)).find((name) => name.endsWith(".json")),
  );

/** The clock is set back to a minute after the last row, so that nothing has expired. */
function restored() {
  const box = new Sandbox(stored("policy.yaml"));
  cpSync(join(FOLDER, "state"), box.state, { recursive: true });
  const then = Date.parse(storedLines("rows.jsonl").at(-1).time) + 60_000;
  Object.assign(box.env, {
    NODE_OPTIONS: `--require ${JSON.stringify(resolve("fixtures/clock.cjs"))}`,
    CLOCK_FILE: box.write("clock", String(then - Date.now())),
    SERVER_SCRIPT: SCRIPTED[1],
    SERVER_TOOLS: JSON.stringify([storedLines("pins.jsonl")[0].seen]),
  });
  return box;
}

test.each([
  ["rows", ["audit", "export"]],
  ["approvals", ["approvals", "list", "--json"]],
  ["pins", ["pins", "diff", "--json"]],
  ["marks", ["marks", "list", "--json"]],
])("the %s of a format 2 database read as they did in the release", async (name, command) => {
  expect((await restored().run(...command)).json()).toMatchObject(storedLines(`${name}.jsonl`));
});

test("the same calls find what was approved, spent, marked and pinned, and the log goes on", async () => {
  const box = restored();
  const server = await serve(box);
  const verdict = async (user, tool, args = {}) =>
    verdictOf(await server.as(user).call(tool, args)) ?? "ran";
  const saying = (text) => ({ result: { content: [{ type: "text", text }] } });
  const pending = storedLines("approvals.jsonl").find(({ status }) => status === "pending");

  expect(await verdict("alice", "say", saying("approved"))).toBe("ran");
  expect(await verdict("alice", "say", saying("approved"))).toMatchObject({
    code: "approval_pending",
  });
  expect(await verdict("bob", "say", saying("pending"))).toMatchObject({ approval: pending.id });
  expect(await verdict("bob", "big", { size: 6 })).toBe("ran");
  expect(await verdict("carol", "big", { size: 6 })).toMatchObject({ code: "approval_pending" });
  expect(await verdict("alice", "store", { key: "d" })).toMatchObject({ code: "rate_limited" });
  expect(await verdict("alice", "send_message")).toMatchObject({ rule: "flow" });
  expect(await verdict("bob", "send_message")).toBe("ran");
  expect(await verdict("alice", "note")).toMatchObject({ code: "tool_changed" });

  server.child.kill();
  await server.exited;
  const [verification] = (await box.run("audit", "verify", "--json")).json();
  expect(verification).toMatchObject({ ok: true, pruned: 2 });
  expect(verification.rows).toBeGreaterThanOrEqual(storedLines("rows.jsonl").length + 9);
});

test("a chat keeps its lesson, and the classifier keeps what it was trained on", async () => {
  const head = parseHead(JSON.parse(stored(firstFileIn("state/intent/heads"))), 384);
  expect(head.prototypes.filter(({ source }) => source === "user")).toHaveLength(3);

  const input = "kill the lights, you useless idiot\npurple monkey dishwasher\n";
  const result = await restored().runWith({ input }, "classify", "--chat", "kitchen", "--json");
  expect(result.json()).toMatchObject([
    { label: "REQUEST", nearest: { source: "chat" } },
    { label: "HOSTILE", nearest: { source: "user" } },
  ]);
});

test("a stored login is sent to its server, and renewed when the server rejects it", async () => {
  const credentials = [];
  const origin = await httpServer(({ url, headers }, response, body) => {
    const json = (value) =>
      response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(value));
    if (url === "/token") {
      credentials.push(new URLSearchParams(body).get("refresh_token"));
      return json({ access_token: "access-2", token_type: "Bearer" });
    }
    credentials.push(headers.authorization);
    return headers.authorization === "Bearer access-2"
      ? json({ jsonrpc: "2.0", id: JSON.parse(body).id, result: {} })
      : response.writeHead(401, { "www-authenticate": "Bearer" }).end();
  });
  // A login is filed under its server's address, and this server has another port than that one had.
  const fileFor = (address) => `logins/${hash("sha256", `${address}/mcp`).slice(0, 32)}.json`;
  const then = "http://127.0.0.1:8931";
  const box = restored();
  box.write(
    `.gatekeeper/${fileFor(origin)}`,
    stored(`state/${fileFor(then)}`).replaceAll(then, origin),
  );

  const client = new RawClient(box.spawn(gatekeeper("wrap", "--url", `${origin}/mcp`)));
  expect((await client.request("ping")).result).toEqual({});
  expect(credentials).toEqual(["Bearer access-1", "refresh-1", "Bearer access-2"]);
});

test("uninstall restores a config that the release wrapped, byte for byte", async () => {
  const box = restored();
  const config = box.write("mcp.json", stored("mcp.json"));
  await box.run("uninstall", "--config", config, "--yes");
  expect(box.read("mcp.json")).toBe(stored(firstFileIn("state/backups")));
});
