// Chooses where each kind of state is kept. What only some users need is loaded when they need it.
import { type Counters, SqlCounters } from "./counters.js";
import { Database } from "./database.js";
import type { EphemeralStore } from "./ephemeral-store.js";
import { KeyValueTable } from "./key-value-table.js";
import { DatabasePause, FilePause, type Pause } from "./pause.js";
import type { RedisStore } from "./redis.js";
import { type StoreUrls, storeUrlsIn } from "./services.js";

export class Stores {
  readonly database: Database;
  readonly pause: Pause;
  readonly counters: Counters;
  /** Connects to Redis. It is undefined unless Redis is configured. */
  readonly redis: (() => Promise<RedisStore>) | undefined;
  readonly #urls: StoreUrls;
  #redis: Promise<RedisStore> | undefined;
  #ephemeral: Promise<EphemeralStore> | undefined;

  constructor(home: string, urls: StoreUrls = storeUrlsIn(process.env)) {
    this.#urls = urls;
    this.database = new Database(home, urls.postgres);
    this.pause = urls.postgres
      ? new DatabasePause(new KeyValueTable(this.database, "switch"))
      : new FilePause(home);
    const { redis: url } = urls;
    const redis = url === undefined ? undefined : () => this.#connectRedis(url);
    this.redis = redis;
    this.counters = redis
      ? { take: async (quotas) => (await redis()).counters.take(quotas) }
      : new SqlCounters(this.database);
  }

  ephemeral(): Promise<EphemeralStore> {
    this.#ephemeral ??=
      this.redis?.() ??
      import("./ephemeral-store.js").then(({ MemoryEphemeralStore }) => new MemoryEphemeralStore());
    return this.#ephemeral;
  }

  /** Does long work on a connection of its own, so that calls go on meanwhile. */
  withOwnConnection<T>(work: (database: Database) => Promise<T>): Promise<T> {
    const database = new Database(this.database.folder, this.#urls.postgres);
    return work(database).finally(() => database.close());
  }

  async close(): Promise<void> {
    await this.database.close();
    await (await this.#redis)?.close();
  }

  #connectRedis(url: string): Promise<RedisStore> {
    this.#redis ??= import("./redis.js").then(({ RedisStore }) => new RedisStore(url));
    return this.#redis;
  }
}
