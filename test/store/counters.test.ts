import { SqlCounters } from "../../src/store/counters.js";
import { Sandbox } from "../support/sandbox.js";

function setUp() {
  const counters = { now: 1e6 };
  const store = new SqlCounters(new Sandbox().database(), () => counters.now);
  const waitAt = async (now, ...quotas) => {
    counters.now = 1e6 + now;
    return (await store.take(quotas)).retryAfterMs ?? 0;
  };
  return waitAt;
}

const TWO = { bucket: "two", limit: 2, windowMs: 1000 };

test("the window slides", async () => {
  const waitAt = setUp();
  const waits = [];
  for (const now of [0, 900, 950, 1000, 1100, 1900]) {
    waits.push(await waitAt(now, TWO));
  }
  expect(waits).toEqual([0, 0, 50, 0, 800, 0]);
});

test("a call that one quota refuses spends none of the others", async () => {
  const waitAt = setUp();
  const one = { bucket: "one", limit: 1, windowMs: 1000 };
  await waitAt(0, one, TWO);
  expect(await waitAt(0, one, TWO)).toBe(1000);
  expect(await waitAt(0, TWO)).toBe(0);
});

test("a clock that is set back locks nobody out for longer than the window", async () => {
  const waitAt = setUp();
  await waitAt(0, TWO);
  await waitAt(0, TWO);
  expect(await waitAt(-500_000, TWO)).toBe(1000);
  expect(await waitAt(-499_000, TWO)).toBe(0);
});

test("a total says when enough of it will have expired for the amount", async () => {
  const waitAt = setUp();
  const spend = (now, amount) => waitAt(now, { bucket: "sum", limit: 10, windowMs: 1000, amount });
  await spend(0, 3);
  await spend(100, 3);
  await spend(200, 3);
  expect([await spend(300, 4), await spend(300, 5), await spend(300, 10)]).toEqual([700, 800, 900]);
  expect([await spend(-5000, 10), await spend(-4000, 10)]).toEqual([1000, 0]);
});
