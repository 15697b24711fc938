import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { jest } from "@jest/globals";
import { AggregateServer } from "../../../src/serve/aggregate/aggregate-server.js";
import { ResponseWriter } from "../../../src/serve/http/response-writer.js";
import { serveInProcess } from "../../support/in-process-server.js";
import { textOf } from "../../support/raw-client.js";
import { HttpClient } from "../../support/serving.js";

const IDLE_MS = 60_000;

/** Stands in for Redis, whose own clock can't be moved. The cluster suite has the real one. */
class ExpiringKeys {
  #entries = new Map();

  async set(key, value, lifetimeMs) {
    this.#entries.set(key, { value, expires: performance.now() + lifetimeMs });
  }

  async get(key) {
    const entry = this.#entries.get(key);
    return entry?.expires > performance.now() ? entry.value : undefined;
  }

  async renew(key, lifetimeMs) {
    const value = await this.get(key);
    return value !== undefined && this.set(key, value, lifetimeMs).then(() => true);
  }
}

async function setUp({ redis = undefined } = {}) {
  const { url, gate, warnings } = await serveInProcess({ http: { idle: `${IDLE_MS}ms` } });
  if (redis) {
    gate.shared.stores.redis = async () => redis;
  }
  return { warnings, client: new HttpClient(url) };
}

/** Resolves to the server's side of the next request. */
function nextResponse() {
  return new Promise((resolve) => {
    subscribe("http.server.request.start", function onStart({ response }) {
      unsubscribe("http.server.request.start", onStart);
      resolve(response);
    });
  });
}

/** Opens a GET stream. The function that it resolves to drops it, and waits until the server knows. */
async function openStream(client) {
  const [dropping, response] = [new AbortController(), nextResponse()];
  const stream = await client.fetch("/mcp", { signal: dropping.signal });
  return async () => {
    expect(stream.status).toBe(200);
    const closed = once(await response, "close");
    dropping.abort();
    await closed;
  };
}

/** Holds the next use of an AggregateServer's method. It resolves to what lets that one go on. */
function holdNext(method) {
  const original = AggregateServer.prototype[method];
  return new Promise((resolve) => {
    jest.spyOn(AggregateServer.prototype, method).mockImplementationOnce(async function (...args) {
      await new Promise(resolve);
      return original.apply(this, args);
    });
  });
}

const pass = (ms) => jest.advanceTimersByTimeAsync(ms);
const statusOfPing = async (client) => (await client.begin("ping")).status;

describe.each([
  ["without Redis", () => ({})],
  ["with Redis", () => ({ redis: new ExpiringKeys() })],
])("%s", (_, options) => {
  test("a session's idle time starts when its stream ends", async () => {
    const client = await (await setUp(options())).client.initialize();
    const drop = await openStream(client);
    await pass(2.25 * IDLE_MS);
    await drop();
    await pass(0.95 * IDLE_MS);
    expect(await statusOfPing(client)).toBe(200);
    await pass(1.05 * IDLE_MS);
    expect(await statusOfPing(client)).toBe(404);
  });

  test("a session's idle time starts when a long request ends", async () => {
    const client = await (await setUp(options())).client.initialize();
    const held = holdNext("request");
    const answer = client.request("ping");
    const release = await held;
    await pass(2.25 * IDLE_MS);
    release();
    await answer;
    await pass(0.95 * IDLE_MS);
    expect(await statusOfPing(client)).toBe(200);
  });
});

test("a modern call is not dropped while its server is slow to list the tool", async () => {
  const { client } = await setUp();
  const held = holdNext("definitionFor");
  const answer = client.call("self__get_health");
  const release = await held;
  await pass(2 * IDLE_MS);
  release();
  expect(textOf(await answer)).toContain('"status"');
});

test("a request whose answer can't be written does not keep its session alive", async () => {
  const client = await (await setUp()).client.initialize();
  jest.spyOn(ResponseWriter.prototype, "send").mockImplementationOnce(() => {
    throw new Error("broken");
  });
  expect(await statusOfPing(client)).toBe(500);
  await pass(1.05 * IDLE_MS);
  expect(await statusOfPing(client)).toBe(404);
});

test("a session that fails to close is reported, and its stream still ends", async () => {
  const { client, warnings } = await setUp();
  const stream = await (await client.initialize()).fetch("/mcp");
  jest.spyOn(AggregateServer.prototype, "close").mockRejectedValueOnce(new Error("broken"));
  expect((await client.fetch("/mcp", { method: "DELETE" })).status).toBe(204);
  await stream.text();
  expect(warnings).toEqual([expect.stringContaining("broken")]);
});

test("a stream whose client leaves before it opens holds no timer, and its session ends", async () => {
  const redis = new ExpiringKeys();
  const client = await (await setUp({ redis })).client.initialize();
  const timers = jest.getTimerCount();
  const [leaving, response] = [new AbortController(), nextResponse()];
  const gone = response.then((own) => once(own, "close"));
  jest.spyOn(redis, "renew").mockImplementationOnce(async () => {
    leaving.abort();
    await gone;
    return true;
  });
  await expect(client.fetch("/mcp", { signal: leaving.signal })).rejects.toThrow();
  await gone;
  await pass(1.05 * IDLE_MS);
  expect([jest.getTimerCount(), await statusOfPing(client)]).toEqual([timers, 404]);
});
