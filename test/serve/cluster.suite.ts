// Two replicas behind nginx, on real PostgreSQL and Redis.
import { pagesAfter } from "../../src/audit/read.js";
import { SharedState } from "../../src/state/shared-state.js";
import { Stores } from "../../src/store/stores.js";
import { storesContract } from "../store/contract.js";
import { onCleanup } from "../support/cleanup.js";
import { Nginx, Postgres, Redis } from "../support/daemons.js";
import { isAlive } from "../support/processes.js";
import { MODERN, textOf, verdictOf } from "../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../support/sandbox.js";
import { entry, HttpClient, keysFor, messagesIn, serve } from "../support/serving.js";
import { until } from "../support/until.js";

const daemons = { postgres: new Postgres(), redis: new Redis() };
beforeAll(() => Promise.all(Object.values(daemons).map((daemon) => daemon.start())), 60_000);
afterAll(() => Promise.all(Object.values(daemons).map((daemon) => daemon.remove())));

const freshUrls = async () => ({
  postgres: await daemons.postgres.freshUrl(),
  redis: daemons.redis.freshUrl(),
});
const codeOf = async (answer) => verdictOf(await answer)?.code ?? "ran";
const APPROVED = { action: "accept", content: { approve: true } };

describe.each([
  ["PostgreSQL and Redis", {}],
  ["PostgreSQL alone", { redis: undefined }],
])("%s", (_, without) => {
  storesContract(async () => {
    const [{ state }, urls] = [new Sandbox(), await freshUrls()];
    return () => new Stores(state, { ...urls, ...without });
  });
});

async function cluster(rules = [], http = undefined) {
  const box = new Sandbox({
    rules,
    http,
    auth: keysFor({ ada: ["admin"] }),
    servers: { server: entry(SCRIPTED) },
  });
  const { postgres, redis } = await freshUrls();
  Object.assign(box.env, { GATEKEEPER_POSTGRES_URL: postgres, GATEKEEPER_REDIS_URL: redis });
  const replicas = await Promise.all([serve(box), serve(box)]);
  const nginx = new Nginx(replicas.map(({ url }) => url));
  onCleanup(() => nginx.remove());
  await nginx.start();
  const [one, other] = replicas.map((replica) => replica.as("ada"));
  return {
    box,
    replicas,
    one,
    other,
    front: () => new HttpClient(`http://127.0.0.1:${nginx.port}`, "ada"),
  };
}

test("a rate of 10 lets exactly 10 through", async () => {
  const { box, front } = await cluster([{ tool: "echo", rate: "10/h" }]);
  const codes = await Promise.all(Array.from({ length: 60 }, () => codeOf(front().call("echo"))));
  expect(codes.sort()).toEqual([...Array(10).fill("ran"), ...Array(50).fill("rate_limited")]);
  expect([box.ran().length, box.serverPids().length]).toEqual([10, 2]);
});

test("a call that is held on one replica is approved on the other", async () => {
  const { box, one, other } = await cluster([{ tool: "wipe", tier: "confirmed" }]);
  const held = one.call("wipe");
  const waiting = async () =>
    (await (await other.fetch("/console/api/overview")).json()).approvals?.[0];
  await other.fetch(`/console/api/approvals/${(await until(waiting)).id}`, {
    body: { action: "approve" },
  });
  expect(await codeOf(held)).toBe("ran");

  const _meta = { ...MODERN, "io.modelcontextprotocol/clientCapabilities": { elicitation: {} } };
  const { requestState } = (await one.call("wipe", {}, { _meta })).result;
  const answering = (client) =>
    codeOf(
      client.call("wipe", {}, { _meta, requestState, inputResponses: { gatekeeper: APPROVED } }),
    );
  expect([await answering(other), await answering(one)]).toEqual(["ran", "invalid_arguments"]);
  expect(box.ran()).toEqual(["wipe", "wipe"]);
});

test("a cached answer, a write and a mark on one replica count on the other", async () => {
  const { box, one, other } = await cluster([
    { tool: "look", cache: "1h" },
    { tool: "echo", mark: "seen" },
    { tool: "wipe", after: "seen", tier: "prohibited" },
  ]);
  for (const [client, tool] of [
    [one, "look"],
    [other, "look"],
    [other, "echo"],
    [one, "look"],
    [one, "wipe"],
  ]) {
    await client.call(tool);
  }
  expect(box.ran()).toEqual(["look", "echo", "look"]);
});

test("sessions are asked and answered through nginx, and outlive their replica", async () => {
  const { replicas, front } = await cluster([{ tool: "wipe", tier: "confirmed" }]);
  const clients = await Promise.all(
    Array.from({ length: 6 }, () => front().initialize({ elicitation: {} })),
  );
  const approving = async (client, at) => {
    const stream = messagesIn(
      await client.begin("tools/call", { name: "wipe", arguments: { at } }),
    );
    const { value: question } = await stream.next();
    expect(question).toMatchObject({ method: "elicitation/create" });
    await client.post({ id: question.id, result: APPROVED });
    return codeOf((await stream.next()).value);
  };
  expect(await Promise.all(clients.map(approving))).toEqual(Array(6).fill("ran"));
  replicas[0].child.kill("SIGTERM");
  await replicas[0].exited;
  expect(await Promise.all(clients.map(approving))).toEqual(Array(6).fill("ran"));
});

test("a session whose stream is held past http.idle can still be resumed on the other replica", async () => {
  const { box, replicas } = await cluster([], { idle: "5s" });
  const held = await replicas[0].as("ada").initialize();
  const stream = await held.fetch("/mcp");
  // A later session has a server of its own, whose end shows that the idle time has passed.
  await (await replicas[0].as("ada").initialize({ roots: {} })).call("echo");
  await until(() => !box.serverPids().some(isAlive));
  held.url = replicas[1].url;
  expect((await held.begin("ping")).status).toBe(200);
  await stream.body.cancel();
});

test("after kill -9 of a replica under load the log verifies, and has every call that ran", async () => {
  const { box, replicas, front } = await cluster();
  let [sent, answeredSince, isKilled] = [0, 0, false];
  const lane = async () => {
    while (answeredSince < 300) {
      const answer = await front()
        .call("echo", { n: sent++ })
        .catch(() => undefined);
      answeredSince += isKilled && answer?.result ? 1 : 0;
      if (sent >= 300 && !isKilled) {
        isKilled = replicas[0].child.kill("SIGKILL");
      }
    }
  };
  await Promise.all(Array.from({ length: 32 }, lane));
  const ran = box.received("tools/call").map(({ params }) => params.arguments.n);
  const logged = (await box.run("audit", "export", "--kind", "decision"))
    .json()
    .map((row) => row.arguments.n);
  expect(ran.length).toBeGreaterThan(500);
  expect(new Set(ran).size).toBe(ran.length);
  expect(ran.filter((n) => !logged.includes(n))).toEqual([]);
  expect((await box.run("audit", "verify", "--json")).json()).toMatchObject([{ ok: true }]);
}, 120_000);

test.each(["postgres", "redis"])(
  "with %s down calls are refused, and they resume when it is back",
  async (name) => {
    const { box, front } = await cluster([{ tool: "look", tier: "unrestricted" }]);
    const clients = [front(), await front().initialize()];
    await Promise.all(clients.map((client) => client.call("echo")));
    await daemons[name].stop();
    try {
      for (const [client, tool] of clients.flatMap((one) => [
        [one, "echo"],
        [one, "look"],
      ])) {
        const answer = await client.call(tool);
        expect([verdictOf(answer)?.code, textOf(answer).toLowerCase()]).toEqual([
          "audit_unavailable",
          expect.stringContaining(name),
        ]);
      }
      expect(box.ran()).toHaveLength(2);
      await until(async () => (await clients[0].fetch("/readyz")).status === 503);
    } finally {
      await daemons[name].start();
    }
    for (const client of clients) {
      await until(async () => (await codeOf(client.call("echo"))) === "ran");
    }
    expect((await box.run("audit", "verify", "--json")).json()).toMatchObject([{ ok: true }]);
  },
  60_000,
);

test("the outcome of a call that ends while PostgreSQL restarts is written afterwards", async () => {
  const box = new Sandbox();
  box.env.GATEKEEPER_POSTGRES_URL = await daemons.postgres.freshUrl();
  const client = await box.wrap({ capabilities: { roots: {} } });
  const call = client.call("ask");
  const { id } = await client.nextOf("roots/list");
  await daemons.postgres.stop();
  try {
    client.send({ id, result: { roots: [] } });
    await call;
    await client.hasSaid("cannot write the audit log");
    expect(await client.outcome("echo")).toBe("audit_unavailable");
  } finally {
    await daemons.postgres.start();
  }
  const rows = async () => (await box.run("audit", "export")).json();
  await until(async () => (await rows()).length > 1);
  await client.close();
  expect(await rows()).toMatchObject([
    { kind: "decision", tool: "ask" },
    { kind: "outcome", tool: "ask", verdict: "ok" },
  ]);
  expect((await box.run("audit", "verify", "--json")).json()).toMatchObject([
    { ok: true, signedThrough: 2 },
  ]);
});

test("a row that PostgreSQL can't encode holds up no other", async () => {
  const url = await daemons.postgres.freshUrl("ENCODING LATIN1 LOCALE 'C' TEMPLATE template0");
  const shared = new SharedState(new Stores(new Sandbox().state, { postgres: url }), () => {});
  onCleanup(() => shared.close());
  shared.log.appendSoon({ kind: "pin", tool: "😀" });
  await shared.log.append({ kind: "decision" });
  await shared.log.flush();
  const { value: rows } = await pagesAfter(shared.database, 0, {}).next();
  expect(rows.map(({ kind }) => kind)).toEqual(["decision", "gap"]);
});

test("gatekeeper's servers are not told where its stores are", async () => {
  const { one } = await cluster();
  expect(textOf(await one.call("env", { name: "GATEKEEPER_POSTGRES_URL" }))).toBe("unset");
});
