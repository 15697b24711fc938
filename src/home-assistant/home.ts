// Stays connected to one Home Assistant, and keeps a current copy of its states and its layout.
import { setTimeout as sleep } from "node:timers/promises";
import { type JsonObject, valueAt } from "../json/value.js";
import { messageOf } from "../text/failure.js";
import { Backoff } from "../time/backoff.js";
import type { Address } from "./address.js";
import { fetchRegistry, REGISTRIES, Registry } from "./registry.js";
import { HomeError, Session, type Timeouts } from "./session.js";
import { TokenError } from "./socket.js";
import { type StateDiff, States } from "./states.js";

export interface ServiceDefinition {
  readonly description?: string;
  readonly fields?: JsonObject;
  readonly target?: { readonly entity?: readonly { readonly domain?: readonly string[] }[] };
  readonly response?: { readonly optional: boolean };
}

/** All that is known of a home besides its states. */
export interface Layout {
  readonly config: JsonObject;
  readonly registry: Registry;
  /** The services are keyed by domain, and then by name. */
  readonly services: ReadonlyMap<string, ReadonlyMap<string, ServiceDefinition>>;
}

export type ConnectionState =
  | { readonly name: "up"; readonly session: Session }
  | { readonly name: "down"; readonly reason: string; readonly since: Date };

const LAYOUT_EVENTS = [
  ...REGISTRIES.map((name) => `${name}_registry_updated`),
  ...["service_registered", "service_removed", "core_config_updated"],
];
const RECONNECT_BACKOFF = { firstMs: 250, longestMs: 5000 };

export class Home {
  states = new States();
  layout: Layout = {
    config: {},
    registry: new Registry({ entities: [], devices: [], areas: [], floors: [], labels: [] }),
    services: new Map(),
  };
  connection: ConnectionState = {
    name: "down",
    reason: "Home Assistant has not answered yet",
    since: new Date(),
  };
  hasBeenUp = false;
  readonly #address: Address;
  readonly #timeouts: () => Timeouts;
  readonly #warn: (message: string) => void;
  readonly #closing = new AbortController();
  #settling: Promise<unknown>;
  #isLayoutStale = false;

  constructor(address: Address, timeouts: () => Timeouts, warn: (message: string) => void) {
    this.#address = address;
    this.#timeouts = timeouts;
    this.#warn = warn;
    this.#settling = new Promise<void>((resolve) => void this.#keepConnected(resolve));
  }

  /** Waits for the first attempt to connect, and for a change of layout that is known to be due. */
  async settled(): Promise<void> {
    if (this.#isLayoutStale && this.connection.name === "up") {
      const { session } = this.connection;
      this.#settling = this.#fetchLayout(session).catch(() => {
        session.close();
        return session.ended;
      });
    }
    await this.#settling;
  }

  close(): void {
    this.#closing.abort();
    if (this.connection.name === "up") {
      this.connection.session.close();
    }
  }

  async #keepConnected(onFirstAttempt: () => void): Promise<void> {
    const { signal } = this.#closing;
    const backoff = new Backoff(RECONNECT_BACKOFF);
    while (!signal.aborted) {
      try {
        const session = await this.#connect();
        onFirstAttempt();
        await session.ended;
        this.#goDown("The connection to Home Assistant was lost");
        backoff.reset();
      } catch (error) {
        this.#goDown(messageOf(error));
        onFirstAttempt();
        if (error instanceof TokenError) {
          return;
        }
      }
      await sleep(backoff.fail(), undefined, { signal }).catch(() => undefined);
    }
  }

  async #connect(): Promise<Session> {
    const session = await Session.open(this.#address, this.#timeouts);
    try {
      await Promise.all(LAYOUT_EVENTS.map((event) => this.#watch(session, event)));
      await this.#fetchLayout(session);
      // While Home Assistant starts, groups may lack members, and a call would be judged on too few
      // entities.
      if (valueAt(this.layout.config, "state") !== "RUNNING") {
        throw new Error("Home Assistant is starting or stopping");
      }
      this.states = await subscribeToStates(session);
      this.#closing.signal.throwIfAborted();
    } catch (error) {
      session.close();
      throw error;
    }
    if (this.hasBeenUp) {
      this.#warn("Home Assistant is connected again.");
    }
    this.hasBeenUp = true;
    this.connection = { name: "up", session };
    return session;
  }

  /**
   * An older Home Assistant has no floor or label events, and may refuse a subscription to them.
   */
  async #watch(session: Session, event_type: string): Promise<void> {
    const markStale = (): void => {
      this.#isLayoutStale = true;
    };
    await session
      .subscribe("subscribe_events", { event_type }, markStale)
      .catch((error: unknown) => {
        if (!(error instanceof HomeError && /^(floor|label)/.test(event_type))) {
          throw error;
        }
      });
  }

  async #fetchLayout(session: Session): Promise<void> {
    this.#isLayoutStale = false;
    const [config, services, registry] = await Promise.all([
      session.send<JsonObject>("get_config"),
      session.send<Record<string, Record<string, ServiceDefinition>>>("get_services"),
      fetchRegistry(session),
    ]);
    const byDomain = Object.entries(services).map(
      ([domain, own]) => [domain, new Map(Object.entries(own))] as const,
    );
    this.layout = { config, registry, services: new Map(byDomain) };
  }

  #goDown(reason: string): void {
    const { connection } = this;
    if (
      (connection.name === "up" || connection.reason !== reason) &&
      !this.#closing.signal.aborted
    ) {
      this.#warn(`${reason}.`);
    }
    this.connection = {
      name: "down",
      reason,
      since: connection.name === "down" ? connection.since : new Date(),
    };
  }
}

/** Resolves after the first event, which holds the state of every entity. */
async function subscribeToStates(session: Session): Promise<States> {
  const states = new States().setMaxListeners(0);
  const first = new Promise<boolean>((resolve) => states.once("change", () => resolve(true)));
  await session.subscribe<StateDiff>("subscribe_entities", {}, (difference) =>
    states.apply(difference),
  );
  if (!(await Promise.race([first, session.ended]))) {
    throw new Error("The connection to Home Assistant was lost");
  }
  return states;
}
