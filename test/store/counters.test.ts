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
