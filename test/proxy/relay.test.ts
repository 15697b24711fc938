import { MODERN, textOf, verdictOf } from "../support/raw-client.js";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

const NO_WIPING = { rules: [{ name: "no-wiping", tool: "wipe", tier: "prohibited" }] };
const call = (params, id = 1) =>
  `{"jsonrpc":"2.0","id":${id},"method":"tools/call","params":${params}}`;

describe("no call slips past the gate", () => {
  test("in a form that a server could read differently", async () => {
    const box = new Sandbox(NO_WIPING);
    const client = await box.wrap();
    const wipe = call('{"name":"wipe"}', 2);
    const lines = [
      call('{"name":"wipe","name":"echo"}'),
      call('{"name":"wipe","n\\u0061me":"echo"}'),
      call('{"name":"echo","Name":"wipe"}'),
      call('{"name":"echo","argumentſ":{"a":1}}'),
      call('{"name":"echo","arguments":{"deep":[{"a":1,"a":2}]}}'),
      call('{"name":"echo","__proto__":{"name":"wipe"}}'),
      call('["wipe"]'),
      '{"jsonrpc":"2.0","id":1,"method":"tools/call","method":"ping","params":{"name":"wipe"}}',
      '{"jsonrpc":"2.0","id":1,"method":"ping","Method":"tools/call","params":{"name":"wipe"}}',
      ...["Tools/Call", "tools/call\\u0000x", "tools/\\ud800call"].map((method) =>
        call('{"name":"wipe"}').replace("tools/call", method),
      ),
      '{"jsonrpc":"2.0","id":1,"method":"tools/call","result":{},"params":{"name":"wipe"}}',
      `{"jsonrpc":"2.0","id":1,"method":"ping","x":\r${wipe}\r}`,
      Buffer.from(call('{"name":"echo","arguments":{"a":"\xff"}}'), "latin1"),
    ];
    for (const line of lines) {
      client.write(line);
      client.write("\n");
      expect([String(line), (await client.answerTo(1)).error.code]).toEqual([String(line), -32600]);
    }
    expect(await client.outcome("echo")).toBe("ran");
    expect(box.received().map((message) => message.method)).toEqual([
      "initialize",
      "notifications/initialized",
      "tools/list",
      "tools/call",
    ]);
  });

  test("without an id, in a batch, before the handshake or under an unlisted name", async () => {
    const box = new Sandbox(NO_WIPING);
    const client = box.start();
    client.send({ method: "tools/call", params: { name: "echo" } });
    client.send({ id: null, method: "tools/call", params: { name: "echo" } });
    expect((await client.next()).error.code).toBe(-32600);

    client.write(`[${call('{"name":"wipe"}', 1)},${call('{"name":"echo"}', 2)}]\n`);
    expect(await client.next()).toMatchObject(
      [1, 2].map((id) => ({ id, error: { code: -32600 } })),
    );

    expect(await client.outcome("wipe")).toBe("prohibited");
    for (const name of ["WIPE", "wipe ", "wipe\0", ["wipe"], undefined]) {
      expect((await client.call(name)).error.code).toBe(-32602);
    }
    expect(box.ran()).toEqual([]);
    expect(client.stderr).toContain("without an id");
  });

  test("under the id of a request that is in flight", async () => {
    const box = new Sandbox();
    const client = await box.wrap();
    client.write(`${call('{"name":"hang"}', 7)}\n${call('{"name":"echo"}', 7)}\n`);
    expect(textOf(await client.answerTo(7))).toContain("still in flight");
    expect((await client.request("tools/call", { name: "look" }, "7")).result).toBeDefined();
    expect(box.ran()).toEqual(["hang", "look"]);
  });
});

describe("past a limit the refusal is quick and the connection lives", () => {
  test("for size and nesting, in both directions", async () => {
    const box = new Sandbox({ limits: { messageSize: "64KiB", nesting: 16 } });
    const client = await box.wrap();
    const text = "x".repeat(200_000);
    client.write(`{"jsonrpc":"2.0","method":"tools/call","params":{"text":"${text}"},"id":5}\n`);
    expect(verdictOf(await client.answerTo(5)).code).toBe("too_large");
    client.write(
      `${call(`{"name":"echo","arguments":{"a":${"[".repeat(9000)}${"]".repeat(9000)}}}`)}\n`,
    );
    expect(textOf(await client.answerTo(1))).toContain("nests deeper than the limit of 16");

    const [big, small] = await Promise.all([
      client.call("big", { size: 200_000 }),
      client.call("echo"),
    ]);
    expect(verdictOf(big).code).toBe("too_large");
    expect(textOf(big)).toContain("64 KiB");
    expect(verdictOf(small)).toBeUndefined();
  });

  test("for calls in flight", async () => {
    const client = await new Sandbox({ limits: { inFlight: 2 } }).wrap();
    client.write(`${call('{"name":"hang"}', 1)}\n${call('{"name":"hang"}', 2)}\n`);
    expect(verdictOf(await client.call("echo"))).toEqual({
      code: "overloaded",
      retryAfterMs: 1000,
    });
    client.send({ method: "notifications/cancelled", params: { requestId: 1 } });
    await until(async () => (await client.outcome("echo")) === "ran");
  });

  test("for a line that is not JSON", async () => {
    const client = await new Sandbox().wrap();
    client.write("\n\r\nhello\n");
    expect((await client.next()).error.code).toBe(-32700);
    expect(await client.outcome("echo")).toBe("ran");
  });
});

describe("what no rule changes is untouched", () => {
  test("numbers, spacing, unknown fields and CRLF keep their bytes", async () => {
    const box = new Sandbox();
    const client = await box.wrap();
    const output =
      '{ "result":{"content":[],"n":[1.10,12345678901234567890]},"jsonrpc":"2.0","id":$ID,"x":1}';
    const params = `{"name":"raw", "future":1e2,"arguments":{"output":${JSON.stringify(`${output}\n`)}}}`;
    const line = `${call(params, "12345678901234567891")}\r\n`;
    client.write(line);
    await client.next();
    expect(client.lines.at(-1)).toBe(output.replace("$ID", "12345678901234567891"));
    expect(box.read("server.log")).toContain(line);
  });

  test("a refusal spells the id as the request did", async () => {
    const client = await new Sandbox(NO_WIPING).wrap();
    client.write(`${call('{"name":"wipe"}', "12345678901234567891")}\n`);
    await client.next();
    expect(client.lines.at(-1)).toContain('"id":12345678901234567891,');
  });

  test("each side sees the other's capabilities, errors and unknown methods", async () => {
    const box = new Sandbox();
    const capabilities = { experimental: { mine: true } };
    const client = await box.wrap({ capabilities });
    expect(box.received("initialize")[0].params.capabilities).toEqual(capabilities);
    expect((await client.call("error", { code: -5 })).error).toEqual({
      code: -5,
      message: "it went wrong",
      extra: "kept",
    });
    expect((await client.request("future/method")).error.code).toBe(-32601);
    expect((await client.request("server/discover", { _meta: MODERN })).error.code).toBe(-32601);
  });

  test("a result of many megabytes arrives whole", async () => {
    const client = await new Sandbox().wrap();
    expect(textOf(await client.call("big", { size: 12e6 })) === "é".repeat(6e6)).toBe(true);
  });

  test("messages reach the server in the order they were sent", async () => {
    const box = new Sandbox({ rules: [{ tool: "look", tier: "unrestricted" }] });
    const client = await box.wrap();
    await client.toolNames();
    client.write(`${call('{"name":"echo"}', 1)}\n${call('{"name":"look"}', 2)}\n`);
    await client.request("ping", {}, 3);
    expect(
      box
        .received()
        .slice(-3)
        .map(({ id }) => id),
    ).toEqual([1, 2, 3]);
  });

  test("a cancellation is passed on as it came, and the call gets no answer", async () => {
    const box = new Sandbox();
    const client = await box.wrap();
    client.write(`${call('{"name":"ask","arguments":{"id":"question"}}', 0)}\n`);
    const { id: question } = await client.nextOf("roots/list");
    const cancel =
      '{"method":"notifications/cancelled","jsonrpc":"2.0","params":{"requestId":0 }}\n';
    client.write(cancel);
    // The server answers the cancelled call once it has its own answer, so before the last echo.
    client.write(`${JSON.stringify({ jsonrpc: "2.0", id: question, result: { roots: [] } })}\n`);
    await client.call("echo");
    await client.call("echo");
    expect(box.read("server.log")).toContain(cancel);
    expect(client.messages.filter(({ id }) => id === 0)).toEqual([]);
  });
});

test("a banner on the server's stdout moves to stderr, with its escapes made visible", async () => {
  const client = await new Sandbox().wrap({ env: { SERVER_QUIRKS: "banner" } });
  await client.hasSaid("Scripted server \\u001b[31mready");
  expect(client.lines).toHaveLength(1);
});

test("a server that answers twice, or what nobody asked, is heard once", async () => {
  const client = await new Sandbox().wrap();
  const answer = (id) => `{"jsonrpc":"2.0","id":${id},"result":{"content":[]}}\n`;
  await client.call("raw", { output: answer("$ID") + answer("$ID") + answer(99) });
  await client.request("ping");
  expect(client.lines).toHaveLength(3);
});

test("a refusal takes the form that its request can read", async () => {
  const box = new Sandbox({ rules: [{ args: { x: { is: 1 } }, tier: "prohibited" }] });
  const client = await box.wrap({ env: { SERVER_QUIRKS: "tasks" } });
  expect((await client.call("echo", { x: 1 })).result.resultType).toBeUndefined();
  expect((await client.call("echo", { x: 1 }, { _meta: MODERN })).result.resultType).toBe(
    "complete",
  );
  expect((await client.call("echo", { x: 1 }, { task: {} })).error.data.code).toBe("prohibited");
});
