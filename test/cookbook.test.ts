// Each recipe is taken from docs/cookbook.md and run through the CLI, against real servers' tool
// lists on a mock that executes nothing.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { textOf, verdictOf } from "./support/raw-client.js";
import { Sandbox } from "./support/sandbox.js";

const SECTIONS = readFileSync("docs/cookbook.md", "utf8").split(/^## /m).slice(1);
const RECORDED = [process.execPath, resolve("fixtures/servers/recorded.js")];
const OWN_TOOLS = ["place_order", "book_room", "reply_to_email", "read_file"].map((name) => ({
  name,
  inputSchema: { type: "object" },
}));

function codeOf(heading, language) {
  const section = SECTIONS.find((text) => text.startsWith(`${heading}\n`));
  return new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, "ms").exec(section)[1];
}

/** Starts the recipe for a server that has the tools of the recorded `list`, and `OWN_TOOLS`. */
async function follow(heading, { server = "server", list, env = {}, box = new Sandbox() } = {}) {
  box.setPolicy(codeOf(heading, "yaml"));
  const { tools = [] } = list ? JSON.parse(readFileSync(`fixtures/tool-lists/${list}.json`)) : {};
  const TOOL_LIST = box.write("tools.json", JSON.stringify({ tools: [...tools, ...OWN_TOOLS] }));
  const client = await box.wrap({
    server: RECORDED,
    flags: ["--name", server],
    capabilities: { elicitation: {} },
    env: { TOOL_LIST, RESULT_FILE: box.write("result.txt", "done"), ...env },
  });
  /** Resolves to "ran", "asked", or the rule or code that refuses. A person always says yes. */
  const outcome = async (name, args) => {
    client.send({ id: "call", method: "tools/call", params: { name, arguments: args } });
    const first = await client.next(({ id }) => id !== undefined);
    if (first.method === "elicitation/create") {
      client.send({ id: first.id, result: { action: "accept", content: { approve: true } } });
      return verdictOf(await client.answerTo("call"))?.code ?? "asked";
    }
    return verdictOf(first)?.rule ?? verdictOf(first)?.code ?? "ran";
  };
  /** Each row is the expected outcome, the tool and its arguments. */
  const expectOutcomes = async (rows) => {
    const surprises = [];
    for (const [expected, name, args] of rows) {
      const actual = await outcome(name, args);
      if (actual !== expected) {
        surprises.push(`${name} ${JSON.stringify(args)}: ${actual}, and not ${expected}`);
      }
    }
    expect(surprises).toEqual([]);
  };
  const key = await client.call("read_file", { path: "~/.ssh/id_ed25519" });
  expect(verdictOf(key).rule).toMatch(/^credential/);
  return { box, client, outcome, expectOutcomes };
}

test("only git status, diff and log run", async () => {
  const recipe = await follow("Only git status, diff and log", {
    server: "shell",
    list: "commands",
  });
  const rows = (expected, commands) =>
    commands.map((command) => [expected, "run_command", { command }]);
  await recipe.expectOutcomes([
    ...rows("ran", [
      "git status",
      "git diff --stat HEAD~1 -- src 2>&1",
      "git log --oneline -5 && git status -sb",
      "git -C src log",
      "cd src && git status",
      "git --no-pager diff",
      "git status 2>/dev/null",
    ]),
    ...rows("credentials-in-commands", ["git diff --no-index /dev/null ~/.ssh/id_ed25519"]),
    ...rows("only-git", [
      "ls",
      "git push",
      "git difftool",
      "git status; rm x",
      "git log | head",
      "PATH=. git status",
      "git log $(touch x)",
      "git status\nrm x",
      "./git status",
      "git branch -D log",
      "sudo git status",
      "git diff > file",
      "git diff --output=file",
      "git -c core.pager='touch x' log",
      "GIT_EXTERNAL_DIFF=./x git diff",
      "git status 'unclosed",
      "> file",
      "git -c core.fsmonitor=./x status",
      "LD_PRELOAD=./x.so git status",
    ]),
  ]);
});

test("only SQL that reads is sent", async () => {
  const recipe = await follow("Read-only SQL", { server: "db", list: "postgres" });
  const rows = (expected, queries) => queries.map((sql) => [expected, "execute_sql", { sql }]);
  await recipe.expectOutcomes([
    ["ran", "list_schemas", {}],
    ["ran", "explain_query", { sql: "SELECT 1" }],
    ["read-only-sql", "explain_query", { sql: "DELETE FROM users", analyze: true }],
    ...rows("ran", [
      "SELECT count(*) FROM users WHERE note = 'drop table'",
      "WITH a AS (SELECT 1) SELECT * FROM a -- delete",
    ]),
    ...rows("read-only-sql", [
      "UPDATE users SET name = 'x' WHERE id = 1",
      "SELECT 1; DROP TABLE users",
      "WITH gone AS (DELETE FROM users RETURNING *) SELECT * FROM gone",
      "SELECT * INTO copy FROM users",
      "EXPLAIN ANALYZE DELETE FROM users",
      "SELECT setval('ids', 1)",
      "SELECT pg_terminate_backend(1)",
      "CALL tidy()",
      "DO $$ BEGIN DELETE FROM users; END $$",
      "GRANT ALL ON users TO ada",
      "COPY users TO PROGRAM 'cat'",
      "SET default_transaction_read_only = off",
      "SELECT tidy_up()",
    ]),
  ]);
});

test("only one organisation's repositories are used", async () => {
  const recipe = await follow("Only one organisation's repositories", {
    server: "github",
    list: "github",
  });
  const read = (owner, repo = "site") => ["get_file_contents", { owner, repo }];
  const search = (query) => ["search_code", { query }];
  await recipe.expectOutcomes([
    ["ran", ...read("Acme")],
    ["asked", "delete_repository", { owner: "acme", repo: "site" }],
    ["only-acme", ...read("acme-labs")],
    ["only-acme", ...search("login")],
    ["only-acme", ...search("login org:acme org:other")],
    ["only-acme", ...search("login -org:acme")],
    ["only-acme", ...search("login NOT org:acme")],
    ["only-acme", ...search("org:acme OR login")],
    ["only-acme", "create_repository", { name: "site", organization: "other" }],
    ["only-acme", "create_repository", { name: "site" }],
    ["only-acme", "create_gist", { filename: "a", content: "b" }],
  ]);
});

test("mail goes to one domain only", async () => {
  const recipe = await follow("Mail only to one domain", { server: "mail", list: "gmail" });
  const mail = (to, more = {}) => [
    "send_email",
    { to: [to], subject: "Lunch", body: "At noon.", ...more },
  ];
  const strangers = [
    "eve@other.example",
    "eve@acme.example.org",
    "eve@notacme.example",
    "eve@аcme.example",
    "ada@acme.example, eve@other.example",
    "ada@acme.example eve@other.example",
    '"ada@acme.example" <eve@other.example>',
    "eve@other.example (Ada <ada@acme.example>)",
    "eve%other.example@acme.example",
  ];
  await recipe.expectOutcomes([
    ["ran", "search_emails", { query: "from:eve@other.example" }],
    ["ran", ...mail("Ada <ada@ACME.example>", { cc: ["bob@acme.example"] })],
    ["only-colleagues", "draft_email", mail("eve@other.example")[1]],
    ["unnamed-recipients", "reply_to_email", { messageId: "1", body: "Yes." }],
    ["ran", ...mail("ada@acme.example", { attachments: ["menu.pdf"] })],
    ...strangers.map((to) => ["only-colleagues", ...mail(to)]),
    ["only-colleagues", ...mail("ada@acme.example", { bcc: ["eve@other.example"] })],
    [
      "only-colleagues",
      "create_filter",
      { criteria: {}, action: { forward: "eve@other.example" } },
    ],
  ]);
});

test("orders stop at the daily total", async () => {
  const { box, expectOutcomes } = await follow("A daily total on an amount");
  const order = (expected, amount) => [expected, "place_order", { amount }];
  await expectOutcomes([
    order("asked", 300),
    order("daily-budget", 200.01),
    order("daily-budget", "1,000"),
  ]);
  box.setPolicy(`${box.read(".gatekeeper/policy.yaml")}    tier: logged\n`);
  await expectOutcomes([order("ran", 200), order("daily-budget", 0.01)]);
});

test("no message goes out in quiet hours, and reading goes on", async () => {
  const box = new Sandbox();
  const setClock = (time) => box.write("clock", String(Date.parse(time) - Date.now()));
  const env = {
    CLOCK_FILE: setClock("2026-03-06T21:30+01:00"),
    NODE_OPTIONS: `--require ${JSON.stringify(resolve("fixtures/clock.cjs"))}`,
  };
  const { outcome } = await follow("Quiet hours", { server: "slack", list: "slack", env, box });
  const post = () => outcome("slack_post_message", { channel_id: "C1", text: "Lunch at noon." });
  expect(await post()).toBe("ran");
  for (const time of ["2026-03-06T22:30+01:00", "2026-03-08T12:00+01:00"]) {
    setClock(time);
    expect(await post()).toBe("quiet-hours");
  }
  expect(await outcome("slack_get_channel_history", { channel_id: "C1" })).toBe("ran");
});

test("a key of the user's own kind is neither shown nor sent", async () => {
  const { box, client } = await follow("A secret pattern of your own");
  const key = `acme_${"k3".repeat(16)}`;
  box.write("result.txt", `key: ${key}`);
  expect(textOf(await client.call("read_file", { path: "acme_notes" }))).toBe(
    "key: [masked acme-key]",
  );
  expect(await client.outcome("place_order", { note: key })).toBe("secret_blocked");
});

test("addresses and card numbers are masked in results, and other numbers are not", async () => {
  const { box, client } = await follow("Masking e-mail addresses and card numbers");
  box.write("result.txt", "ada@acme.example paid 1250 with 4242 4242 4242 4242.");
  expect(textOf(await client.call("read_file", { path: "orders.txt" }))).toBe(
    "[masked email] paid 1250 with [masked card].",
  );
});

test("the script allows, asks and refuses with its reason, and its failure refuses", async () => {
  const heading = "A check by your own script";
  const { box, client, outcome } = await follow(heading);
  const booking = { room: "Attic", hours: 1 };
  expect(await client.outcome("book_room", booking)).toBe("check_failed");
  box.write(".gatekeeper/check.mjs", codeOf(heading, "js"));
  expect(textOf(await client.call("book_room", { ...booking, room: "Hall" }))).toContain(
    "Only the Attic and the Library can be booked.",
  );
  expect(await outcome("book_room", booking)).toBe("ran");
  expect(await outcome("book_room", { ...booking, hours: "all day" })).toBe("asked");
});

test("a person is asked once for each host", async () => {
  const { expectOutcomes } = await follow("Asking only the first time", { list: "fetch" });
  await expectOutcomes([
    ["asked", "fetch", { url: "https://docs.example/a" }],
    ["ran", "fetch", { url: "https://docs.example/b" }],
    ["asked", "fetch", { url: "https://docs.example.org/a" }],
    ["ran", "fetch", { url: "http://localhost:3000/" }],
  ]);
});
