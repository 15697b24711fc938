import { EventEmitter } from "node:events";
import { jest } from "@jest/globals";
import { Supervisor } from "../../../src/upstream/supervisor/supervisor.js";
import { newNotification, newRequest, newResponse } from "../../../src/wire/compose.js";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** A supervisor with a timeout of one second, whose server has said its first word. */
function setUp() {
  const server = { startTimes: [], startError: undefined, transport: undefined, sent: [] };
  const connect = () => {
    server.startTimes.push(performance.now());
    if (server.startError) {
      throw server.startError;
    }
    const transport = Object.assign(new EventEmitter(), {
      send: (message) => server.sent.push(message),
      close: async () => transport.emit("ended", "was ended by SIGTERM"),
    });
    server.transport = transport;
    return transport;
  };
  const supervisor = new Supervisor({
    connect,
    timeout: () => 1000,
    warn() {},
    onStrayOutput() {},
  });
  const say = (message) => server.transport.emit("incoming", message);
  say(newNotification("notifications/message"));
  const call = (params = {}) => {
    const pending = { request: newRequest("tools/call", params), outcome: "waiting" };
    supervisor.request(pending.request).then((answer) => {
      pending.outcome = answer.code ?? "answered";
    });
    return pending;
  };
  return { supervisor, server, say, call };
}

test("progress restarts the timeout of its own request only", async () => {
  const { say, call } = setUp();
  const calls = [call({ _meta: { progressToken: 0 } }), call()];
  await jest.advanceTimersByTimeAsync(999);
  say(newNotification("notifications/progress", { progressToken: 0 }));
  await jest.advanceTimersByTimeAsync(999);
  expect(calls.map(({ outcome }) => outcome)).toEqual(["waiting", "timeout"]);
  await jest.advanceTimersByTimeAsync(1);
  expect(calls[0].outcome).toBe("timeout");
});

test("the timeout stands still while the server waits for the client", async () => {
  const { supervisor, say, call } = setUp();
  const pending = call();
  const question = newRequest("roots/list", {});
  say(question);
  await jest.advanceTimersByTimeAsync(60_500);
  supervisor.send(newResponse(question.id, { result: {} }));
  await jest.advanceTimersByTimeAsync(999);
  expect(pending.outcome).toBe("waiting");
  await jest.advanceTimersByTimeAsync(1);
  expect(pending.outcome).toBe("timeout");
});

test.each([
  ["answers the ping is kept", true, [0]],
  ["ignores the ping is replaced", false, [0, 2100]],
])("after a timeout, a server that %s", async (_, answers, startTimes) => {
  const { server, say, call } = setUp();
  call();
  await jest.advanceTimersByTimeAsync(1000);
  const ping = server.sent.find(({ method }) => method === "ping");
  if (answers) {
    say(newResponse(ping.id, { result: {} }));
  }
  await jest.advanceTimersByTimeAsync(10_000);
  expect(server.startTimes).toEqual(startTimes);
});

test("a restart that throws is a failed start, and the delay doubles up to ten seconds", async () => {
  const { supervisor, server, call } = setUp();
  server.startError = new Error("no luck");
  server.transport.emit("ended", "exited with code 1");
  const pending = call();
  await jest.advanceTimersByTimeAsync(33_000);
  const delays = server.startTimes.slice(1).map((time, at) => time - server.startTimes[at]);
  expect(delays).toEqual([100, 200, 400, 800, 1600, 3200, 6400, 10_000, 10_000]);
  expect(pending.outcome).toBe("upstream_failed");
  expect(supervisor.fault).toBe("The server could not be started: no luck.");
});

test("a request whose transport throws gets an answer, and no timeout follows", async () => {
  const { server, call } = setUp();
  server.transport.send = () => {
    throw new Error("a bug");
  };
  const pending = call();
  await jest.advanceTimersByTimeAsync(10_000);
  expect([pending.outcome, server.startTimes]).toEqual(["upstream_failed", [0]]);
});
