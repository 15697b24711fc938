// The connections to one server, shared by some clients and balanced over the server's addresses.
// The pool never refuses a request because earlier ones failed: that is the job of the gate's breaker.

import { EventEmitter } from "node:events";
import type { JsonObject } from "../../json/value.js";
import { type Answer, refuse } from "../../wire/answer.js";
import { newNotification } from "../../wire/compose.js";
import { LIST_CHANGES, LOG_LEVELS } from "../../wire/era.js";
import {
  type Notification,
  type Request,
  type Response,
  TOOLS_CHANGED,
} from "../../wire/message.js";
import { inBackground, type Warn } from "../background-work.js";
import type { Handshake, ServerAddress } from "../handshake.js";
import { choose, type Strategy } from "./load-balancing.js";
import { type PoolClient, type PoolScope, routeMessage } from "./message-routing.js";
import { PoolEndpoint, type PoolEndpointOptions } from "./pool-endpoint.js";
import type { PooledConnection, PooledRequest } from "./pooled-connection.js";

export interface PoolOptions extends Omit<PoolEndpointOptions, "onOpen"> {
  readonly addresses: readonly ServerAddress[];
  readonly strategy: Strategy;
  readonly scope: PoolScope;
  /** How many milliseconds pass between health checks. */
  readonly check: number;
}

interface PoolEvents {
  /** A connection has finished its handshake. */
  connected: [handshake: Handshake];
  /** The server's tools may have changed. This is emitted even while the pool has no lease. */
  toolsChanged: [];
  /** The last lease has been closed. */
  unused: [];
}

/** A request that changes the state of a connection, and so has to be sent on each of them. */
interface Setting {
  readonly method: string;
  readonly params: JsonObject;
}

const CLOSED = refuse("upstream_failed", "The server is shutting down. The request was not sent.", {
  isUnsent: true,
});

export class Pool extends EventEmitter<PoolEvents> {
  readonly scope: PoolScope;
  readonly #endpoints: readonly PoolEndpoint[];
  readonly #leases = new Set<PoolClient>();
  readonly #strategy: Strategy;
  readonly #warn: Warn;
  /** The subscriptions and the log level, which each new connection is sent. */
  readonly #settings = new Map<string, Setting>();
  readonly #timers: readonly NodeJS.Timeout[];
  #hasOpened = false;
  /** A request has found no server, so a client may hold a list that lacks this server's part. */
  #wasUnreachable = false;
  #isClosed = false;

  constructor({ addresses, strategy, scope, check, ...options }: PoolOptions) {
    super();
    const { size, warn } = options;
    const onOpen = (connection: PooledConnection): void => this.#attach(connection);
    this.scope = scope;
    this.#endpoints = addresses.map((address) => new PoolEndpoint(address, { ...options, onOpen }));
    this.#strategy = strategy;
    this.#warn = warn;
    this.#timers = this.#endpoints.flatMap((endpoint) => [
      setInterval(() => inBackground(endpoint.checkHealth(), warn), check).unref(),
      setInterval(() => endpoint.closeIdle(), size.idle / 4).unref(),
    ]);
  }

  get leases(): ReadonlySet<PoolClient> {
    return this.#leases;
  }

  get connections(): PooledConnection[] {
    return this.#endpoints.flatMap(({ connections }) => connections);
  }

  /** The pool has a fault only if every address has one. */
  get condition(): { fault: string | undefined; connections: number; busy: number } {
    const endpoints = this.#endpoints;
    return {
      fault: endpoints.every(({ fault }) => fault) ? endpoints[0]?.fault : undefined,
      connections: this.connections.length,
      busy: endpoints.reduce((sum, { busy }) => sum + busy, 0),
    };
  }

  addLease(lease: PoolClient): void {
    this.#leases.add(lease);
  }

  /** Ends the subscriptions that only this lease wanted. */
  removeLease(lease: PoolClient): void {
    if (!this.#leases.delete(lease)) {
      return;
    }
    for (const uri of lease.subscriptions) {
      inBackground(this.unsubscribe(uri), this.#warn);
    }
    if (this.#leases.size === 0) {
      this.emit("unused");
    }
  }

  /** A request goes on to another address only if the last one certainly did not act on it. */
  async request(request: PooledRequest): Promise<Answer> {
    const untried = new Set(this.#endpoints);
    let answer: Answer = CLOSED;
    for (let endpoint = this.#take(untried); endpoint; endpoint = this.#take(untried)) {
      const connection = endpoint.pickConnection();
      if ("kind" in connection) {
        answer = connection;
        continue;
      }
      answer = await connection.request(request);
      endpoint.record(answer);
      if (answer.kind !== "refusal" || !answer.isUnsent) {
        return answer;
      }
    }
    this.#wasUnreachable = true;
    return answer;
  }

  /** Sends to every connection. Each of them drops the responses to requests that are not its own. */
  send(message: Notification | Response): void {
    for (const connection of this.connections) {
      connection.send(message);
    }
  }

  /** Opens a connection if there is none, because updates could not arrive without one. */
  async subscribe(uri: string): Promise<Answer | undefined> {
    const endpoint = this.connections.length === 0 && this.#take(new Set(this.#endpoints));
    const picked = endpoint ? endpoint.pickConnection() : undefined;
    const setting = { method: "resources/subscribe", params: { uri } };
    const answer = await this.#applyAndKeep(`uri ${uri}`, setting);
    return picked && "kind" in picked ? picked : answer;
  }

  /** Does nothing while some lease still wants the resource. */
  async unsubscribe(uri: string): Promise<Answer | undefined> {
    if ([...this.#leases].some(({ subscriptions }) => subscriptions.has(uri))) {
      return undefined;
    }
    const answer = await this.#apply({ method: "resources/unsubscribe", params: { uri } });
    this.#settings.delete(`uri ${uri}`);
    return answer;
  }

  /** Asks the server for the lowest log level that any lease wants. */
  updateLogLevel(): Promise<Answer | undefined> {
    const method = "logging/setLevel";
    const lowest = Math.min(...[...this.#leases].flatMap(({ logLevel }) => logLevel ?? []));
    return this.#applyAndKeep(method, { method, params: { level: LOG_LEVELS[lowest] } });
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.#isClosed = true;
    for (const timer of this.#timers) {
      clearInterval(timer);
    }
    await Promise.all(this.#endpoints.toReversed().map((endpoint) => endpoint.close(deadline)));
  }

  /** Removes the next endpoint from the set and returns it. Those that failed lately come last. */
  #take(untried: Set<PoolEndpoint>): PoolEndpoint | undefined {
    const all = this.#isClosed ? [] : [...untried];
    const preferred = all.filter(({ isPassedOver }) => !isPassedOver);
    const endpoint = choose(this.#strategy, preferred.length > 0 ? preferred : all);
    if (endpoint) {
      untried.delete(endpoint);
    }
    return endpoint;
  }

  /** Resolves to the first connection's answer, or to undefined if no connection is open. */
  async #apply({ method, params }: Setting): Promise<Answer | undefined> {
    const answers = this.connections.map((connection) => connection.configure(method, params));
    const [first] = await Promise.all(answers);
    return first;
  }

  async #applyAndKeep(key: string, setting: Setting): Promise<Answer | undefined> {
    const answer = await this.#apply(setting);
    if (answer?.kind === "response" && answer.body.error !== undefined) {
      this.#settings.delete(key);
    } else {
      this.#settings.set(key, setting);
    }
    return answer;
  }

  #attach(connection: PooledConnection): void {
    connection.on("message", (message) => this.#route(message, connection));
    connection.on("restarting", () => this.emit("toolsChanged"));
    connection.on("drain", () => {
      for (const lease of this.#leases) {
        lease.onDrain();
      }
    });
    inBackground(this.#setUp(connection), this.#warn);
  }

  async #setUp(connection: PooledConnection): Promise<void> {
    const configured = Promise.allSettled(
      [...this.#settings.values()].map(({ method, params }) =>
        connection.configure(method, params),
      ),
    );
    // A later connection may replace one that failed, and reach a newer version of the server.
    if (this.#hasOpened) {
      this.emit("toolsChanged");
    }
    this.#hasOpened = true;
    const handshake = await connection.opened;
    if (handshake.kind === "refusal") {
      return;
    }
    this.emit("connected", handshake);
    await configured;
    if (this.#wasUnreachable) {
      this.#wasUnreachable = false;
      for (const method of Object.values(LIST_CHANGES)) {
        this.#route(newNotification(method), connection);
      }
    }
  }

  #route(message: Request | Notification, connection: PooledConnection): void {
    if (message.method === TOOLS_CHANGED) {
      this.emit("toolsChanged");
    }
    routeMessage(message, connection, this);
  }
}
