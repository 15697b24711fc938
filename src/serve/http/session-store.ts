// Keeps a listener's sessions and ends the idle ones. With Redis, any replica can resume a session.
import { hash, randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { type JsonObject, objectAt } from "../../json/value.js";
import type { RedisStore } from "../../store/redis.js";
import { messageOf } from "../../text/failure.js";
import type { Identity } from "../../upstream/upstream.js";
import { newHandshake } from "../../wire/era.js";
import type { Request } from "../../wire/message.js";
import type { BackendRegistry } from "../backends/registry.js";
import { HttpError } from "./http-error.js";
import { HttpSession, type SessionOptions } from "./session.js";

/** What Redis holds of a session, which is enough for another replica to resume it. */
interface SessionRecord {
  readonly identity: Identity;
  readonly capabilities: JsonObject;
}

const SWEEP_EVERY_MS = 1000;
const MAX_RECORD_LENGTH = 2 ** 14;

export class SessionStore {
  readonly #registry: BackendRegistry;
  /** The key is the hash of the session's id, which is a secret, or else the user's identity. */
  readonly #sessions = new Map<string, HttpSession>();
  /** When this replica last reset the expiry of each session's record in Redis. */
  readonly #renewedAt = new WeakMap<HttpSession, number>();
  readonly #sweeper = setInterval(() => this.#sweep(), SWEEP_EVERY_MS).unref();
  #isClosing = false;

  constructor(registry: BackendRegistry) {
    this.#registry = registry;
  }

  get isClosing(): boolean {
    return this.#isClosing;
  }

  /** Requests without a session id share one for each user, so that marks and approvals outlast them. */
  statelessFor(identity: Identity): HttpSession {
    const key = JSON.stringify(identity);
    const connection = `user ${identity.user ?? "of this machine"}`;
    return this.#sessions.get(key) ?? this.#add(key, { identity, connection, isStateless: true });
  }

  async create(
    identity: Identity,
    initialize: Request,
  ): Promise<{ id: string; session: HttpSession }> {
    const id = randomUUID();
    const key = keyOf(id);
    const capabilities = objectAt(initialize.params, "capabilities");
    const record = JSON.stringify({ identity, capabilities } satisfies SessionRecord);
    if (record.length > MAX_RECORD_LENGTH) {
      throw new HttpError(413, "The client's capabilities are larger than the limit of 16 KiB.");
    }
    const redis = await this.#redis();
    await redis?.set(key, record, this.#maxIdleMs);
    try {
      return { id, session: this.#add(key, { identity, connection: key, isStateless: false }) };
    } catch (error) {
      // The client never learns this id. If the record can't be removed now, it expires.
      await redis?.take(key).catch(() => undefined);
      throw error;
    }
  }

  /** Another user's session gets the same 404 as one that does not exist. */
  async find(identity: Identity, id: string): Promise<HttpSession> {
    const key = keyOf(id);
    const redis = await this.#redis();
    const session =
      this.#sessions.get(key) ?? (redis && (await this.#resume(key, identity, redis)));
    const isOwn = session && isDeepStrictEqual(session.identity, identity);
    if (!isOwn || (redis && !(await session.keepAlive(() => this.#renew(key, session))))) {
      throw new HttpError(404, "There is no such session. Begin a new one.");
    }
    return session;
  }

  async delete(id: string): Promise<void> {
    const key = keyOf(id);
    const redis = await this.#redis();
    await redis?.take(key);
    await this.#remove(key);
  }

  /** Throws an `HttpError` once shutdown has begun. */
  assertOpen(): void {
    if (this.#isClosing) {
      throw new HttpError(503, "gatekeeper is shutting down. The request was not sent.", {
        "retry-after": "1",
      });
    }
  }

  /** The sessions can still be found meanwhile, so that a client can answer a server's request. */
  async close(deadline: AbortSignal): Promise<void> {
    this.#isClosing = true;
    clearInterval(this.#sweeper);
    const sessions = [...this.#sessions.values()];
    await Promise.all(sessions.map((session) => this.#closeSession(session, deadline)));
  }

  get #maxIdleMs(): number {
    return this.#registry.gate.policy.http.idle;
  }

  #redis(): Promise<RedisStore> | undefined {
    return this.#registry.gate.shared.stores.redis?.();
  }

  /** Takes over a session that another replica began, by repeating its handshake here. */
  async #resume(
    key: string,
    identity: Identity,
    redis: RedisStore,
  ): Promise<HttpSession | undefined> {
    const stored = await redis.get(key);
    const record: SessionRecord | undefined = stored === undefined ? undefined : JSON.parse(stored);
    const isOwn = record && JSON.stringify(record.identity) === JSON.stringify(identity);
    // Another request may have resumed the session while Redis was being asked.
    if (!isOwn || this.#sessions.has(key)) {
      return this.#sessions.get(key);
    }
    const session = this.#add(key, { identity, connection: key, isStateless: false });
    try {
      await session.keepAlive(() => session.server.request(newHandshake(record.capabilities)));
      return session;
    } catch (error) {
      await this.#remove(key);
      throw error;
    }
  }

  #add(key: string, options: SessionOptions): HttpSession {
    this.assertOpen();
    if (this.#sessions.size >= this.#registry.gate.policy.http.sessions) {
      this.#evictOneOf(options.identity);
    }
    const session = new HttpSession(this.#registry, options);
    this.#sessions.set(key, session);
    if (!options.isStateless && this.#registry.gate.shared.stores.redis) {
      this.#renewedAt.set(session, performance.now());
    }
    return session;
  }

  /** At the limit a user gives up an idle session of their own, and never another user's. */
  #evictOneOf({ user }: Identity): void {
    for (const [key, session] of this.#sessions) {
      if (session.identity.user === user && !session.isBusy) {
        void this.#remove(key);
        return;
      }
    }
    throw new HttpError(503, "There are too many sessions. Try again later.", {
      "retry-after": "10",
    });
  }

  #sweep(): void {
    for (const [key, session] of this.#sessions) {
      if (session.idleMs > this.#maxIdleMs) {
        void this.#remove(key);
      } else if (this.#needsRenewal(session)) {
        void this.#renew(key, session);
      }
    }
  }

  /**
   * Redis counts a session's idle time from the start of its last request. A stream or a request
   * that lasts must therefore renew the record while it is open, and once more when it has ended.
   */
  #needsRenewal(session: HttpSession): boolean {
    const renewedAt = this.#renewedAt.get(session);
    if (renewedAt === undefined) {
      return false;
    }
    const usedSinceMs = performance.now() - session.idleMs - renewedAt;
    return usedSinceMs > (session.isBusy ? this.#maxIdleMs / 3 : SWEEP_EVERY_MS);
  }

  /** Resets the record's expiry, and resolves to false if it is gone. This never rejects. */
  async #renew(key: string, session: HttpSession): Promise<boolean> {
    this.#renewedAt.set(session, performance.now());
    try {
      const redis = await this.#redis();
      return (await redis?.renew(key, this.#maxIdleMs)) ?? true;
    } catch {
      // While Redis is away the session goes on, so that its calls can say why they are refused.
      return true;
    }
  }

  /** Ends a session on this replica. This never rejects. */
  async #remove(key: string): Promise<void> {
    const session = this.#sessions.get(key);
    if (session) {
      this.#sessions.delete(key);
      await this.#closeSession(session, AbortSignal.abort());
    }
  }

  #closeSession(session: HttpSession, deadline: AbortSignal): Promise<void> {
    return session.close(deadline).catch((error: unknown) => {
      this.#registry.gate.warn(`a session did not close cleanly: ${messageOf(error)}`);
    });
  }
}

function keyOf(id: string): string {
  return `session:${hash("sha256", id)}`;
}
