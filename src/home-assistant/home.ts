// Keeps a connection to one Home Assistant, and with it a picture of the home that is up to date.
import { setTimeout as sleep } from "node:timers/promises";
import { type JsonObject, valueAt } from "../json/value.js";
import { messageOf } from "../text/failure.js";
import type { Address } from "./address.js";
import { fetchRegistry, REGISTRIES, Registry } from "./registry.js";
import { HomeError, type Patience, Session } from "./session.js";
import { TokenError } from "./socket.js";
import { type Difference, States } from "./states.js";

export interface ServiceFacts {
  readonly description?: string;
  readonly fields?: JsonObject;
  readonly target?: { readonly entity?: readonly { readonly domain?: readonly string[] }[] };
  readonly response?: { readonly optional: boolean };
}

/** All that is known of a home besides its states. */
export interface Layout {
  readonly config: JsonObject;
  readonly registry: Registry;
  /** By domain, then by name. */
  readonly services: ReadonlyMap<string, ReadonlyMap<string, ServiceFacts>>;
}

export type Link =
  | { readonly name: "up"; readonly session: Session }
  | { readonly name: "down"; readonly reason: string; readonly since: Date };

const LAYOUT_EVENTS = [
  ...REGISTRIES.map((name) => `${name}_registry_updated`),
  ...["service_registered", "service_removed", "core_config_updated"],
];
const RETRY_MS = { first: 250, longest: 5000 };

export class Home {
  states = new States();
  layout: Layout = {
    config: {},
    registry: new Registry({ entities: [], devices: [], areas: [], floors: [], labels: [] }),
    services: new Map(),
  };
  link: Link = { name: "down", reason: "Home Assistant has not answered yet", since: new Date() };
  hasBeenUp = false;
  readonly #address: Address;
  readonly #patience: () => Patience;
  readonly #warn: (message: string) => void;
  readonly #closing = new AbortController();
  #settling: Promise<unknown>;
  #isLayoutStale = false;

  constructor(address: Address, patience: () => Patience, warn: (message: string) => void) {
    this.#address = address;
    this.#patience = patience;
    this.#warn = warn;
    this.#settling = new Promise<void>((resolve) => void this.#keepConnected(resolve));
  }

  /** Waits for the first attempt to connect, and for a change of layout that is known to be due. */
  async settled(): Promise<void> {
    if (this.#isLayoutStale && this.link.name === "up") {
      const { session } = this.link;
      this.#settling = this.#fetchLayout(session).catch(() => {
        session.close();
        return session.ended;
      });
    }
    await this.#settling;
  }

  close(): void {
    this.#closing.abort();
    if (this.link.name === "up") {
      this.link.session.close();
    }
  }

  async #keepConnected(onFirstAttempt: () => void): Promise<void> {
    const { signal } = this.#closing;
    for (let wait = RETRY_MS.first; !signal.aborted; wait = Math.min(2 * wait, RETRY_MS.longest)) {
      try {
        const session = await this.#connect();
        onFirstAttempt();
        await session.ended;
        this.#goDown("The connection to Home Assistant was lost");
        wait = RETRY_MS.first;
      } catch (error) {
        this.#goDown(messageOf(error));
        onFirstAttempt();
        if (error instanceof TokenError) {
          return;
        }
      }
      await sleep(wait, undefined, { signal }).catch(() => undefined);
    }
  }

  async #connect(): Promise<Session> {
    const session = await Session.open(this.#address, this.#patience);
    try {
      await Promise.all(LAYOUT_EVENTS.map((event) => this.#watch(session, event)));
      await this.#fetchLayout(session);
      // Until then groups may lack their members, and a call would be judged by too few.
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
    this.link = { name: "up", session };
    return session;
  }

  /** An older release does not let everyone subscribe to events that it does not have. */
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
      session.send<Record<string, Record<string, ServiceFacts>>>("get_services"),
      fetchRegistry(session),
    ]);
    const byDomain = Object.entries(services).map(
      ([domain, own]) => [domain, new Map(Object.entries(own))] as const,
    );
    this.layout = { config, registry, services: new Map(byDomain) };
  }

  #goDown(reason: string): void {
    const { link } = this;
    if ((link.name === "up" || link.reason !== reason) && !this.#closing.signal.aborted) {
      this.#warn(`${reason}.`);
    }
    this.link = { name: "down", reason, since: link.name === "down" ? link.since : new Date() };
  }
}

/** The first event holds every state. */
async function subscribeToStates(session: Session): Promise<States> {
  const states = new States().setMaxListeners(0);
  const first = new Promise<boolean>((resolve) => states.once("change", () => resolve(true)));
  await session.subscribe<Difference>("subscribe_entities", {}, (difference) =>
    states.apply(difference),
  );
  if (!(await Promise.race([first, session.ended]))) {
    throw new Error("The connection to Home Assistant was lost");
  }
  return states;
}
