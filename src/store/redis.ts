// Rates, totals and short-lived state in Redis, for replicas.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { networkCause } from "../text/failure.js";
import { Backoff } from "../time/backoff.js";
import type { Counters, Quota, QuotaResult } from "./counters.js";
import { RedisError } from "./database.js";
import type { EphemeralStore } from "./ephemeral-store.js";
import { KeyedQueue } from "./keyed-queue.js";
import { serviceName } from "./services.js";
import { fromUnits, scaleFor } from "./totals.js";

const TIMEOUT_MS = 3000;
/** A lock expires after this long, in case the replica that holds it has died. */
const LEASE_MS = 10_000;
const LOCK_POLL_MS = 10;
/** Calls are refused until the connection is back, so the delay stays short. */
const RECONNECT = { firstMs: 50, longestMs: 400, jitter: true };

/**
 * KEYS are the buckets, and ARGV holds a JSON list with the terms of each. A total's members end in
 * their amounts, and are added up as in `roomFor`. Returns the longest wait, whose it is, and the
 * units that are left there. The clock is Redis's, so replicas need not agree on one.
 */
const TAKE = `
  local function blocking_use(key, quota)
    return redis.call('ZRANGE', key, -quota.limit, -quota.limit, 'WITHSCORES')[2], 0
  end
  local function blocking_amount(key, quota)
    local function units(amount) return math.floor(amount * quota.scale + 0.5) end
    local spent = redis.call('ZREVRANGE', key, 0, -1, 'WITHSCORES')
    local left, blocking = units(quota.limit), nil
    for at = 1, #spent, 2 do
      left = left - units(tonumber(string.match(spent[at], ' (.+)')))
      if not blocking and left < units(quota.amount) then blocking = spent[at + 1] end
    end
    return blocking, math.max(left, 0)
  end
  local quotas = cjson.decode(ARGV[1])
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local longest = { 0, 0, 0 }
  for at, key in ipairs(KEYS) do
    local quota = quotas[at]
    redis.call('ZREMRANGEBYSCORE', key, '-inf', now)
    local blocking, left = (quota.amount and blocking_amount or blocking_use)(key, quota)
    local wait = blocking and math.min(blocking - now, quota.windowMs) or 0
    if wait > longest[1] then longest = { wait, at, left } end
  end
  if longest[1] > 0 then return longest end
  for at, key in ipairs(KEYS) do
    redis.call('ZADD', key, now + quotas[at].windowMs, quotas[at].member)
    redis.call('PEXPIRE', key, quotas[at].windowMs)
  end
  return longest`;

/** Extends a lock if the caller still holds it. A lease of zero releases the lock. */
const EXTEND_OWN = `
  if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end`;

export class RedisStore implements EphemeralStore {
  readonly name: string;
  readonly counters: Counters = { take: (quotas) => this.#takeUses(quotas) };
  readonly #redis: Redis;
  readonly #firstAttempt: Promise<unknown>;
  readonly #queue = new KeyedQueue();
  #fault: unknown = "it has not answered";

  constructor(url: string) {
    this.name = serviceName("Redis", url);
    const backoff = new Backoff(RECONNECT);
    // No command is queued or resent while Redis is down, because a call has to be refused then,
    // not delayed.
    this.#redis = new Redis(url, {
      keyPrefix: "gatekeeper:",
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      connectTimeout: TIMEOUT_MS,
      commandTimeout: TIMEOUT_MS,
      retryStrategy: () => backoff.fail(),
    })
      .on("ready", () => backoff.reset())
      .on("error", (error) => {
        this.#fault = error;
      });
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    this.#firstAttempt = once(this.#redis, "ready", { signal }).catch(() => undefined);
  }

  /** Rejects while there is no connection. It sends no command. */
  async check(): Promise<void> {
    await this.#firstAttempt;
    if (this.#redis.status !== "ready") {
      throw new RedisError(`${this.name}: ${networkCause(this.#fault)}`);
    }
  }

  async get(key: string): Promise<string | undefined> {
    return (await this.#send((redis) => redis.get(key))) ?? undefined;
  }

  async set(key: string, value: string, lifetimeMs: number): Promise<void> {
    await this.#send((redis) => redis.set(key, value, "PX", lifetimeMs));
  }

  async take(key: string): Promise<string | undefined> {
    return (await this.#send((redis) => redis.getdel(key))) ?? undefined;
  }

  async renew(key: string, lifetimeMs: number): Promise<boolean> {
    return (await this.#send((redis) => redis.pexpire(key, lifetimeMs))) === 1;
  }

  withLock<T>(keys: readonly string[], task: () => Promise<T>): Promise<T> {
    return this.#queue.run(keys, async () => {
      const holder = randomUUID();
      const extend = (ms: number): void => {
        for (const key of keys) {
          this.#redis.eval(EXTEND_OWN, 1, key, holder, ms).catch(() => undefined);
        }
      };
      const renewal = setInterval(extend, LEASE_MS / 4, LEASE_MS);
      try {
        // Locks are always taken in sorted order, so that two replicas can't deadlock.
        for (const key of new Set(keys.toSorted())) {
          while (!(await this.#send((redis) => redis.set(key, holder, "PX", LEASE_MS, "NX")))) {
            await sleep(LOCK_POLL_MS);
          }
        }
        return await task();
      } finally {
        clearInterval(renewal);
        extend(0);
      }
    });
  }

  async close(): Promise<void> {
    await this.#redis.quit().catch(() => this.#redis.disconnect());
  }

  async #takeUses<Q extends Quota>(quotas: readonly Q[]): Promise<QuotaResult<Q>> {
    const use = randomUUID();
    const terms = quotas.map(({ bucket, limit, windowMs, amount }) => ({
      key: `rate:${bucket}`,
      member: amount === undefined ? use : `${use} ${amount}`,
      scale: scaleFor(limit),
      limit,
      windowMs,
      amount,
    }));
    const keys = terms.map(({ key }) => key);
    const reply = await this.#send((redis) =>
      redis.eval(TAKE, keys.length, ...keys, JSON.stringify(terms)),
    );
    const [retryAfterMs, place, unitsLeft] = Array.isArray(reply) ? reply : [];
    const spent = quotas[place - 1];
    if (spent) {
      return { taken: false, spent, retryAfterMs, left: fromUnits(unitsLeft, spent.limit) };
    }
    const giveBack = async (): Promise<void> => {
      await this.#send((redis) => Promise.all(terms.map((one) => redis.zrem(one.key, one.member))));
    };
    return { taken: true, giveBack };
  }

  async #send<T>(command: (redis: Redis) => Promise<T>): Promise<T> {
    await this.check();
    return command(this.#redis).catch((cause: unknown) => {
      throw new RedisError(`${this.name}: ${networkCause(cause)}`, { cause });
    });
  }
}
