import { textOf, verdictOf } from "../../../support/raw-client.js";
import { Sandbox } from "../../../support/sandbox.js";

const budget = (max, of = "amount") => ({ name: "budget", total: { of, max, per: "day" } });

test("calls at once through two processes can't overshoot a total, nor can a higher limit forget it", async () => {
  const box = new Sandbox({ rules: [budget(500)] });
  const clients = await Promise.all([box.wrap(), box.wrap()]);
  const pay = (amount, at = 0) => clients[at % 2].call("echo", { amount });
  const answers = await Promise.all(Array.from({ length: 12 }, (_, at) => pay(120, at)));
  expect(box.ran()).toHaveLength(4);
  const refused = answers.find(verdictOf);
  expect(verdictOf(refused)).toMatchObject({ code: "rate_limited", rule: "budget" });
  expect(textOf(refused)).toBe(
    'Rule budget limits the total of "amount" to 500 per day. This call needs 120, and 20 is left. Try again in 24h.',
  );
  box.setPolicy({ rules: [budget(600)] });
  expect(textOf(await pay(121))).toContain("120 is left");
});

test("only forwarded calls spend a total, each once, and by an amount that can be read", async () => {
  const ask = { tool: "send_message", tier: "confirmed" };
  const box = new Sandbox({ rules: [budget(100), ask] });
  const client = await box.wrap({ capabilities: { elicitation: {} } });
  const answered = async (action) => {
    const outcome = client.outcome("send_message", { amount: 60 });
    const { id } = await client.nextOf("elicitation/create");
    client.send({ id, result: { action, content: { approve: true } } });
    return outcome;
  };
  expect([await answered("decline"), await answered("accept")]).toEqual(["denied", "ran"]);
  for (const amount of [undefined, null, "5,000.00", "$5", [5], { value: 5 }, true, "1e999"]) {
    expect(textOf(await client.call("echo", { amount }))).toContain("one plain number");
  }
  expect(textOf(await client.call("echo", { amount: 101 }))).toContain("Waiting will not help");
  expect(await client.outcome("echo", { amount: "-30" })).toBe("ran");
  expect(textOf(await client.call("echo", { amount: 11 }))).toContain("and 10 is left");

  box.setPolicy({ rules: [{ ...budget(0.3, "items.*.price"), clamp: { "**": { max: 0.2 } } }] });
  const order = (...prices) =>
    client.outcome("echo", { items: prices.map((price) => ({ price })) });
  expect([await order(0.1, 7), await order(0.01)]).toEqual(["ran", "rate_limited"]);
});

test("JSON in a string, which some servers parse, gets round neither a total nor a check", async () => {
  const tools = [{ name: "pay", inputSchema: { properties: { order: {} } } }];
  const args = { "order.currency": { is: "EUR" } };
  const box = new Sandbox({});
  const client = await box.wrap({ env: { SERVER_TOOLS: JSON.stringify(tools) } });
  for (const limit of [budget(5, "order.amount"), { check: { command: "./check" } }]) {
    box.setPolicy({ rules: [{ args, ...limit }] });
    const order = JSON.stringify({ currency: "EUR", amount: 9 });
    expect(textOf(await client.call("pay", { order }))).toContain("text with JSON in it");
  }
});
