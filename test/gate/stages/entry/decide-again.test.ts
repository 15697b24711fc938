import { Inbox } from "../../../../src/approval/inbox.js";
import { textOf, verdictOf } from "../../../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../../../support/sandbox.js";
import { entry, keysFor, serve } from "../../../support/serving.js";
import { until } from "../../../support/until.js";

const TOKEN = `ghp_${"a".repeat(36)}`;
const ASK = { name: "ask", tool: "echo", tier: "confirmed" };
const YES = { action: "accept", content: { approve: true } };

describe("when the policy is edited while a call waits", () => {
  async function setUp() {
    const box = new Sandbox();
    const client = await box.wrap({ capabilities: { elicitation: {} } });
    async function approveAfter(edited, before = { rules: [ASK] }) {
      box.setPolicy(before);
      const answer = client.call("echo", { note: TOKEN, level: 9 });
      const { id } = await client.nextOf("elicitation/create");
      box.setPolicy(edited);
      client.send({ id, result: YES });
      return answer;
    }
    return { box, client, approveAfter };
  }

  test("the call runs under the new guards and marks, and its row names the new rule", async () => {
    const { box, approveAfter } = await setUp();
    const edited = { secrets: "mask", rules: [{ ...ASK, name: "renamed", mark: "seen" }] };
    expect(textOf(await approveAfter(edited))).toContain("[masked github-token]");
    const [{ policy }] = (await box.run("policy", "check", "--json")).json();
    expect(await box.decisions()).toMatchObject([
      { verdict: "allowed", rule: "renamed", policy, approver: "client" },
    ]);
    expect((await box.run("marks", "--json")).json()).toMatchObject([{ mark: "seen" }]);
  });

  test("whatever would refuse a new call refuses this one", async () => {
    const { box, approveAfter } = await setUp();
    const codeAfter = async (edited) => verdictOf(await approveAfter(edited))?.code;
    expect(await codeAfter({ secrets: "block", rules: [ASK] })).toBe("secret_blocked");
    expect(await codeAfter({ default: "prohibited" })).toBe("prohibited");
    expect(await codeAfter({ rules: [{ ...ASK, clamp: { level: { max: 3 } } }] })).toBe("denied");
    expect(box.ran()).toEqual([]);
    expect(await box.decisions()).toHaveLength(3);
  });

  test("the call counts once against a rate, even one that is new", async () => {
    const { client, approveAfter } = await setUp();
    const limited = { rules: [{ ...ASK, rate: "2/h" }] };
    expect(verdictOf(await approveAfter(limited))).toBeUndefined();
    expect(verdictOf(await approveAfter(limited, limited))).toBeUndefined();
    expect(await client.outcome("echo")).toBe("rate_limited");
  });
});

test("an approved call is refused if its user has lost their key or a role meanwhile", async () => {
  const policyWith = (users) => ({
    servers: { scripted: entry(SCRIPTED) },
    auth: keysFor({ other: ["staff"], ...users }),
    rules: [ASK],
  });
  const box = new Sandbox(policyWith({}));
  const gatekeeper = await serve(box);
  const inbox = new Inbox(box.database());
  async function outcomeAfter(users, call) {
    box.setPolicy(policyWith({ ann: ["staff", "ops"] }));
    const answer = call(gatekeeper.as("ann"));
    const { id } = await until(async () => (await inbox.list())[0]);
    box.setPolicy(policyWith(users));
    await inbox.answer(id, { status: "approved", scope: "once", approver: "test" });
    return verdictOf(await answer)?.code ?? "ran";
  }
  const modern = (client) => client.call("echo");
  const legacy = async (client) => (await client.initialize()).call("echo");

  expect(await outcomeAfter({}, modern)).toBe("denied");
  expect(await outcomeAfter({ ann: ["staff"] }, legacy)).toBe("denied");
  expect(box.ran()).toEqual([]);
  expect(await outcomeAfter({ ann: ["staff", "ops", "admin"] }, modern)).toBe("ran");
});
