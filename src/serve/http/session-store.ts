// The clients of a listener. With Redis, any replica can take over a session that another began.
import { hash, randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { type JsonObject, objectAt } from "../../json/value.js";
import type { RedisStore } from "../../store/redis.js";
import type { Identity } from "../../upstream/upstream.js";
import { newHandshake } from "../../wire/era.js";
import type { Request } from "../../wire/message.js";
import type { BackendRegistry } from "../backends/registry.js";
import { HttpError } from "./context.js";
import { Guest } from "./session.js";

interface Terms {
  readonly identity: Identity;
  readonly capabilities: JsonObject;
}

const SWEEP_EVERY_MS = 1000;
const LARGEST_CAPABILITIES = 2 ** 14;

export class Guests {
  readonly #fleet: BackendRegistry;
  /** By the name of their connection. That of a session is a hash, as its id is a secret. */
  readonly #all = new Map<string, Guest>();
  readonly #sweep = setInterval(() => this.#dropIdle(), SWEEP_EVERY_MS).unref();
  #isClosing = false;

  constructor(fleet: BackendRegistry) {
    this.#fleet = fleet;
  }

  /** Marks and standing approvals have to outlast a request, so they are the user's. */
  withoutSession(identity: Identity): Guest {
    const key = JSON.stringify(identity);
    const connection = `user ${identity.user ?? "of this machine"}`;
    return this.#all.get(key) ?? this.#admit(key, identity, connection);
  }

  async begin(identity: Identity, initialize: Request): Promise<[id: string, guest: Guest]> {
    const id = randomUUID();
    const terms: Terms = { identity, capabilities: objectAt(initialize.params, "capabilities") };
    const stored = JSON.stringify(terms);
    if (stored.length > LARGEST_CAPABILITIES) {
      throw new HttpError(413, "The client's capabilities are larger than the limit of 16 KiB.");
    }
    await (await this.#redis())?.set(keyOf(id), stored, this.#fleet.gate.policy.http.idle);
    return [id, this.#admit(keyOf(id), identity)];
  }

  /** Another user's session is not told apart from one that does not exist. */
  async find(identity: Identity, id: string): Promise<Guest> {
    const key = keyOf(id);
    const redis = await this.#redis();
    const known = this.#all.get(key);
    // While Redis is away, a session that is known here goes on, and hears why its calls fail.
    const isOver =
      known &&
      (await redis?.renew(key, this.#fleet.gate.policy.http.idle).catch(() => true)) === false;
    const guest = known ?? (await this.#takeOver(key, identity, redis));
    if (!guest || !isDeepStrictEqual(guest.identity, identity) || isOver) {
      throw new HttpError(404, "There is no such session. Begin a new one.");
    }
    return guest;
  }

  async end(id: string): Promise<void> {
    await (await this.#redis())?.take(keyOf(id));
    await this.#drop(keyOf(id));
  }

  /** Refuses new requests. Answers to questions are still taken. */
  checkOpen(): void {
    if (this.#isClosing) {
      throw new HttpError(503, "gatekeeper is shutting down. The request was not sent.", {
        "retry-after": "1",
      });
    }
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.#isClosing = true;
    clearInterval(this.#sweep);
    await Promise.all([...this.#all.values()].map((guest) => guest.close(deadline)));
  }

  async #takeOver(
    key: string,
    identity: Identity,
    redis: RedisStore | undefined,
  ): Promise<Guest | undefined> {
    const stored = await redis?.get(key);
    const terms: Terms | undefined = stored === undefined ? undefined : JSON.parse(stored);
    if (
      !terms ||
      JSON.stringify(terms.identity) !== JSON.stringify(identity) ||
      this.#all.has(key)
    ) {
      return this.#all.get(key);
    }
    const guest = this.#admit(key, identity);
    await guest.merged.request(newHandshake(terms.capabilities));
    return guest;
  }

  /** At the limit, a user who has a session lying idle gives that one up. */
  #admit(key: string, identity: Identity, connection = key): Guest {
    this.checkOpen();
    if (this.#all.size >= this.#fleet.gate.policy.http.sessions) {
      const [spare] =
        [...this.#all].find(([, one]) => one.identity.user === identity.user && one.idleMs > 0) ??
        [];
      if (spare === undefined) {
        throw new HttpError(503, "There are too many sessions. Try again later.", {
          "retry-after": "10",
        });
      }
      void this.#drop(spare);
    }
    const guest = new Guest(this.#fleet, identity, connection, connection === key);
    this.#all.set(key, guest);
    return guest;
  }

  #dropIdle(): void {
    for (const [key, { idleMs }] of this.#all) {
      if (idleMs > this.#fleet.gate.policy.http.idle) {
        void this.#drop(key);
      }
    }
  }

  async #drop(key: string): Promise<void> {
    const guest = this.#all.get(key);
    this.#all.delete(key);
    await guest?.close(AbortSignal.abort());
  }

  #redis(): Promise<RedisStore> | undefined {
    return this.#fleet.gate.shared.stores.redis?.();
  }
}

function keyOf(id: string): string {
  return `session:${hash("sha256", id)}`;
}
