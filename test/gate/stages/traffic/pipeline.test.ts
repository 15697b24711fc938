import { echoed, textOf, verdictOf } from "../../../support/raw-client.js";
import { Sandbox } from "../../../support/sandbox.js";
import { until } from "../../../support/until.js";

const READS = { SERVER_QUIRKS: "all-read-only" };

async function setUp(policy, env = {}) {
  const box = new Sandbox(policy);
  return { box, client: await box.wrap({ env }) };
}

test("the queue starts the higher priority first, and refuses what finds no room", async () => {
  const { box, client } = await setUp({
    queue: { running: 1, waiting: 2 },
    rules: [{ tool: "look", priority: 1 }],
  });
  const calls = [client.call("ask"), client.call("echo"), client.call("look")];
  const question = await client.nextOf("roots/list");
  expect(verdictOf(await client.call("echo"))).toEqual({ code: "overloaded", retryAfterMs: 1000 });
  client.send({ id: question.id, result: {} });
  await Promise.all(calls);
  expect(box.ran()).toEqual(["ask", "look", "echo"]);
});

test("a call that is cancelled, paused or out of time in the queue is never sent", async () => {
  const { box, client } = await setUp({ queue: { perClient: 1, wait: "50ms" } });
  const first = client.call("ask");
  const question = await client.nextOf("roots/list");
  expect(await client.outcome("echo")).toBe("overloaded");
  box.setPolicy({ queue: { perClient: 1 } });
  client.send({ id: "gone", method: "tools/call", params: { name: "wipe" } });
  const waiting = client.outcome("look");
  await until(async () => (await box.decisions()).length === 4);
  client.send({ method: "notifications/cancelled", params: { requestId: "gone" } });
  await box.run("pause");
  client.send({ id: question.id, result: {} });
  await first;
  expect([await waiting, box.ran()]).toEqual(["paused", ["ask"]]);
});

test("calls that share a key run one by one, and others go on", async () => {
  const { box, client } = await setUp({ rules: [{ tool: ["ask", "echo"], serial: "file" }] });
  const calls = [
    client.call("ask", { file: "a" }),
    client.call("echo", { file: "a", n: 1 }),
    client.call("echo", { file: "a", n: 2 }),
  ];
  const question = await client.nextOf("roots/list");
  await client.call("echo", { file: "b", n: 3 });
  client.send({ id: question.id, result: {} });
  await Promise.all(calls);
  expect(box.received("tools/call").map(({ params }) => params.arguments.n)).toEqual([
    undefined,
    3,
    1,
    2,
  ]);
});

test("a read that fails is tried again, and a write or a tool's own error is not", async () => {
  const reading = await setUp({ retry: 2 }, READS);
  expect((await reading.client.call("error", { code: -32603 })).error.code).toBe(-32603);
  await reading.client.call("fail");
  expect(reading.box.ran()).toEqual(["error", "error", "error", "fail"]);
  expect(
    (await until(async () => (await reading.box.rows({ kind: "outcome" }))[0])).detail,
  ).toEqual({ retries: 2 });
  const writing = await setUp({ retry: 2 });
  expect(await writing.client.outcome("crash")).toBe("upstream_failed");
  await writing.client.call("echo");
  expect(writing.box.ran()).toEqual(["crash", "echo"]);
});

test("identical reads in flight share one request, which outlives the client that began it", async () => {
  const { box, client } = await setUp({ merge: true }, READS);
  client.send({
    id: "first",
    method: "tools/call",
    params: { name: "ask", arguments: { a: 1, b: 2 } },
  });
  const question = await client.nextOf("roots/list");
  const second = client.call("ask", { b: 2, a: 1 });
  await client.call("echo");
  client.send({ method: "notifications/cancelled", params: { requestId: "first" } });
  await client.call("echo");
  client.send({ id: question.id, result: { roots: [] } });
  expect(textOf(await second)).toContain("roots");
  expect(box.ran()).toEqual(["ask", "echo", "echo"]);
  expect(box.received("notifications/cancelled")).toEqual([]);
});

test("the cache spares the server and not the policy or the log, and a write clears it", async () => {
  const { box, client } = await setUp({
    rules: [
      { tool: ["look", "echo"], cache: "1h" },
      { tool: "look", rate: "4/h" },
    ],
  });
  const answers = [
    await client.call("look", { n: 1 }),
    await client.call("look", { n: 1 }),
    await client.call("look", { n: 2 }),
  ];
  expect(answers.map((answer) => echoed(answer).n)).toEqual([1, 1, 2]);
  await client.call("echo");
  await client.call("echo");
  await client.call("look", { n: 1 });
  expect(await client.outcome("look", { n: 1 })).toBe("rate_limited");
  expect(box.ran()).toEqual(["look", "look", "echo", "echo", "look"]);
  expect(await box.decisions()).toHaveLength(7);
  expect((await box.rows({ kind: "outcome" }))[1].detail).toEqual({ served: "cache" });
});

test("while the breaker is open an old answer is served, marked as stale", async () => {
  const policy = { cache: "1ms", stale: "1h", breaker: { failures: 1, cooldown: "1h" } };
  const { box, client } = await setUp(policy, READS);
  await client.call("look");
  await client.call("crash");
  const { result } = await client.call("look");
  expect(result.content[1].text).toContain("Stale");
  expect(result._meta["gatekeeper/stale"].ageMs).toBeGreaterThan(0);
  expect(await client.outcome("look", { other: true })).toBe("circuit_open");
  expect(box.ran()).toEqual(["look", "crash"]);
});

test("keep-alive progress goes only to a client that asked, and always rises", async () => {
  const { client } = await setUp({ keepAlive: "10ms" });
  await client.call("slow", { ms: 60 });
  expect(client.messages.filter(({ method }) => method)).toEqual([]);
  await client.call("slow", { ms: 100, steps: 2 }, { _meta: { progressToken: "t" } });
  const steps = client.messages.flatMap(({ params }) => params?.progress ?? []);
  expect(steps.length).toBeGreaterThan(2);
  expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
  expect(steps).toEqual(expect.arrayContaining([1, 2]));
});

test("the very first reads are merged too", async () => {
  const { box, client } = await setUp({ merge: true }, READS);
  await Promise.all([1, 2, 3].map(() => client.call("slow", { ms: 300 })));
  expect(box.ran()).toEqual(["slow"]);
});
