import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { AuditLog } from "../../src/audit/log.js";
import { startConsole } from "../support/console.js";
import { verdictOf } from "../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../support/sandbox.js";
import { entry, keysFor, serve } from "../support/serving.js";
import { until } from "../support/until.js";

const ASKS = { rules: [{ tool: "wipe", tier: "confirmed" }], approval: { wait: "0s" } };

test("nothing is shown or done without the secret, from another site, or under another name", async () => {
  const box = new Sandbox(ASKS);
  const [client, page] = await Promise.all([box.wrap(), startConsole(box)]);
  const { approval } = verdictOf(await client.call("wipe"));
  const approving = async (headers) => {
    const options = {
      method: "POST",
      headers: { "content-type": "application/json", ...page.client.headers, ...headers },
    };
    const [response] = await once(
      request(`${page.url}/console/api/approvals/${approval}`, options).end('{"action":"approve"}'),
      "response",
    );
    return response.resume().statusCode;
  };
  expect(await approving({ authorization: "Bearer guess" })).toBe(401);
  expect(await approving({ authorization: "", cookie: `secret=${page.secret}` })).toBe(401);
  expect(await approving({ origin: "http://127.0.0.1:1" })).toBe(403);
  expect(
    await approving({ host: "rebound.example.com", origin: "http://rebound.example.com" }),
  ).toBe(403);
  expect(await approving({ "content-type": "text/plain" })).toBe(415);
  expect((await fetch(`${page.url}/console/api/calls`)).status).toBe(401);
  expect(await client.outcome("wipe")).toBe("approval_pending");
  expect([await approving({}), await approving({}), await client.outcome("wipe")]).toEqual([
    200,
    409,
    "ran",
  ]);
  expect((await box.decisions()).at(-1).approver).toMatch(/^console/);
  expect(() => execFileSync("grep", ["-rqF", "--", page.secret, box.root])).toThrow();
  expect((await fetch(page.link)).headers.get("content-security-policy")).toContain(
    "frame-ancestors 'none'",
  );
});

test("under serve it takes the admin role, and is closed where there is no auth", async () => {
  const servers = { server: entry(SCRIPTED) };
  const [keyed, open] = await Promise.all([
    serve(new Sandbox({ servers, auth: keysFor({ ada: "admin", bob: "monitor" }) })),
    serve(new Sandbox({ servers })),
  ]);
  const clients = [keyed.as("ada"), keyed.as("bob"), keyed.as(), open.as()];
  expect(
    await Promise.all(
      clients.map(async (one) => (await one.fetch("/console/api/overview")).status),
    ),
  ).toEqual([200, 403, 401, 403]);
});

test("a pin is accepted only as it was shown", async () => {
  const box = new Sandbox();
  const [client, page] = await Promise.all([box.wrap(), startConsole(box)]);
  const changedTo = async (description) => {
    await client.call("redefine", { tool: { name: "echo", description } });
    await client.toolNames();
    return (await page.get("overview")).pins[0];
  };
  await client.toolNames();
  const [first, second] = [await changedTo("One."), await changedTo("Two.")];
  expect(second.lines).toContain("+ description: Two.");
  expect([
    (await page.ask(`pins/${first.id}`, {})).status,
    (await page.ask(`pins/${second.id}`, {})).status,
  ]).toEqual([409, 200]);
  await until(async () => (await page.get("overview")).chain.state === "intact");
});

test("the feed pages through every call once, and a search takes its words as they are", async () => {
  const box = new Sandbox();
  const log = new AuditLog(box.database(), console.error);
  for (let n = 0; n < 120; n++) {
    const facts = { call: `c${n}`, server: "s", tool: "t" };
    log.appendSoon({
      ...facts,
      kind: "decision",
      verdict: n === 7 ? "prohibited" : "allowed",
      arguments: JSON.stringify({ n, text: n === 9 ? "100%_Sure\u202e" : "1000 sure" }),
    });
    log.appendSoon({ ...facts, kind: "outcome", verdict: "ok", latency_ms: n });
  }
  await log.close();
  const page = await startConsole(box);
  const seen = [];
  for (
    let feed = await page.get("calls");
    feed;
    feed = feed.next && (await page.get(`calls?before=${feed.next}`))
  ) {
    seen.push(...feed.calls.map(({ latencyMs }) => latencyMs));
  }
  expect(seen).toEqual(Array.from({ length: 120 }, (_, at) => 119 - at));
  const found = async (query) => (await page.get(`calls?${new URLSearchParams(query)}`)).calls;
  expect(await found({ text: "0%_SURE" })).toMatchObject([
    { id: "c9", arguments: [{ value: "9" }, { value: "100%_Sure\\u202e" }] },
  ]);
  expect(await found({ refused: "true" })).toMatchObject([{ id: "c7" }]);
  expect(await found({ text: "' OR 1=1 --" })).toEqual([]);
  expect((await page.ask("calls?before=x")).status).toBe(400);
  const { buckets } = await page.get("activity?span=day");
  expect(buckets.reduce((sum, { calls }) => sum + calls, 0)).toBe(120);
});
