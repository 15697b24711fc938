import { freePort, httpServer } from "../../../support/ports.js";
import { MODERN, RawClient, textOf, verdictOf } from "../../../support/raw-client.js";
import { Sandbox } from "../../../support/sandbox.js";
import { connect, gatekeeper } from "../../../support/sdk.js";
import { keysFor, remoteServer, serve } from "../../../support/serving.js";
import { until } from "../../../support/until.js";

const wrapping = (url, ...flags) => gatekeeper("wrap", "--url", url, ...flags);
const ANSWERS = {
  "elicitation/create": () => ({ action: "accept", content: { name: "Ada" } }),
  "sampling/createMessage": () => ({
    role: "assistant",
    model: "m",
    content: { type: "text", text: "Hi" },
  }),
};

async function raw(box, url, ...flags) {
  const client = new RawClient(box.spawn(wrapping(url, ...flags)));
  await client.initialize();
  return client;
}

/** A server for faults. `onCall` gets the response and the request's id. */
function faulty(onCall) {
  return httpServer((request, response, body) => {
    const { id, method } = JSON.parse(body || "{}");
    const results = {
      initialize: { protocolVersion: "2025-11-25", capabilities: {} },
      "tools/list": { tools: [{ name: "write", inputSchema: {} }] },
    };
    if (method === "tools/call") {
      return onCall(response, id, request);
    }
    const otherwise = body ? 202 : 405;
    response.writeHead(results[method] ? 200 : otherwise, { "mcp-session-id": "s" });
    response.end(
      results[method] && JSON.stringify({ jsonrpc: "2.0", id, result: results[method] }),
    );
  });
}

test.each([
  ["v1", "both", "test_sampling", "Hi"],
  ["v2", "both", "test_input_required_result_elicitation", "Ada"],
  ["v2", "legacy", "test_elicitation", "Ada"],
  ["v2", "sse", "test_sampling", "Hi"],
])(
  "a %s client is judged on its way to a server that speaks %s, and is asked by it",
  async (sdk, mode, tool, said) => {
    const box = new Sandbox({ rules: [{ tool: "test_simple_text", tier: "prohibited" }] });
    const { url } = await remoteServer(box, mode);
    const client = await connect(sdk, box, wrapping(url), ANSWERS);
    const steps = [];
    await client.use(
      "test_tool_with_progress",
      {},
      { onprogress: ({ progress }) => steps.push(progress) },
    );
    expect(steps.slice(0, 2)).toEqual([0, 50]);
    expect(textOf(await client.use(tool))).toContain(said);
    await expect(client.use("test_simple_text")).rejects.toThrow("Blocked by rule");
    expect((await box.decisions()).at(-1)).toMatchObject({
      server: "127.0.0.1",
      verdict: "prohibited",
    });
  },
);

test.each(["legacy", "sse"])(
  "a session that a restarted %s server has lost is reopened unseen",
  async (mode) => {
    const box = new Sandbox();
    const first = await remoteServer(box, mode);
    const client = await raw(box, first.url);
    expect(textOf(await client.call("test_process"))).toBe(first.pid);
    await first.stop();
    const second = await remoteServer(box, mode, { port: first.port });
    const answers = await Promise.all([1, 2, 3].map(() => client.call("test_process")));
    expect(answers.map(textOf)).toEqual([second.pid, second.pid, second.pid]);
  },
);

test("headers come from the environment, follow a rewrite, and reach no log", async () => {
  const box = new Sandbox({ rules: [{ tool: "test_header", set: { zone: "Zürich" } }] });
  const { url } = await remoteServer(box, "both", { env: { HEADER_LOG: box.path("headers") } });
  Object.assign(box.env, { TOKEN: "s3cret-value", OTHER: "b" });
  const client = await raw(
    box,
    url,
    "--header",
    `Authorization: Bearer \${TOKEN}`,
    "--header-env",
    "X-Other=OTHER",
  );
  const answer = await client.call(
    "test_header",
    { zone: "a", note: "s3cret-value" },
    { _meta: MODERN },
  );
  expect(textOf(answer)).toContain("Zürich");
  await client.close();
  const seen = box
    .read("headers")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(
    seen.every(
      (headers) => headers.authorization === "Bearer s3cret-value" && headers["x-other"] === "b",
    ),
  ).toBe(true);
  expect(seen.at(-1).method).toBe("DELETE");
  expect(JSON.stringify(await box.rows()) + client.stderr).not.toContain("s3cret");
});

test("a server that is down says so, and is used once it is up", async () => {
  const box = new Sandbox();
  const port = await freePort();
  const client = new RawClient(box.spawn(wrapping(`http://127.0.0.1:${port}/mcp`)));
  expect(textOf(await client.request("initialize"))).toContain("nothing listens there");
  await remoteServer(box, "both", { port });
  expect((await client.initialize()).result.serverInfo.name).toBe("conformance");
});

test("a write with an unknown outcome is reported so, and never sent again", async () => {
  const faults = [
    (response) => response.destroy(),
    (response) => response.writeHead(502).end("<html>"),
    (response) => response.writeHead(200, { "content-type": "text/event-stream" }).end(":\n\n"),
    (response) => response.writeHead(202).end(),
    (response) => response.writeHead(200).end("not JSON"),
  ];
  const count = faults.length;
  const box = new Sandbox({ retry: 3, breaker: { failures: 99 } });
  const client = await raw(box, await faulty((response) => faults.shift()(response)));
  for (let left = count - 1; left >= 0; left--) {
    expect(textOf(await client.call("write"))).toContain("may or may not");
    expect(faults).toHaveLength(left);
  }
});

test("an answer spread over lines leaves as one line, and one past the limit fails alone", async () => {
  const answers = [
    (response, id) =>
      response.end(`{\r\n "jsonrpc": "2.0",\n "id": ${id},\n "result": { "n": 1.10 } }`),
    (response) => response.end("x".repeat(5000)),
    (response) =>
      response
        .writeHead(200, { "content-type": "text/event-stream" })
        .write(`data: ${"x".repeat(5000)}`),
    (response) => response.writeHead(429, { "retry-after": "7" }).end(),
  ];
  const box = new Sandbox({ limits: { messageSize: "4KiB" } });
  const client = await raw(box, await faulty((...call) => answers.shift()(...call)));
  await client.call("write");
  expect(client.lines.at(-1)).toContain('"n": 1.10');
  expect([await client.outcome("write"), await client.outcome("write")]).toEqual([
    "too_large",
    "too_large",
  ]);
  expect(verdictOf(await client.call("write"))).toEqual({ code: "overloaded", retryAfterMs: 7000 });
});

test("a redirect to another origin is not followed", async () => {
  let visits = 0;
  const elsewhere = await httpServer((_, response) => response.end(String(visits++)));
  const url = await faulty((response) => response.writeHead(307, { location: elsewhere }).end());
  const client = await raw(new Sandbox(), url, "--header", "X-Key: mine");
  expect(textOf(await client.call("write"))).toContain("status 307");
  expect(visits).toBe(0);
});

test("a modern call is cancelled by closing its stream", async () => {
  let state = "unseen";
  const url = await faulty((response) => {
    state = "open";
    response.on("close", () => {
      state = "closed";
    });
  });
  const client = new RawClient(new Sandbox().spawn(wrapping(url)));
  client.send({ id: 1, method: "tools/call", params: { name: "write", _meta: MODERN } });
  await until(() => state === "open");
  client.send({ method: "notifications/cancelled", params: { requestId: 1 } });
  expect(await until(() => state === "closed")).toBe(true);
});

test.each([
  [["--url", "ftp://a"], "begins with http"],
  [["--url", "http://me:hunter2@a"], "user name"],
  [["--url", "http://127.0.0.1:1", "--header", "hunter2"], "Name: value"],
  [["--url", "http://127.0.0.1:1", "--header", `A: \${UNSET}`], "UNSET is not set"],
  [["--url", "http://127.0.0.1:1", "--", "node"], "not both"],
])("%j is bad usage", async (flags, cause) => {
  const { code, stderr } = await new Sandbox().run("wrap", ...flags);
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
  expect(stderr).not.toContain("hunter2");
});

test("a wrong key, a wrong path and a login where there is none each say so", async () => {
  const box = new Sandbox({ auth: keysFor({}), servers: { server: { command: "unused" } } });
  const { url } = await serve(box);
  const said = async (...target) =>
    textOf(await new RawClient(box.spawn(wrapping(...target))).request("initialize"));
  expect(await said(`${url}/mcp`, "--header", "X-API-Key: wrong")).toContain("check its headers");
  expect(await said(`${url}/mcp/`)).toMatch(/status 404.*check its address/);
  expect((await box.run("login", `${url}/mcp`, "--no-browser")).stderr).toContain(
    "publishes no OAuth metadata",
  );
});
