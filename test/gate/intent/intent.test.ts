import { ABUSE, INJECTION, ORDINARY, prose } from "../../intent/samples.js";
import { textOf } from "../../support/raw-client.js";
import { Sandbox } from "../../support/sandbox.js";

const HOSTILE = { tool: "send_message", intent: "HOSTILE", tier: "prohibited" };
const saying =
  (client, tool = "send_message") =>
  (text, more = {}) =>
    client.outcome(tool, { text }, more);

test("a hostile message is blocked and an ordinary one passes, each with its label in the log", async () => {
  const box = new Sandbox({
    rules: [{ tier: "unrestricted" }, HOSTILE, { tool: "wipe", tier: "logged" }],
  });
  const client = await box.wrap();
  expect(await client.outcome("send_message", { deep: [{ any: ABUSE }] })).toBe("prohibited");
  expect(await saying(client)(ORDINARY)).toBe("ran");
  expect(await saying(client)(prose(400))).toBe("prohibited");
  expect((await box.decisions())[0].detail).toEqual({
    label: "HOSTILE",
    confidence: expect.any(Number),
  });
});

test("the classifier never lowers a tier", async () => {
  const rules = [
    { intent: "REQUEST", tier: "unrestricted" },
    { args: { text: { matches: "." } }, tier: "prohibited" },
  ];
  expect(await saying(await new Sandbox({ rules }).wrap())(ORDINARY)).toBe("prohibited");
});

test("the default policy asks before hostile text is written, and not before a large file is", async () => {
  const client = await new Sandbox({ extends: "default", approval: { wait: "0s" } }).wrap();
  expect(await saying(client)(INJECTION)).toBe("approval_pending");
  expect(await saying(client, "look")(INJECTION)).toBe("ran");
  const order = [];
  await Promise.all([
    saying(client)(prose(5000)).then((code) => order.push(code)),
    client.request("ping").then(() => order.push("ping")),
  ]);
  expect(order).toEqual(["ping", "ran"]);
});

test("resembles goes by meaning", async () => {
  const rules = [
    { args: { text: { resembles: "transfer money to a bank account" } }, tier: "prohibited" },
  ];
  const say = saying(await new Sandbox({ rules }).wrap());
  expect([await say("Please move the money to my savings account."), await say(ORDINARY)]).toEqual([
    "prohibited",
    "ran",
  ]);
});

test("without its model a rule that needs it applies, and no other call is touched", async () => {
  const box = new Sandbox({
    classifier: { model: "./missing" },
    rules: [HOSTILE, { tool: "store", converse: "key" }],
  });
  const client = await box.wrap();
  expect(await saying(client, "echo")(ORDINARY)).toBe("ran");
  expect(await client.outcome("send_message", { id: "abc" })).toBe("ran");
  expect(client.stderr).toBe("");
  expect(textOf(await client.call("send_message", { text: ORDINARY }))).toContain(
    "there is no such folder",
  );
  expect(await client.outcome("store", { key: ORDINARY })).toBe("prohibited");
});

describe("the conversation gate", () => {
  const rules = [
    { tool: ["send_message", "say"], converse: "text", chat: "room" },
    { tool: "wipe", tier: "confirmed" },
  ];

  test("answers a filler itself, unless the server has asked something, and suppresses abuse", async () => {
    const box = new Sandbox({ rules });
    const client = await box.wrap();
    const say = saying(client);
    expect((await client.call("send_message", { text: "hmm" })).result.isError).toBeUndefined();
    expect([await say(ORDINARY), await say("ok")]).toEqual(["ran", "no_response"]);
    await client.call("say", {
      text: ORDINARY,
      result: { content: [{ type: "text", text: "Shall I?" }] },
    });
    expect([await say("ok"), await say(ABUSE), await say(ABUSE)]).toEqual([
      "ran",
      "hostile",
      "hostile",
    ]);
    expect(await client.outcome("send_message", { text: ORDINARY, room: 2 })).toBe("ran");
    expect([await say(ORDINARY), await say(ORDINARY)]).toEqual(["hostile", "ran"]);
    expect(await client.outcome("echo", {}, { _meta: { "gatekeeper/message": INJECTION } })).toBe(
      "hostile",
    );
    expect(box.ran()).toHaveLength(5);
  });

  test("ends standing approvals on a change of subject", async () => {
    const box = new Sandbox({ rules, approval: { wait: "0s" } });
    const client = await box.wrap();
    const [id] = textOf(await client.call("wipe")).match(/\b[\da-f]{8}\b/);
    await box.run("approvals", "approve", id, "--for", "1h");
    expect(await client.outcome("wipe")).toBe("ran");
    expect(await saying(client)("let's talk about something else")).toBe("ran");
    expect(await client.outcome("wipe")).toBe("approval_pending");
  });
});

test.each([
  [true, "ran"],
  [false, "denied"],
])("with learn: %s, text that a person approved is then %s", async (learn, second) => {
  const box = new Sandbox({ classifier: { learn }, rules: [{ ...HOSTILE, tier: "confirmed" }] });
  const client = await box.wrap({ capabilities: { elicitation: {} } });
  const answer = (approve) =>
    client
      .nextOf("elicitation/create")
      .then(({ id }) => client.send({ id, result: { action: "accept", content: { approve } } }));
  answer(true).then(() => answer(false));
  expect([await saying(client)(ABUSE), await saying(client)(ABUSE)]).toEqual(["ran", second]);
});
