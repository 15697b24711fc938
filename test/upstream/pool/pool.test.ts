import { isAlive } from "../../support/processes.js";
import { RawClient, textOf } from "../../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../../support/sandbox.js";
import { gatekeeper } from "../../support/sdk.js";
import { entry, remoteServer } from "../../support/serving.js";
import { until } from "../../support/until.js";

async function serving(box, server, more = {}) {
  box.setPolicy({ servers: { server }, ...more });
  const client = new RawClient(box.spawn(gatekeeper("serve")));
  await client.initialize();
  return client;
}

test("a pool grows under load up to its maximum, and shrinks to its minimum", async () => {
  const box = new Sandbox();
  const client = await serving(box, entry(SCRIPTED, { pool: { min: 1, max: 3, idle: "100ms" } }));
  await client.call("echo");
  await client.call("echo");
  expect(box.serverPids()).toHaveLength(1);
  await Promise.all(Array.from({ length: 6 }, () => client.call("slow", { ms: 200 })));
  expect(box.serverPids()).toHaveLength(3);
  await until(() => box.serverPids().filter(isAlive).length === 1);
  expect(await client.outcome("echo")).toBe("ran");
  expect(box.serverPids()).toHaveLength(3);
});

test("addresses get calls by their weights, and one that is down gets none until it is back", async () => {
  const box = new Sandbox();
  const [a, b] = await Promise.all([remoteServer(box, "legacy"), remoteServer(box, "legacy")]);
  const urls = [{ url: a.url, weight: 3 }, b.url];
  const client = await serving(
    box,
    { urls, pool: { check: "50ms" } },
    { breaker: { failures: 2, cooldown: "100ms" } },
  );
  const answerers = async (count) => {
    const pids = [];
    while (pids.length < count) {
      pids.push(textOf(await client.call("test_process")));
    }
    return pids;
  };
  expect((await answerers(8)).filter((pid) => pid === b.pid)).toHaveLength(2);
  await a.stop();
  await client.hasSaid("health check");
  expect(new Set(await answerers(8))).toEqual(new Set([b.pid]));
  const again = await remoteServer(box, "legacy", { port: a.port });
  await until(async () => (await answerers(1))[0] === again.pid);
});
