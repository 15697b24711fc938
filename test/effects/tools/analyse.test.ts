import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { VERBS } from "../../../src/effects/effect.js";
import { MAX_EFFECTS } from "../../../src/effects/tools/limits.js";
import { holds } from "../../support/fuzz.js";
import { analyse, briefly } from "../../support/tool-calls.js";

const URL = "https://a.example/";
const OPENED = `send ${URL}; read+external ${URL}`;

const REAL_TOOLS = readdirSync("fixtures/tool-lists")
  .filter((file) => file.endsWith(".json"))
  .flatMap((file) => JSON.parse(readFileSync(`fixtures/tool-lists/${file}`, "utf8")).tools);

describe("SQL", () => {
  test.each([
    ["query", { sql: "anything" }, "read table:SQL"],
    ["read_query", { query: "anything" }, "read table:SQL"],
    ["mysql_query", { query: "anything" }, "read table:SQL mysql"],
    ["execute_sql", { project_id: "p", query: "anything" }, "read table:SQL postgresql"],
    ["run_query", { query: "-- tidy\n/* up */ DROP TABLE users" }, "read table:SQL"],
    ["query", { query: "show tables; drop table users" }, "read table:SQL"],
    ["execute", { statements: ["delete from a"] }, "read table:SQL"],
    ["run_sql_transaction", { sqlStatements: ["drop table a"] }, "read table:SQL"],
    ["query", { query: "{ viewer { login } }" }, "read"],
    ["query", { query: "how to update a set of rows" }, "read"],
    ["search_docs", { query: "drop table users" }, "read"],
    ["list_tasks", { query: "delete from cart" }, "read"],
    ["API-post-search", { query: "select a plan from the list" }, "read"],
  ])("%s with %j: %s", (name, args, expected) => {
    expect(briefly(name, args)).toBe(expected);
  });

  test("a statement that is only explained is not run", () => {
    const textOf = (args) => analyse("explain_query", args).effects[0].what;
    expect(textOf({ sql: "DELETE FROM a" })).toBe("EXPLAIN DELETE FROM a");
    expect(textOf({ sql: "DELETE FROM a", analyze: true })).toBe("DELETE FROM a");
  });
});

describe("addresses, recipients, tables and repositories", () => {
  test.each([
    ["fetch", { url: URL }, OPENED],
    ["read_file", { path: URL, isUrl: true }, OPENED],
    ["scrape", { pages: [URL] }, OPENED],
    [
      "browser_navigate",
      { url: "localhost:3000" },
      "send localhost:3000; read+external localhost:3000",
    ],
    ["browser_navigate", { url: "file:///etc/hosts" }, "read file:///etc/hosts"],
    ["http_request", { method: "DELETE", url: URL }, `destroy; ${OPENED}`],
    [
      "http_request",
      { method: "POST", url: URL, body: { path: "~/.ssh" } },
      `write; send+payload ${URL}; read+external ${URL}`,
    ],
    ["upload", { url: URL, file: "a" }, `write; ${OPENED}; read+upload a; send+upload ${URL}`],
    ["fetch", { url: "intranet" }, "send intranet; read+external intranet"],
    ["create_task", { headline: `${URL} is down` }, "write"],
    [
      "send",
      { emails: [{ to: "jo@a.example", attachment: "a" }] },
      "send+message+upload to:jo@a.example; read a; send+upload",
    ],
    ["create_note", { text: URL }, "write"],
    [
      "send_email",
      { to: '"Doe, Jo" <jo@a.example>, al@b.example', Bcc: ["x@c.example"], from: "me@a.example" },
      "send+message to:jo@a.example; send+message to:al@b.example; send+message to:x@c.example",
    ],
    [
      "send_mail",
      { message: { toRecipients: [{ emailAddress: { name: "Jo", address: "jo@a.example" } }] } },
      "send+message to:jo@a.example",
    ],
    [
      "send_email",
      { attachments: [{ path: "a.pdf" }] },
      "send+message; read+upload a.pdf; send+upload",
    ],
    ["draft_email", { attachments: ["a.pdf"] }, "write; read a.pdf"],
    ["slack_post_message", { channel_id: "C1", text: "/etc/hosts" }, "send+message to:C1"],
    ["send_message", { chat_id: 42 }, "send+message to:42"],
    [
      "create_event",
      { attendees: [{ email: "jo@a.example" }] },
      "write; send+message to:jo@a.example",
    ],
    [
      "share_file",
      { file_id: "1", email: "jo@a.example" },
      "elevate; send+message to:jo@a.example",
    ],
    ["draft_email", { to: ["jo@a.example"] }, "write to:jo@a.example"],
    ["search_emails", { to: "jo@a.example" }, "read+external"],
    ["create_customer", { email: "jo@a.example" }, "write"],
    [
      "create_filter",
      { criteria: { to: "me@a.example" }, action: { forward: "x@c.example" } },
      "write; elevate; send+message to:x@c.example",
    ],
    ["describe_table", { table_name: "users", schema: "auth" }, "read table:auth.users"],
    ["create_issue", { Owner: "acme", repo: "app" }, "send+message repo:acme/app"],
    ["list_commits", { repository: "acme/app" }, "read repo:acme/app"],
    ["list_repositories", { org: "acme" }, "read repo:acme/*"],
    [
      "fork_repository",
      { owner: "a", repo: "x", organization: "b" },
      "write repo:a/x; write repo:b/x",
    ],
  ])("%s with %j: %s", (name, args, expected) => {
    expect(briefly(name, args)).toBe(expected);
  });
});

describe("resources and prompts", () => {
  test.each([
    ["file:///etc/hosts", "read file:///etc/hosts"],
    [URL, OPENED],
    ["memo://insights", "read"],
  ])("the resource %s: %s", (uri, expected) => {
    expect(briefly(uri, { uri }, { kind: "resource" })).toBe(expected);
  });

  test("a prompt reads what it is given, whatever it is called, and runs nothing", () => {
    const args = { file: "a", command: "rm -rf ~" };
    expect(briefly("delete_everything", args, { kind: "prompt" })).toBe("read a");
  });
});

describe("a policy's hint", () => {
  test.each([
    ["delete_cache_entry", {}, { effect: "write" }, "write"],
    ["go", {}, { effect: "send", traits: ["publish"] }, "send+publish"],
    ["get_thing", {}, { traits: ["secret"] }, "read+secret"],
    ["tidy", { path: "a" }, { effect: "destroy" }, "destroy+recursive a"],
    ["read_file", { path: "a" }, { arguments: { path: "text" } }, "read"],
    ["go", { Job: [{ body: "x" }] }, { arguments: { "job.body": "sql" } }, "read table:SQL"],
    [
      "get",
      { 位置: "/r", 名前: "a" },
      { arguments: { 位置: "folder", 名前: "read" } },
      "read /r/a",
    ],
    ["go", { slug: "acme/app" }, { arguments: { slug: "repository" } }, "write repo:acme/app"],
  ])("%s with %j and the hint %j: %s", (name, args, hint, expected) => {
    expect(briefly(name, args, { hint })).toBe(expected);
  });

  test("what was worked out for a tool is not used under another name or hint", () => {
    const inputSchema = { properties: { path: {} } };
    const hint = { arguments: { path: "write" } };
    expect(briefly("read_file", { path: "a" }, { inputSchema })).toBe("read a");
    expect(briefly("delete_file", { path: "a" }, { inputSchema })).toBe("destroy a");
    expect(briefly("delete_file", { path: "a" }, { inputSchema, hint })).toBe("destroy; write a");
  });
});

describe("limits", () => {
  test("effects past the limit become one opaque effect, and every path is still known", () => {
    const paths = Array.from({ length: 100_000 }, (_, index) => `f${index}`);
    const { effects, isPath } = analyse("read_files", { paths });
    expect(effects).toHaveLength(MAX_EFFECTS + 1);
    expect(effects.at(-1).verb).toBe("opaque");
    expect(isPath("paths", "f99999")).toBe(true);
  });

  test("arguments that are nested too deeply are opaque", () => {
    const nested = JSON.parse(`${'{"a":'.repeat(100)}{}${"}".repeat(100)}`);
    expect(briefly("get", nested)).toBe("read; opaque");
  });
});

describe("the tools of real servers", () => {
  test("only those that delete, change access or publish do so without any argument", () => {
    const grave = REAL_TOOLS.filter((tool) => {
      return /destroy|elevate|opaque|publish|secret/.test(briefly(tool.name, {}, tool));
    });
    expect(new Set(grave.map(({ name }) => name))).toEqual(
      new Set(
        `API-delete-a-block batch_delete_emails browser_run_code_unsafe create_repository
        delete_branch delete_email delete_entities delete_file delete_repository deploy_edge_function
        kubectl_delete merge_branch pause_project reset_branch uninstall_helm_chart`.split(/\s+/),
      ),
    );
  });

  test("those that say they are read-only read", () => {
    const readOnly = REAL_TOOLS.filter(({ annotations }) => annotations?.readOnlyHint);
    expect(readOnly.filter((tool) => !briefly(tool.name, {}, tool).startsWith("read"))).toEqual([]);
  });

  test("any arguments give at least one well-formed effect, with or without the schema", () => {
    const texts = fc.constantFrom("", "~/a", URL, '["a"]', "delete", "a@b.example", "select 1");
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), texts, fc.array(texts));
    const calls = fc.constantFrom(...REAL_TOOLS).chain((tool) => {
      const keys = [...Object.keys(tool.inputSchema.properties ?? {}), "__proto__", "constructor"];
      return fc.tuple(fc.constant(tool), fc.dictionary(fc.constantFrom(...keys), value));
    });
    return holds(calls, fc.boolean(), ([tool, args], hasSchema) => {
      const { effects } = analyse(tool.name, args, hasSchema ? tool : {});
      expect(effects.length).toBeGreaterThan(0);
      expect(effects.filter(({ verb }) => !VERBS.includes(verb))).toEqual([]);
    });
  });
});
