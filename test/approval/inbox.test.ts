import { Inbox } from "../../src/approval/inbox.js";
import { ApprovalRounds } from "../../src/approval/rounds.js";
import { MemoryEphemeralStore } from "../../src/store/ephemeral-store.js";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

const QUESTION = {
  ...{ server: "s", method: "tools/call", tool: "t", rule: null, reason: null, arguments: "{}" },
  ...{ toolKey: "t", callKey: "c", connection: "here", lifetime: 1000 },
};

async function approved(widening) {
  const clock = { now: 0 };
  const inbox = new Inbox(new Sandbox().database(), () => clock.now);
  const claim = (changes = {}) => inbox.claim({ ...QUESTION, ...changes }, { listed: true });
  await inbox.answer((await claim()).approval.id, {
    status: "approved",
    approver: "me",
    ...widening,
  });
  return { clock, status: async (changes?) => (await claim(changes)).approval.status };
}

test("an approval that is not used in time expires", async () => {
  const { clock, status } = await approved({ scope: "once" });
  clock.now = 1000;
  expect(await status()).toBe("pending");
});

test("an approval for a while covers that tool until the time is up", async () => {
  const { clock, status } = await approved({ scope: "tool", forMs: 5000 });
  clock.now = 4999;
  expect(await status({ callKey: "other", connection: "elsewhere" })).toBe("approved");
  expect(await status({ toolKey: "other" })).toBe("pending");
  clock.now = 5000;
  expect(await status()).toBe("pending");
});

test("an approval for a connection covers no other", async () => {
  const { status } = await approved({ scope: "connection" });
  expect(await status({ callKey: "other" })).toBe("approved");
  expect(await status({ connection: "elsewhere" })).toBe("pending");
});

test("a round's state is good once, and expires", async () => {
  const scratch = new MemoryEphemeralStore();
  const rounds = new ApprovalRounds(async () => scratch);
  const lasting = await rounds.open({ phase: "asked" }, "c", 60_000);
  const brief = await rounds.open({ phase: "asked" }, "c", 1);
  expect(await rounds.redeem(lasting, "c")).toBeDefined();
  expect(await rounds.redeem(lasting, "c")).toBeUndefined();
  await until(async () => !(await rounds.isOpen(brief)));
  expect(await rounds.redeem(brief, "c")).toBeUndefined();
});
