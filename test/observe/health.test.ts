import { DebouncedState } from "../../src/observe/health.js";
import { SimulatedHome } from "../support/homes.js";
import { RawClient } from "../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../support/sandbox.js";
import { gatekeeper, wrapped } from "../support/sdk.js";
import { entry, keysFor, listening, serve } from "../support/serving.js";
import { until } from "../support/until.js";

test("one probe changes no verdict, and two in a row do", () => {
  const state = new DebouncedState();
  const probes = [true, false, true, false, false, true, false, true, true];
  expect(probes.map((isUp) => Number(state.update(isUp))).join("")).toBe("111100001");
});

test("serve says how each server and store is, in detail only to those who may know", async () => {
  const home = await SimulatedHome.start();
  const box = new Sandbox({
    auth: keysFor({ eye: "monitor", ada: undefined }),
    rules: [{ include: "home-assistant", server: "home" }],
    servers: {
      good: entry(SCRIPTED),
      bad: { command: "no-such-command" },
      home: { type: "home-assistant", url: home.url, token: home.token },
    },
  });
  const gate = await serve(box);
  const statuses = (user) =>
    Promise.all(
      ["healthz", "readyz", "health", "metrics"].map(
        async (path) => (await gate.as(user).fetch(`/${path}`)).status,
      ),
    );
  expect([await statuses(), await statuses("ada"), box.serverPids()]).toEqual([
    [200, 200, 401, 401],
    [200, 200, 403, 403],
    [],
  ]);
  const detail = async () => (await gate.as("eye").fetch("/health")).json();
  await until(async () => (await detail()).upstreams[2].state === "up");
  expect(await detail()).toMatchObject({
    status: "degraded",
    stores: [{ name: "database", up: true }],
    upstreams: [
      { state: "up" },
      { state: "down", fault: expect.stringContaining("no command") },
      { entities: (await home.send("get_states")).length },
    ],
  });
  await home.stop();
  await until(async () => (await detail()).upstreams[2].state === "down");
});

test("wrap has metrics on request, under labels that no model chooses, and a port in use stops no wrapper", async () => {
  const box = new Sandbox({ cache: "1h", queue: { running: 4 } });
  const { child, url } = await listening(box, wrapped(SCRIPTED, "--metrics", "0"));
  const client = new RawClient(child);
  for (const tool of ["look", "look", "fail", "made-up"]) {
    await client.call(tool);
  }
  const lines = (await (await fetch(`${url}/metrics`)).text())
    .split("\n")
    .filter((line) => /^\w/.test(line));
  expect(
    lines.filter((line) => !line.startsWith("gatekeeper_") || line.includes("made-up")),
  ).toEqual([]);
  expect(lines).toEqual(
    expect.arrayContaining([
      'gatekeeper_calls_total{server="scripted",tool="look",verdict="ok"} 2',
      'gatekeeper_calls_total{server="scripted",tool="(other)",verdict="invalid_arguments"} 1',
      'gatekeeper_failures_total{server="scripted",reason="tool_error"} 1',
      'gatekeeper_cache_lookups_total{server="scripted",result="cache"} 1',
      'gatekeeper_call_duration_seconds_count{server="scripted"} 4',
      'gatekeeper_breaker_state{server="scripted"} 0',
    ]),
  );
  const second = await box.wrap({ flags: ["--metrics", new URL(url).port] });
  expect(await second.outcome("echo")).toBe("ran");
  expect(second.stderr).toContain("going on without metrics");
});

test("a gate that can't record is alive and not ready", async () => {
  const box = new Sandbox();
  box.write(".gatekeeper/gatekeeper.db", "my shopping list");
  const { url } = await listening(box, wrapped(SCRIPTED, "--metrics", "0"));
  const statuses = await Promise.all(
    ["healthz", "readyz", "health", "metrics"].map(
      async (path) => (await fetch(`${url}/${path}`)).status,
    ),
  );
  expect(statuses).toEqual([200, 503, 503, 200]);
});

test("health can be a tool, which renames no other", async () => {
  const box = new Sandbox({ servers: { files: entry(SCRIPTED), gate: { type: "gatekeeper" } } });
  const client = new RawClient(box.spawn(gatekeeper("serve")));
  await client.call("echo");
  const { structuredContent } = (await client.call("gate__get_health")).result;
  expect(structuredContent).toMatchObject({
    status: "ok",
    lastHour: [{ server: "files", calls: 1 }, { server: "gate" }],
  });
});
