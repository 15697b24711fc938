import { isAlive } from "../../support/processes.js";
import { textOf, verdictOf } from "../../support/raw-client.js";
import { Sandbox } from "../../support/sandbox.js";
import { until } from "../../support/until.js";

test("when the server dies, each call is answered, and it comes back unseen", async () => {
  const box = new Sandbox();
  const client = await box.wrap();
  await client.request("logging/setLevel", { level: "debug" });
  await client.request("resources/subscribe", { uri: "a:kept" });
  await client.request("resources/subscribe", { uri: "a:dropped" });
  await client.request("resources/unsubscribe", { uri: "a:dropped" });

  for (const answer of await Promise.all([client.call("hang"), client.call("crash")])) {
    expect(verdictOf(answer).code).toBe("upstream_failed");
    expect(textOf(answer)).toContain("may or may not have taken effect");
  }
  const before = box.received().length;
  expect(await client.outcome("echo")).toBe("ran");

  const replayed = box.received().slice(before);
  expect(replayed.map(({ method, params }) => params?.uri ?? method)).toEqual([
    "initialize",
    "notifications/initialized",
    "logging/setLevel",
    "a:kept",
    "tools/list",
    "tools/call",
  ]);
  expect(box.ran()).toEqual(["hang", "crash", "echo"]);
  expect(client.lines).toHaveLength(8);
});

test("a late answer to a dead server's question does not reach the next server", async () => {
  const client = await new Sandbox().wrap();
  const first = client.call("ask");
  expect((await client.nextOf("roots/list")).id).toBe(0);
  await Promise.all([client.call("crash"), first]);
  expect((await client.nextOf("notifications/cancelled")).params.requestId).toBe(0);

  const second = client.call("ask");
  const question = await client.nextOf("roots/list");
  client.send({ id: 0, result: { for: "the dead one" } });
  client.send({ id: question.id, result: { for: "the new one" } });
  expect(JSON.parse(textOf(await second))).toMatchObject({ id: 0, result: { for: "the new one" } });
});

test("a server that does not come back is tried less and less often, and calls are told", async () => {
  const client = await new Sandbox().wrap({ env: { SERVER_QUIRKS: "starts-once" } });
  await client.call("crash");
  const answer = await client.call("echo");
  expect(verdictOf(answer).code).toBe("upstream_failed");
  expect(textOf(answer)).toContain("not sent");
  await client.hasSaid("again in 400ms");
});

describe("a timeout", () => {
  test("cancels the call upstream, and leaves a server that still answers alone", async () => {
    const box = new Sandbox({ timeout: "400ms" });
    const client = await box.wrap();
    const answer = await client.request("tools/call", { name: "hang" }, 5);
    expect(verdictOf(answer).code).toBe("timeout");
    expect(await client.outcome("echo")).toBe("ran");
    expect(box.received("notifications/cancelled")[0].params.requestId).toBe(5);
    expect(box.serverPids()).toHaveLength(1);
  });

  test("starts over on progress, and stands still while the server waits for the client", async () => {
    const client = await new Sandbox({ timeout: "500ms" }).wrap();
    const slow = { ms: 100, steps: 8 };
    const withProgress = { _meta: { progressToken: 0 } };
    expect(
      await Promise.all([client.outcome("slow", slow, withProgress), client.outcome("slow", slow)]),
    ).toEqual(["ran", "timeout"]);

    const asking = client.outcome("ask");
    const { id } = await client.nextOf("roots/list");
    expect(await client.outcome("slow", { ms: 700 })).toBe("ran");
    client.send({ id, result: { roots: [] } });
    expect(await asking).toBe("ran");
  });

  test("leads to a restart of a server that hangs, and the next call waits for it", async () => {
    const box = new Sandbox({ timeout: "400ms" });
    const client = await box.wrap();
    expect(await client.outcome("freeze")).toBe("timeout");
    expect(await client.outcome("echo")).toBe("ran");
    expect(box.ran()).toEqual(["freeze", "echo"]);
    await until(() => !isAlive(box.serverPids()[0]));
  });
});
