import { EventEmitter } from "node:events";
import { jest } from "@jest/globals";
import { Pool } from "../../../src/upstream/pool/pool.js";
import { PoolLease } from "../../../src/upstream/pool/pool-lease.js";
import { refuse } from "../../../src/wire/answer.js";
import { newRequest, newResponse } from "../../../src/wire/compose.js";

const TIMEOUT = refuse("timeout", "The server did not answer.");

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** An address whose `isDown`, `onCall`, `onPing` and `onClose` a test changes as it goes. */
function address(name) {
  const self = {
    weight: 1,
    starts: 0,
    calls: 0,
    isDown: false,
    onCall: undefined,
    onPing: undefined,
    onClose: undefined,
    upstream: undefined,
    connect() {
      self.starts++;
      const close = async () => self.onClose?.();
      self.upstream = Object.assign(new EventEmitter(), { request, send() {}, close });
      return self.upstream;
    },
  };
  async function request({ id, method }) {
    if (self.isDown) {
      return refuse("upstream_failed", `${name} is down.`, { isUnsent: true });
    }
    self.calls += Number(method === "tools/call");
    const scripted = { "tools/call": self.onCall, ping: self.onPing }[method];
    return (await scripted?.()) ?? newResponse(id, { result: { name } });
  }
  return self;
}

function setUp(addresses, options = {}) {
  const warnings = [];
  const pool = new Pool({
    addresses,
    strategy: "round-robin",
    scope: "user",
    check: 3_600_000,
    size: { min: 1, max: 1, idle: 3_600_000 },
    handshakeOptions: { isModern: false, capabilities: {} },
    warn: (message) => warnings.push(message),
    ...options,
  });
  const lease = new PoolLease(pool);
  const call = () => lease.request(newRequest("tools/call", { name: "echo" }));
  const outcomes = async (count) => {
    const all = [];
    while (all.length < count) {
      const answer = await call();
      all.push(answer.code ?? answer.body.result.name);
    }
    return all;
  };
  return { pool, lease, call, outcomes, warnings };
}

test("an address that times out is passed over for longer each time, and comes back", async () => {
  const [a, b] = [address("a"), address("b")];
  const { outcomes } = setUp([a, b]);
  a.onCall = () => TIMEOUT;
  expect(await outcomes(4)).toEqual(["timeout", "b", "b", "b"]);
  jest.advanceTimersByTime(1000);
  expect(await outcomes(4)).toEqual(["b", "timeout", "b", "b"]);
  a.onCall = undefined;
  jest.advanceTimersByTime(1999);
  expect(await outcomes(2)).toEqual(["b", "b"]);
  jest.advanceTimersByTime(1);
  expect(await outcomes(4)).toEqual(["b", "a", "b", "a"]);
});

test("an address that may still hang gets one call at a time", async () => {
  const [a, b] = [address("a"), address("b")];
  const { call } = setUp([a, b]);
  a.onCall = () => TIMEOUT;
  await call();
  a.onCall = () => new Promise(() => {});
  jest.advanceTimersByTime(1000);
  Array.from({ length: 10 }, call);
  await jest.advanceTimersByTimeAsync(0);
  expect([a.calls, b.calls]).toEqual([2, 9]);
});

test("the only address gets every call, however often it has failed", async () => {
  const a = address("a");
  const { outcomes } = setUp([a]);
  a.onCall = () => TIMEOUT;
  expect(await outcomes(20)).toEqual(Array(20).fill("timeout"));
  a.onCall = undefined;
  expect(await outcomes(1)).toEqual(["a"]);
});

test("a call that was not sent goes to the next address", async () => {
  const [a, b] = [address("a"), address("b")];
  a.isDown = true;
  expect(await setUp([a, b]).outcomes(3)).toEqual(["b", "b", "b"]);
  expect(a.starts).toBe(1);
});

test("a server that can't be started is tried with backoff, and calls meanwhile get the cause", async () => {
  const a = address("a");
  const { call, outcomes } = setUp([a]);
  a.isDown = true;
  await outcomes(10);
  expect(await call()).toMatchObject({ message: "a is down.", retryAfterMs: 100 });
  expect(a.starts).toBe(1);
  jest.advanceTimersByTime(100);
  await outcomes(10);
  expect(await call()).toMatchObject({ retryAfterMs: 200 });
  expect(a.starts).toBe(2);
  a.isDown = false;
  jest.advanceTimersByTime(200);
  expect(await outcomes(1)).toEqual(["a"]);
});

test("a server that throws on a ping and on closing is replaced, with a warning", async () => {
  const a = address("a");
  const { outcomes, warnings } = setUp([a], { check: 1000 });
  await outcomes(1);
  a.onPing = a.onClose = () => Promise.reject(new Error("a bug"));
  await jest.advanceTimersByTimeAsync(1000);
  expect(warnings).toEqual(["The server did not answer a health check.", "internal error: a bug"]);
  expect([await outcomes(1), a.starts]).toEqual([["a"], 2]);
});

test("a call whose server rejects no longer counts as in flight", async () => {
  const a = address("a");
  const { pool, call } = setUp([a]);
  a.onCall = () => Promise.reject(new Error("a bug"));
  await expect(call()).rejects.toThrow("a bug");
  expect(pool.condition.busy).toBe(0);
});

test("a closed pool starts no server", async () => {
  const a = address("a");
  const { pool, outcomes } = setUp([a]);
  await pool.close(AbortSignal.abort());
  expect([await outcomes(1), a.starts]).toEqual([["upstream_failed"], 0]);
});

test("a second lease keeps the pool in use and readable after a paused one has closed", async () => {
  const a = address("a");
  const { pool, lease, call } = setUp([a], { scope: "client" });
  const onUnused = jest.fn();
  pool.on("unused", onUnused);
  const second = new PoolLease(pool);
  await call();
  lease.paused = true;
  await lease.close(AbortSignal.abort());
  expect([a.upstream.paused, onUnused.mock.calls.length]).toEqual([false, 0]);
  expect((await second.request(newRequest("tools/call", {}))).kind).toBe("response");
  await second.close(AbortSignal.abort());
  expect(onUnused).toHaveBeenCalledTimes(1);
});
