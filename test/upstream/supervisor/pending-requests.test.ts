import { jest } from "@jest/globals";
import { PendingRequests } from "../../../src/upstream/supervisor/pending-requests.js";
import { CANCELLED } from "../../../src/wire/answer.js";
import { newRequest } from "../../../src/wire/compose.js";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test("each request is found silent at its own time, whatever the others do", () => {
  const pending = new PendingRequests();
  const silences = [];
  const add = (name, ms) => {
    const request = newRequest("m", { _meta: { progressToken: name } });
    const onTimeout = () => {
      silences.push([name, performance.now()]);
      pending.settle(request, CANCELLED);
    };
    pending.add(request, () => {}, ms && { ms, onTimeout });
    return request;
  };
  add("patient", 1000);
  add("renewed", 300);
  add("endless", undefined);
  const answered = add("answered", 100);
  jest.advanceTimersByTime(50);
  pending.settle(answered, CANCELLED);
  pending.restartTimeout("renewed");
  add("late and short", 20);
  jest.advanceTimersByTime(10_000);
  expect(silences).toEqual([
    ["late and short", 70],
    ["renewed", 350],
    ["patient", 1000],
  ]);
});
