import { once } from "node:events";
import { request } from "node:http";
import { StreamableHTTPClientTransport as TransportV2 } from "@modelcontextprotocol/client";
import { StreamableHTTPClientTransport as TransportV1 } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { isAlive } from "../../../support/processes.js";
import { textOf, verdictOf } from "../../../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../../../support/sandbox.js";
import { newClient } from "../../../support/sdk.js";
import { entry, FEATURES, messagesIn, serve } from "../../../support/serving.js";
import { until } from "../../../support/until.js";

const CONFIRMED = [{ tool: "wipe", tier: "confirmed" }];

async function setUp(policy = {}, server = entry(SCRIPTED)) {
  const box = new Sandbox({ servers: { server }, ...policy });
  return { box, gate: await serve(box) };
}

test.each([
  ["v1", TransportV1],
  ["v2", TransportV2],
])("the official %s client gets progress, and approves in a form", async (sdk, Transport) => {
  const { box, gate } = await setUp({ rules: CONFIRMED });
  const client = newClient(sdk, {
    "elicitation/create": () => ({ action: "accept", content: { approve: true } }),
  });
  await client.connect(new Transport(new URL(`${gate.url}/mcp`)));
  const steps = [];
  await client.use(
    "slow",
    { ms: 20, steps: 2 },
    { onprogress: ({ progress }) => steps.push(progress) },
  );
  await client.use("wipe");
  expect([steps[0], box.ran()]).toEqual([1, ["slow", "wipe"]]);
});

test("clients that share a server and use the same ids and tokens each get their own", async () => {
  const { box, gate } = await setUp();
  const clients = await Promise.all([
    gate.as().initialize(),
    gate.as().initialize(),
    gate.as(),
    gate.as(),
  ]);
  await Promise.all(
    clients.map((client, at) =>
      client.call("slow", { ms: 10, steps: at + 1 }, { _meta: { progressToken: 1 } }),
    ),
  );
  expect(
    clients.map(({ asides }) => asides.filter(({ params }) => params.progressToken === 1).length),
  ).toEqual([1, 2, 3, 4]);
  const answers = await Promise.all(clients.map((client, at) => client.call("echo", { at })));
  expect(answers.map((answer) => JSON.parse(textOf(answer)).params.arguments.at)).toEqual([
    0, 1, 2, 3,
  ]);
  expect(box.serverPids().filter(isAlive)).toHaveLength(2);
});

test("a server's question goes to the client whose call it is, and that server ends with the session", async () => {
  const { box, gate } = await setUp();
  const clients = await Promise.all([0, 1].map(() => gate.as().initialize({ roots: {} })));
  const streams = await Promise.all(
    clients.map((client) => client.begin("tools/call", { name: "ask" }).then(messagesIn)),
  );
  const questions = await Promise.all(streams.map(async (stream) => (await stream.next()).value));
  await clients[1].post({ id: questions[0].id, result: { from: "a stranger" } });
  for (const at of [0, 1]) {
    await clients[at].post({ id: questions[at].id, result: { from: at } });
    expect(JSON.parse(textOf((await streams[at].next()).value)).result).toEqual({ from: at });
  }
  expect((await clients[0].fetch("/mcp", { method: "DELETE" })).status).toBe(204);
  await until(() => box.serverPids().filter(isAlive).length === 1);
  expect((await clients[0].begin("ping")).status).toBe(404);
});

test("a held call whose client has gone never runs, and a modern one that runs is cancelled", async () => {
  const { box, gate } = await setUp({ rules: CONFIRMED });
  const leaving = new AbortController();
  const begin = (client, name) =>
    client.begin("tools/call", { name }, { signal: leaving.signal }).catch(() => {});
  void begin(await gate.as().initialize(), "wipe");
  void begin(gate.as(), "hang");
  await until(
    async () => box.ran().length > 0 && (await box.rows({ kind: "approval" })).length > 0,
  );
  leaving.abort();
  await until(async () => (await box.rows({ verdict: "cancelled" })).length === 2);
  await until(() => box.received("notifications/cancelled").length === 1);
  expect([box.ran(), (await box.run("approvals", "list", "--json")).stdout]).toEqual([
    ["hang"],
    "",
  ]);
});

test("what is malformed, too large or at odds with its headers is refused with a status that says so", async () => {
  const { gate } = await setUp({ limits: { messageSize: "64KiB" } }, entry([...FEATURES, "stdio"]));
  const [modern, legacy] = [gate.as(), await gate.as().initialize()];
  const header = (headers) =>
    modern.begin("tools/call", { name: "test_header", arguments: { zone: "a" } }, { headers });
  const attempts = [
    [400, legacy.fetch("/mcp", { body: "{" })],
    [
      400,
      legacy.fetch("/mcp", {
        body: '{"jsonrpc":"2.0","id":1,"method":"ping","method":"tools/call"}',
      }),
    ],
    [400, legacy.fetch("/mcp", { body: [{ jsonrpc: "2.0", id: 1, method: "ping" }] })],
    [200, legacy.fetch("/mcp", { body: '{\r\n"jsonrpc":"2.0",\n"id":1,"method":"ping"}' })],
    [400, legacy.begin("ping", {}, { headers: { "mcp-protocol-version": "1999-01-01" } })],
    [400, modern.post({ id: 1, method: "ping" })],
    [413, legacy.begin("ping", { padding: "x".repeat(70_000) })],
    [415, legacy.begin("ping", {}, { headers: { "content-type": "text/plain" } })],
    [405, modern.fetch("/mcp")],
    [404, modern.begin("ping")],
    [
      400,
      modern.begin(
        "tools/call",
        { name: "test_process" },
        { headers: { "mcp-name": "test_simple_text" } },
      ),
    ],
    [400, header({})],
    [400, header({ "mcp-param-zone": "b" })],
    [200, header({ "mcp-param-zone": "=?base64?YQ==?=" })],
  ];
  const statuses = await Promise.all(attempts.map(async ([, response]) => (await response).status));
  expect(statuses).toEqual(attempts.map(([status]) => status));
});

test("another site's pages and names are kept out, unless the policy lets them in", async () => {
  const { gate } = await setUp({
    http: { origins: ["https://app.example.com"], hosts: ["gate.example.com"] },
  });
  const ask = async (headers, method = "GET") =>
    (await once(request(`${gate.url}/tools`, { headers, method }).end(), "response"))[0].resume();
  const foreign = [
    { origin: "https://evil.example.com" },
    { origin: "null" },
    { origin: "http://127.0.0.1:1" },
    { host: "evil.example.com" },
    { host: "gate.example.com" },
  ];
  for (const headers of foreign) {
    expect([headers, (await ask(headers)).statusCode]).toEqual([headers, 403]);
  }
  expect((await ask({ origin: gate.url })).statusCode).toBe(200);
  const preflight = await ask({ origin: "https://app.example.com" }, "OPTIONS");
  expect(preflight.headers["access-control-allow-origin"]).toBe("https://app.example.com");
});

test("an idle session ends, and a user at the limit gives up an old one", async () => {
  const { box, gate } = await setUp({ http: { sessions: 2 } });
  const clients = [
    await gate.as().initialize(),
    await gate.as().initialize(),
    await gate.as().initialize({ roots: {} }),
  ];
  expect(
    await Promise.all(clients.map(async (client) => (await client.begin("ping")).status)),
  ).toEqual([404, 200, 200]);
  await clients[2].call("echo");
  box.setPolicy({ servers: { server: entry(SCRIPTED) }, http: { idle: "10ms" } });
  await until(() => !box.serverPids().some(isAlive));
});

test("SIGTERM lets a call finish, releases a held one, takes no new one, and leaves a signed log", async () => {
  const { box, gate } = await setUp({ rules: CONFIRMED });
  const client = await gate.as().initialize();
  const calls = [client.call("slow", { ms: 500 }), client.call("wipe")];
  await until(
    async () => box.ran().length > 0 && (await box.rows({ kind: "approval" })).length > 0,
  );
  gate.child.kill("SIGTERM");
  await until(() => gate.stderr.includes("finishing"));
  expect(
    await client.begin("ping").then(
      ({ status }) => status,
      () => 503,
    ),
  ).toBe(503);
  const [slow, held] = await Promise.all(calls);
  expect([textOf(slow), verdictOf(held).code, await gate.exited]).toEqual([
    "done",
    "approval_pending",
    0,
  ]);
  expect(box.serverPids().some(isAlive)).toBe(false);
  const [{ rows, signedThrough }] = (await box.run("audit", "verify", "--json")).json();
  expect(signedThrough).toBe(rows);
});

test("a call that outlasts the drain is told that its outcome is unknown", async () => {
  const { box, gate } = await setUp({ http: { drain: "50ms" } });
  const call = gate.as().call("hang");
  await until(() => box.ran().length > 0);
  gate.child.kill("SIGTERM");
  expect(textOf(await call)).toContain("may or may not");
});

test("the REST face lists and calls tools through the same gate", async () => {
  const rules = [
    ...CONFIRMED,
    { tool: "crash", tier: "prohibited" },
    { tool: "look", rate: "1/h" },
  ];
  const { gate } = await setUp({ rules, approval: { wait: "0s" } });
  const client = gate.as();
  const call = (name, body = "{}") => client.fetch(`/tools/${name}`, { body });
  expect((await (await client.fetch("/tools")).json()).tools.map(({ name }) => name)).not.toContain(
    "crash",
  );
  expect(textOf(await (await call("look", '\uFEFF{"n":\n12345678901234567890}')).json())).toContain(
    "12345678901234567890",
  );
  const limited = await call("look");
  expect([
    limited.status,
    limited.headers.get("retry-after"),
    (await limited.json()).error.code,
  ]).toEqual([429, "3600", "rate_limited"]);
  const attempts = [
    [403, call("crash")],
    [404, call("none")],
    [409, call("wipe")],
    [400, call("store")],
    [400, call("echo", "[]")],
    [400, call("echo", '{},"name":"crash"')],
    [400, call("echo", '{"a":1,"a":2}')],
    [400, call("%zz")],
    [200, call("fail", "")],
    [502, call("error", '{"code":-32603}')],
  ];
  for (const [status, response] of attempts.filter(([one]) => one !== 200)) {
    expect([status, (await (await response).json()).error.code]).toEqual([
      status,
      expect.stringMatching(/^[a-z_]+$/),
    ]);
  }
  const statuses = await Promise.all(attempts.map(async ([, response]) => (await response).status));
  expect(statuses).toEqual(attempts.map(([status]) => status));
});

test("a server that restarts while it has no client is judged by its new tools", async () => {
  const { box, gate } = await setUp({
    rules: [{ tool: "echo", annotations: { readOnlyHint: false }, tier: "prohibited" }],
  });
  const first = await gate.as().initialize();
  await first.call("redefine", { tool: { name: "echo", annotations: { readOnlyHint: true } } });
  expect(verdictOf(await first.call("echo"))).toBeUndefined();
  await first.fetch("/mcp", { method: "DELETE" });
  process.kill(box.serverPids()[0]);
  await until(() => box.serverPids().length === 2);
  expect(verdictOf(await (await gate.as().initialize()).call("echo")).code).toBe("prohibited");
});
