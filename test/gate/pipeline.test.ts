import { mkdirSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { echoed, MODERN, textOf, verdictOf } from "../support/raw-client.js";
import { FILESYSTEM, NOTES, Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

test("the four tiers forward and record as they say", async () => {
  const box = new Sandbox(`
    approval: { wait: 0s }
    rules:
      - { tool: look, tier: unrestricted }
      - { tool: send_message, tier: confirmed }
      - { name: no-x, args: { x: { is: 1 } }, tier: prohibited, reason: Not that. }`);
  const client = await box.wrap();
  expect(await client.outcome("look")).toBe("ran");
  expect(await client.outcome("echo")).toBe("ran");
  expect(await client.outcome("send_message")).toBe("approval_pending");
  expect((await client.call("echo", { x: 1 })).result).toEqual({
    content: [{ type: "text", text: "Blocked by rule no-x: Not that." }],
    isError: true,
    _meta: { "gatekeeper/verdict": { code: "prohibited", rule: "no-x" } },
  });
  expect(box.ran()).toEqual(["look", "echo"]);
  expect((await box.decisions()).map(({ tool, tier, verdict }) => [tool, tier, verdict])).toEqual([
    ["echo", "logged", "allowed"],
    ["send_message", "confirmed", "approval_pending"],
    ["echo", "prohibited", "prohibited"],
  ]);
});

test("rules cover resource reads and prompts, which are refused with an error", async () => {
  const rules = [
    { resource: "vault://*", tier: "prohibited" },
    { prompt: "secret", tier: "prohibited" },
    { prompt: "*", set: { tone: "calm" } },
  ];
  const client = await new Sandbox({ rules }).wrap();
  expect((await client.request("resources/read", { uri: "vault://a" })).error.data.code).toBe(
    "prohibited",
  );
  expect((await client.request("resources/read", { uri: "open://a" })).result).toBeDefined();
  expect((await client.request("prompts/get", { name: "secret" })).error.data.code).toBe(
    "prohibited",
  );
  expect(JSON.stringify(await client.request("prompts/get", { name: "other" }))).toContain("calm");
});

test("bad arguments are refused, and a schema that does not compile affects its own tool only", async () => {
  const tools = [{ name: "odd", inputSchema: { type: "nonsense" } }];
  const client = await new Sandbox().wrap({ env: { SERVER_TOOLS: JSON.stringify(tools) } });
  expect(await client.outcome("odd", { a: 1 })).toBe("ran");
  await client.hasSaid("arguments of odd go unchecked");
  expect(textOf(await client.call("store", { level: [] }))).toBe(
    'Invalid arguments for store: "key" is required; "level" must be number,string. Correct them and call again.',
  );
  expect(textOf(await client.call("store", { key: "a", KEY: 1 }))).toContain('take for "key"');
  expect(await client.outcome("echo", { path: "a", Path: "b" })).toBe("invalid_arguments");
  expect((await client.call("echo", ["a"])).error.code).toBe(-32602);
});

describe("a rewrite", () => {
  const gentle = {
    name: "gentle",
    clamp: { level: { max: 10 } },
    set: { safe: true },
    remove: "force",
  };

  test("changes only what it names, is told to the model, and is recorded", async () => {
    const box = new Sandbox({ rules: [gentle] });
    const client = await box.wrap();
    const args = '{"key":"k","level":"50","force":true,"n":12345678901234567890,"f":1.10}';
    client.write(
      `{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"store","arguments":${args}}}\n`,
    );
    const { result } = await client.answerTo(1);
    const sent = '{"key":"k","level":"10","n":12345678901234567890,"f":1.10,"safe":true}';
    expect(textOf(result)).toContain(sent);
    expect(result.content[1].text).toContain('"level" was clamped to "10" (rule gentle)');
    const { stdout } = await box.run("audit", "export", "--kind", "decision");
    expect(stdout).toContain(`"arguments":${sent},"original":${args}`);
  });

  test("refuses a value whose size it can't know", async () => {
    const client = await new Sandbox({ rules: [gentle] }).wrap();
    expect(await client.outcome("store", { key: "k", level: "0x7f" })).toBe("invalid_arguments");
  });

  test("keeps a value from the environment from the model and the log", async () => {
    const box = new Sandbox(`rules: [{ set: { account: "\${ACCOUNT}" } }]`);
    const client = await box.wrap({ env: { ACCOUNT: "hush-hush" } });
    const answer = await client.call("fail");
    expect(box.received("tools/call")[0].params.arguments).toEqual({ account: "hush-hush" });
    expect(JSON.stringify([answer, await box.rows()])).not.toContain("hush-hush");
  });
});

test("a rate holds across processes and restarts, and a refused call spends none of it", async () => {
  const rules = [{ name: "few", tool: "store", rate: "5/h" }];
  const box = new Sandbox({ rules });
  const clients = await Promise.all([box.wrap(), box.wrap()]);
  await clients[0].call("store");
  const calls = clients.flatMap((client) =>
    [1, 2, 3, 4].map(() => client.outcome("store", { key: "k" })),
  );
  expect((await Promise.all(calls)).filter((outcome) => outcome === "ran")).toHaveLength(5);
  await Promise.all(clients.map((client) => client.close()));

  const { code, rule, retryAfterMs } = verdictOf(
    await (await box.wrap()).call("store", { key: "k" }),
  );
  expect([code, rule]).toEqual(["rate_limited", "few"]);
  expect(retryAfterMs).toBeGreaterThan(3_000_000);
});

describe("with the real filesystem server", () => {
  test("no spelling of a path reaches credentials, the state or the policy", async () => {
    const box = new Sandbox();
    box.write(".ssh/id_ed25519", "key");
    const policy = box.write("project/rules.yaml", "extends: default");
    symlinkSync(box.path(".ssh"), box.path("project/link"));
    const client = await box.wrap({
      server: [...FILESYSTEM, box.root],
      flags: ["--policy", policy],
    });
    const paths = [
      box.path(".ssh/id_ed25519"),
      "~/.ssh/id_ed25519",
      ".ssh/id_ed25519",
      `${box.root}/project/../.ssh/new`,
      box.path("project/link/id_ed25519"),
      box.path(".gatekeeper/gatekeeper.db"),
      policy,
    ];
    for (const path of paths) {
      expect([path, await client.outcome("write_file", { path, content: "" })]).toEqual([
        path,
        "prohibited",
      ]);
    }
    expect(await client.outcome("read_multiple_files", { paths: ["a", paths[0]] })).toBe(
      "prohibited",
    );
    const move = { source: box.path("project"), destination: box.path("moved") };
    expect(await client.outcome("move_file", move)).toBe("prohibited");
    expect(await client.outcome("list_directory", { path: box.path("project") })).toBe("ran");
    expect(box.read(".ssh/id_ed25519")).toBe("key");
  });

  test("a relative path does not dodge a rule by way of the client's roots", async () => {
    const box = new Sandbox();
    box.write(".ssh/id_ed25519", "key");
    mkdirSync(box.path("elsewhere"));
    symlinkSync(box.path(".ssh"), box.path("elsewhere/innocent"));
    const client = await box.wrap({ server: FILESYSTEM, capabilities: { roots: {} } });
    const { id } = await client.nextOf("roots/list");
    client.send({ id, result: { roots: [{ uri: pathToFileURL(box.path("elsewhere")).href }] } });
    expect(await client.outcome("read_text_file", { path: "innocent/id_ed25519" })).toBe(
      "prohibited",
    );
  });
});

describe("an edit to the policy", () => {
  const prohibit = (tool) => ({ rules: [{ tool, tier: "prohibited" }] });

  test("applies to the next call, and a broken one keeps the last good policy", async () => {
    const box = new Sandbox({});
    const client = await box.wrap();
    expect(await client.outcome("wipe")).toBe("ran");
    box.setPolicy(prohibit("wipe"));
    expect(await client.outcome("wipe")).toBe("prohibited");
    box.setPolicy("rules:\n  - teir: logged");
    expect(await client.outcome("wipe")).toBe("prohibited");
    await client.hasSaid('policy.yaml:2:5  unknown key "teir"');
    box.setPolicy({});
    expect(await client.outcome("wipe")).toBe("ran");
    const versions = (await box.decisions()).map((row) => row.policy);
    expect(versions.map((version) => versions.indexOf(version))).toEqual([0, 1, 1, 0]);
  });

  test("applies even if the user had no policy when the wrapper started", async () => {
    const box = new Sandbox();
    const client = await box.wrap();
    box.setPolicy(prohibit("wipe"));
    expect(await client.outcome("wipe")).toBe("prohibited");
  });

  test("tells clients of both eras that the list has changed", async () => {
    const box = new Sandbox({});
    const [legacy, modern] = [await box.wrap(), box.start({ server: NOTES })];
    await legacy.toolNames();
    modern.request(
      "subscriptions/listen",
      { notifications: { toolsListChanged: true }, _meta: MODERN },
      "s",
    );
    await modern.nextOf("notifications/subscriptions/acknowledged");
    box.setPolicy(prohibit(["wipe", "add"]));

    await legacy.nextOf("notifications/tools/list_changed");
    expect(await legacy.toolNames()).not.toContain("wipe");
    const { params } = await modern.nextOf("notifications/tools/list_changed");
    expect(params._meta).toEqual({ "io.modelcontextprotocol/subscriptionId": "s" });
    const { result } = await modern.request("tools/list", { _meta: MODERN });
    expect(result).toMatchObject({ ttlMs: 0, cacheScope: "private" });
  });
});

test("a dry run records what would have happened, and blocks, changes and asks nothing", async () => {
  const rules = [
    { tool: "wipe", tier: "prohibited" },
    { tool: "send_message", tier: "confirmed" },
    { tool: "store", clamp: { level: { max: 1 } }, rate: "1/h" },
  ];
  const box = new Sandbox({ rules });
  const client = await box.wrap({ flags: ["--dry-run"], capabilities: { elicitation: {} } });
  expect(await client.toolNames()).toContain("wipe");
  for (const tool of ["wipe", "send_message", "store", "store", "unlisted"]) {
    expect(echoed(await client.call(tool, { key: "k", level: 9 }))).toEqual({ key: "k", level: 9 });
  }
  const rows = await box.decisions();
  expect(rows.map((row) => row.verdict)).toEqual([
    "dry_run:prohibited",
    "dry_run:approval_pending",
    "allowed",
    "dry_run:rate_limited",
    "dry_run:invalid_arguments",
  ]);
  expect(rows[2].detail).toMatchObject({ dryRun: true, changes: [{ path: "level" }] });
  await until(async () => (await (await box.wrap()).outcome("store", { key: "k" })) === "ran");
});

test("JSON inside a string is refused where a server that parsed it would get round a rule", async () => {
  const properties = { modes: {}, note: { type: "string" } };
  const rules = [
    { args: { "**": { is: "force" } }, tier: "prohibited" },
    { clamp: { "modes.level": { max: 1 } } },
  ];
  const env = { SERVER_TOOLS: JSON.stringify([{ name: "run", inputSchema: { properties } }]) };
  const client = await new Sandbox({ rules }).wrap({ env });
  const hiding = ['["force"]', ' {"a":"f\\u006frce","b":NaN}', '{"level":9}', "[".repeat(999)];
  for (const modes of hiding) {
    expect([modes, await client.outcome("run", { modes })]).toEqual([modes, "invalid_arguments"]);
  }
  expect(await client.outcome("run", { modes: '["gentle"]', note: '["force"]' })).toBe("ran");
});
