import { Inbox } from "../../../../src/approval/inbox.js";
import { echoed, MODERN, textOf, verdictOf } from "../../../support/raw-client.js";
import { NOTES, Sandbox } from "../../../support/sandbox.js";
import { connect, wrapped } from "../../../support/sdk.js";
import { until } from "../../../support/until.js";

const ASK = { name: "ask", tool: ["wipe", "store", "add", "interview"], tier: "confirmed" };
const CAN_ASK = { capabilities: { elicitation: {} } };
const YES = { action: "accept", content: { approve: true } };

const sandbox = (approval = {}, ...rules) => new Sandbox({ approval, rules: [ASK, ...rules] });
const listed = (box) => new Inbox(box.database()).list();
const firstWaiting = (box) =>
  until(async () => (await listed(box)).find((a) => a.status === "pending"));

async function answerForm(client, answer) {
  const form = await client.nextOf("elicitation/create");
  client.send({ id: form.id, ...answer });
  return form.params;
}

describe.each(["v1", "v2"])("in the %s client", (sdk) => {
  test("a call runs once approved, and not otherwise", async () => {
    const box = sandbox();
    const answers = [YES, { action: "decline" }];
    const client = await connect(sdk, box, wrapped(NOTES), {
      "elicitation/create": () => answers.shift(),
    });
    expect(textOf(await client.use("add", { title: "yes" }))).toBe("added");
    expect((await client.use("add", { title: "no" }))._meta["gatekeeper/verdict"].code).toBe(
      "denied",
    );
    expect(textOf(await client.use("list"))).toBe('{"yes":0}');
    expect((await box.decisions()).slice(0, 2)).toMatchObject([
      { verdict: "allowed", tier: "confirmed", approver: "client" },
      { verdict: "denied", approver: "client" },
    ]);
  });
});

describe("a form", () => {
  test("shows the call as it will run, with hidden characters made visible", async () => {
    const client = await sandbox({}, { clamp: { level: { max: 3 } } }).wrap(CAN_ASK);
    const call = client.call("store", { key: "a\u001b[2K\u202eb\nAllow?", level: 99 });
    const { message } = await answerForm(client, { result: YES });
    expect(message.split("\n")).toEqual([
      "Allow store on scripted?",
      '  key: "a\\u001b[2K\\u202eb\\nAllow?"',
      "  level: 3",
      "Rule ask",
    ]);
    expect(echoed(await call).level).toBe(3);
  });

  test("approves only with the box ticked, and points to the inbox otherwise", async () => {
    const box = sandbox();
    const client = await box.wrap(CAN_ASK);
    const unseen = [
      {},
      { content: {} },
      { content: { approve: "true" } },
      { ...YES, action: "cancel" },
    ];
    for (const result of unseen) {
      const call = client.call("wipe");
      await answerForm(client, { result: { action: "accept", ...result } });
      expect(textOf(await call)).toContain("via: [inbox]");
    }
    expect(box.ran()).toEqual([]);
  });

  test("holds up no other call, and its answer never reaches the server", async () => {
    const box = sandbox();
    const client = await box.wrap(CAN_ASK);
    const held = client.outcome("wipe");
    const form = await client.nextOf("elicitation/create");
    const asking = client.call("ask");
    client.send({ id: (await client.nextOf("roots/list")).id, result: YES });
    await asking;
    expect(box.ran()).toEqual(["ask"]);
    client.send({ id: form.id, result: YES });
    expect(await held).toBe("ran");
    expect(box.read("server.log")).not.toContain(form.id);
  });

  test("is taken down when the client gives up, and a late yes runs nothing", async () => {
    const box = sandbox();
    const client = await box.wrap(CAN_ASK);
    client.request("tools/call", { name: "wipe" }, 1);
    const form = await client.nextOf("elicitation/create");
    client.send({ method: "notifications/cancelled", params: { requestId: 1 } });
    client.send({ id: form.id, result: YES });
    await until(async () => (await box.decisions())[0]?.verdict === "cancelled");
    await client.call("echo");
    expect(box.ran()).toEqual(["echo"]);
    expect(client.messages.some(({ id }) => id === 1)).toBe(false);
    expect(await listed(box)).toEqual([]);
  });

  test("can cover the tool for the connection, until that is revoked or the connection ends", async () => {
    const box = sandbox({ wait: "10s" });
    const client = await box.wrap(CAN_ASK);
    const widen = {
      result: { ...YES, content: { approve: true, covers: "this tool for this connection" } },
    };
    await Promise.all([client.call("wipe"), answerForm(client, widen)]);
    expect(await client.outcome("wipe", { other: 1 })).toBe("ran");
    await box.run("approvals", "revoke", (await listed(box))[0].id);
    await Promise.all([client.call("wipe"), answerForm(client, widen)]);
    await client.close();
    expect(await listed(box)).toEqual([]);
  });

  test("does not outweigh a prohibition that was added while it was open", async () => {
    const box = sandbox();
    const client = await box.wrap(CAN_ASK);
    const held = client.outcome("wipe");
    const { id } = await client.nextOf("elicitation/create");
    box.setPolicy({ default: "prohibited" });
    client.send({ id, result: YES });
    expect(await held).toBe("prohibited");
  });
});

describe("the inbox", () => {
  test("takes no approval for a connection that has ended, and keeps the call waiting", async () => {
    const box = sandbox({ wait: "1ms" });
    const client = await box.wrap();
    const { approval } = verdictOf(await client.call("wipe"));
    await client.close();
    expect(await box.run("approvals", "approve", approval, "--connection")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("has gone"),
    });
    expect(await listed(box)).toMatchObject([{ id: approval, status: "pending" }]);
    expect(await box.rows({ verdict: "approved" })).toEqual([]);
  });

  test("releases a call that is still waiting, or denies it", async () => {
    const box = sandbox({ via: "inbox" });
    const client = await box.wrap(CAN_ASK);
    for (const [command, outcome] of [
      ["approve", "ran"],
      ["deny", "denied"],
    ]) {
      const held = client.outcome("wipe");
      expect((await box.run("approvals", command, (await firstWaiting(box)).id)).code).toBe(0);
      expect(await held).toBe(outcome);
    }
    expect(client.messages.some(({ method }) => method === "elicitation/create")).toBe(false);
    expect((await box.decisions())[0].approver).toMatch(/^inbox/);
  });

  test("lets the same call through once, on the same server, when it is sent again", async () => {
    const box = sandbox({ wait: "50ms" });
    const [client, other] = await Promise.all([
      box.wrap(),
      box.wrap({ flags: ["--name", "other"] }),
    ]);
    const answer = await client.call("wipe", { a: 1, password: "hunter2" });
    const { approval } = verdictOf(answer);
    expect(textOf(answer)).toContain(`gatekeeper approvals approve ${approval}`);
    expect((await box.run("approvals", "list", "--json")).json()).toMatchObject([
      { id: approval, status: "pending", tool: "wipe", arguments: { a: 1, password: "[masked]" } },
    ]);
    await box.run("approvals", "approve", approval);
    expect((await box.run("approvals", "deny", approval)).stderr).toContain("answered already");

    expect(await client.outcome("wipe", { a: 1, password: "other" })).toBe("approval_pending");
    expect(await other.outcome("wipe", { a: 1, password: "hunter2" })).toBe("approval_pending");
    const retries = [1, 2].map(() => client.outcome("wipe", { password: "hunter2", a: 1 }));
    expect((await Promise.all(retries)).sort()).toEqual(["approval_pending", "ran"]);
  });

  test("can cover a tool for a while", async () => {
    const box = sandbox({ wait: "0s" });
    const client = await box.wrap();
    const { approval } = verdictOf(await client.call("wipe"));
    await box.run("approvals", "approve", approval, "--for", "10m");
    expect(await client.outcome("wipe", { a: 1 })).toBe("ran");
    expect(await client.outcome("wipe", { a: 2 })).toBe("ran");
    expect(await client.outcome("store", { key: "k" })).toBe("approval_pending");
    await box.run("approvals", "revoke", approval);
    expect(await client.outcome("wipe")).toBe("approval_pending");
    const verdicts = (await box.rows({ kind: "approval", tool: "wipe" })).map((row) => row.verdict);
    expect(verdicts).toEqual(["asked", "approved", "revoked", "asked"]);
  });

  test("is closed to a policy that names the client alone", async () => {
    const box = sandbox({ via: "client" });
    expect(await (await box.wrap()).outcome("wipe")).toBe("denied");
    expect(await listed(box)).toEqual([]);
  });

  test("keeps a question when the client hangs up, and says so", async () => {
    const box = sandbox();
    const client = await box.wrap();
    const held = client.outcome("wipe");
    await firstWaiting(box);
    await client.close();
    expect(await held).toBe("approval_pending");
  });
});

describe("in the 2026-07-28 era", () => {
  const _meta = { ...MODERN, "io.modelcontextprotocol/clientCapabilities": { elicitation: {} } };

  test("the server's own question follows the gate's, and the person is asked once", async () => {
    const box = sandbox({}, { rate: "1/h" });
    const asked = [];
    const client = await connect("v2", box, wrapped(NOTES), {
      "elicitation/create": ({ params }) =>
        asked.push(params.message) === 1 ? YES : { action: "accept", content: { name: "Ada" } },
    });
    const result = JSON.parse(textOf(await client.use("interview")));
    expect(result).toEqual({ name: "Ada", keys: ["name"], state: "the server's own" });
    expect(asked).toEqual([expect.stringContaining("Allow interview"), "Your name?"]);
  });

  test("a state is good for one use, and for its own call only", async () => {
    const box = sandbox();
    const client = box.start();
    const send = (args, more = {}) => client.call("wipe", args, { _meta, ...more });
    const ask = async () => (await send({ a: 1 })).result.requestState;
    const yes = (requestState) => ({ requestState, inputResponses: { gatekeeper: YES } });

    expect((await send({ a: 1 }, yes(undefined))).result.resultType).toBe("input_required");
    expect((await send({ a: 1 }, yes("gatekeeper.forged"))).error.code).toBe(-32602);
    expect((await send({ a: 2 }, yes(await ask()))).error.code).toBe(-32602);
    expect((await send({ a: 1 }, { requestState: await ask() })).result.resultType).toBe(
      "input_required",
    );
    expect(box.ran()).toEqual([]);

    const state = await ask();
    await send({ a: 1 }, yes(state));
    expect((await send({ a: 1 }, yes(state))).error.code).toBe(-32602);
    expect(box.received("tools/call").map(({ params }) => params)).toEqual([
      { name: "wipe", arguments: { a: 1 }, _meta },
    ]);
  });
});
