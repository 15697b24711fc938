import { Backoff } from "../../src/time/backoff.js";

test("the delay doubles up to its limit, and starts again after a success", () => {
  const backoff = new Backoff({ firstMs: 100, longestMs: 500 });
  expect(Array.from({ length: 5 }, () => backoff.fail())).toEqual([100, 200, 400, 500, 500]);
  backoff.reset();
  expect(backoff.fail()).toBe(100);
});

test("jitter shortens a delay by no more than half", () => {
  const backoff = new Backoff({ firstMs: 100, longestMs: 100, jitter: true });
  const delays = Array.from({ length: 100 }, () => backoff.fail());
  expect(delays.filter((ms) => ms < 50 || ms > 100)).toEqual([]);
});
