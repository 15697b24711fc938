import { mkdirSync, rmSync, statSync } from "node:fs";
import { verifyLog } from "../../src/audit/verify.js";
import { RawClient, textOf } from "../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../support/sandbox.js";
import { wrapped } from "../support/sdk.js";
import { until } from "../support/until.js";

test("a call has a decision and an outcome, with secrets masked and the files owner-only", async () => {
  const box = new Sandbox();
  const client = await box.wrap({ flags: ["--name", "mine"] });
  await client.call("fail", { user: "ada", password: "hunter2" });
  await client.close();
  const [decision, outcome] = await box.rows();
  expect(decision).toMatchObject({
    kind: "decision",
    server: "mine",
    tool: "fail",
    verdict: "allowed",
    policy: expect.stringMatching(/^\w{12}$/),
    arguments: { user: "ada", password: "[masked]" },
  });
  expect(outcome).toMatchObject({ call: decision.call, verdict: "error", reason: "tool error" });
  expect(outcome.latency_ms).toBeGreaterThan(0);
  const modes = ["", "gatekeeper.db", "audit.key"].map(
    (name) => statSync(box.path(".gatekeeper", name)).mode,
  );
  expect(modes.map((mode) => mode & 0o777)).toEqual([0o700, 0o600, 0o600]);
});

test("after kill -9 in mid-traffic, every call that the server got has its row", async () => {
  const box = new Sandbox();
  const client = await box.wrap();
  let sent = 0;
  const keepCalling = () => client.call("echo", { n: sent++ }).then(keepCalling);
  Array.from({ length: 16 }, keepCalling);
  await until(() => sent > 300);
  client.child.kill("SIGKILL");
  await client.exited;

  const recorded = new Set((await box.decisions()).map((row) => row.arguments.n));
  const received = box.received("tools/call").map(({ params }) => params.arguments.n);
  expect(received.length).toBeGreaterThan(250);
  expect(received.filter((n) => !recorded.has(n))).toEqual([]);
  expect((await box.run("audit", "verify")).code).toBe(0);
});

test("ten processes write one chain at once", async () => {
  const box = new Sandbox();
  const clients = await Promise.all(Array.from({ length: 10 }, () => box.wrap()));
  const work = clients.map(async (client) => {
    for (let n = 0; n < 20; n++) {
      expect(await client.outcome("echo")).toBe("ran");
    }
    await client.close();
    expect(client.stderr).toBe("");
  });
  await Promise.all(work);
  expect(await verifyLog(box.database())).toMatchObject({
    ok: true,
    rows: 400,
    signedThrough: 400,
  });
});

describe("without a log there is no logged call", () => {
  const policy = { rules: [{ tool: "look", tier: "unrestricted" }] };

  test("when the database can't be opened, until it can", async () => {
    const box = new Sandbox(policy);
    mkdirSync(box.path(".gatekeeper/gatekeeper.db"));
    const client = await box.wrap();
    expect(await client.outcome("echo")).toBe("audit_unavailable");
    expect(textOf(await client.call("echo"))).toContain("gatekeeper.db");
    expect(await client.outcome("look")).toBe("ran");
    rmSync(box.path(".gatekeeper/gatekeeper.db"), { recursive: true });
    expect(await client.outcome("echo")).toBe("ran");
    expect(box.ran()).toEqual(["look", "echo"]);
  });

  test("when no more can be written", async () => {
    const box = new Sandbox(policy);
    const limited = ["sh", "-c", 'ulimit -f 600; exec "$@"', "sh", ...wrapped(SCRIPTED)];
    const client = new RawClient(box.spawn(limited));
    await until(async () => (await client.outcome("echo")) === "audit_unavailable");
    expect(await client.outcome("look")).toBe("ran");
    await client.close();
    expect((await box.decisions()).length).toBe(box.ran().length - 1);
    expect((await verifyLog(box.database())).ok).toBe(true);
  });
});
