import { jest } from "@jest/globals";
import { ChangeSubscription } from "../../../src/upstream/pool/change-subscription.js";
import { refuse } from "../../../src/wire/answer.js";
import { modernRequest } from "../../../src/wire/era.js";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test("a subscription that keeps failing is reopened with backoff until it is closed", async () => {
  const request = modernRequest("server/discover", {});
  const result = { capabilities: { tools: { listChanged: true } } };
  const times = [];
  const subscription = new ChangeSubscription({ kind: "handshake", request, result }, async () => {
    times.push(performance.now());
    return refuse("upstream_failed", "The server is down.");
  });
  await subscription.listen();
  await jest.advanceTimersByTimeAsync(8000);
  subscription.close();
  await jest.advanceTimersByTimeAsync(60_000);
  expect(times).toEqual([0, 1000, 3000, 7000]);
});
