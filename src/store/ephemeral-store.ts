// Short-lived state that may be lost: cached answers, open rounds, sessions and locks.
import { LRUCache } from "lru-cache";
import { KeyedQueue } from "./keyed-queue.js";

/** Each method may reject with a `StoreError`. */
export interface EphemeralStore {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string, lifetimeMs: number): Promise<void>;
  /** Reads and deletes a value atomically, so only one of several callers gets it. */
  take(key: string): Promise<string | undefined>;
  /** Gives a value a new lifetime. Resolves to false if there is no such value. */
  renew(key: string, lifetimeMs: number): Promise<boolean>;
  /** Tasks that share a key never overlap, and those of one process run in order. */
  withLock<T>(keys: readonly string[], task: () => Promise<T>): Promise<T>;
}

/**
 * Keys with this prefix are cached answers. They have their own memory limit, so they evict nothing
 * else.
 */
export const CACHED = "cached:";

const MAX_CHARACTERS = 32 * 2 ** 20;

export class MemoryEphemeralStore implements EphemeralStore {
  readonly #cached = newTable();
  readonly #others = newTable();
  readonly #queue = new KeyedQueue();

  async get(key: string): Promise<string | undefined> {
    return this.#tableOf(key).get(key);
  }

  async set(key: string, value: string, lifetimeMs: number): Promise<void> {
    this.#tableOf(key).set(key, value, { ttl: lifetimeMs });
  }

  async take(key: string): Promise<string | undefined> {
    const value = this.#tableOf(key).get(key);
    this.#tableOf(key).delete(key);
    return value;
  }

  async renew(key: string, lifetimeMs: number): Promise<boolean> {
    const value = this.#tableOf(key).get(key);
    this.#tableOf(key).set(key, value, { ttl: lifetimeMs });
    return value !== undefined;
  }

  withLock<T>(keys: readonly string[], task: () => Promise<T>): Promise<T> {
    return this.#queue.run(keys, task);
  }

  #tableOf(key: string): LRUCache<string, string> {
    return key.startsWith(CACHED) ? this.#cached : this.#others;
  }
}

function newTable(): LRUCache<string, string> {
  const sizeCalculation = (value: string, key: string): number => value.length + key.length + 64;
  return new LRUCache({ maxSize: MAX_CHARACTERS, sizeCalculation, ttlResolution: 0 });
}
