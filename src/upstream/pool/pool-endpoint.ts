// One address of a server: it opens and closes the connections there, and remembers recent failures.

import { Backoff } from "../../time/backoff.js";
import { type Answer, type Refusal, refuse } from "../../wire/answer.js";
import { inBackground, type Warn } from "../background-work.js";
import { healthOf } from "../breaker.js";
import { GRACE_MS } from "../close-deadline.js";
import type { HandshakeOptions, ServerAddress } from "../handshake.js";
import { reconnectBackoff } from "../reconnect-backoff.js";
import { Cooldown } from "./cooldown.js";
import type { Candidate } from "./load-balancing.js";
import { PooledConnection } from "./pooled-connection.js";

export interface PoolSize {
  /** How many connections to an address stay open while they are not used. */
  readonly min: number;
  readonly max: number;
  /** After this many milliseconds without use, a connection beyond `min` is closed. */
  readonly idle: number;
}

export interface PoolEndpointOptions {
  readonly size: PoolSize;
  readonly handshakeOptions: HandshakeOptions;
  /** Is called with each new connection, before its handshake has finished. */
  readonly onOpen: (connection: PooledConnection) => void;
  readonly warn: Warn;
}

const PASS_OVER_BACKOFF = { firstMs: 1000, longestMs: 30_000 };

export class PoolEndpoint implements Candidate {
  credit = 0;
  readonly #address: ServerAddress;
  readonly #options: PoolEndpointOptions;
  /** The open connections, oldest first. */
  #connections: readonly PooledConnection[] = [];
  readonly #closing = new Set<Promise<void>>();
  /** While this runs, requests go to another endpoint if there is one. */
  readonly #passOver = new Cooldown(new Backoff(PASS_OVER_BACKOFF));
  /** While this runs, no connection is opened. */
  readonly #reconnect = new Cooldown(reconnectBackoff());
  #fault: string | undefined;

  constructor(address: ServerAddress, options: PoolEndpointOptions) {
    this.#address = address;
    this.#options = options;
  }

  get connections(): readonly PooledConnection[] {
    return this.#connections;
  }

  /** Why the last connection attempt or health check failed, unless the server has answered since. */
  get fault(): string | undefined {
    return this.#fault;
  }

  get weight(): number {
    return this.#address.weight;
  }

  get busy(): number {
    return this.#connections.reduce((sum, { requests }) => sum + requests.size, 0);
  }

  /**
   * After a failure, an endpoint waits out its delay. It then takes one request at a time until one
   * succeeds, so that an address that still hangs holds up only one caller.
   */
  get isPassedOver(): boolean {
    return this.#passOver.hasFailed && (this.#passOver.remainingMs > 0 || this.busy > 0);
  }

  /**
   * Returns the least busy connection, or a new one if all are in use and there is room. Returns a
   * refusal if there is none and the last attempt to connect failed too recently.
   */
  pickConnection(): PooledConnection | Refusal {
    const retryAfterMs = this.#reconnect.remainingMs;
    if (retryAfterMs > 0) {
      const message = this.#fault ?? "The server can't be reached.";
      return (
        this.#leastBusy() ?? refuse("upstream_failed", message, { isUnsent: true, retryAfterMs })
      );
    }
    const { min, max } = this.#options.size;
    while (this.#connections.length < min) {
      this.#open();
    }
    const best = this.#leastBusy();
    const isFull = this.#connections.length >= max;
    return best && (best.requests.size === 0 || isFull) ? best : this.#open();
  }

  /** Takes note of how a request on one of this endpoint's connections ended. */
  record(answer: Answer): void {
    const health = healthOf(answer);
    if (health === "failure") {
      this.#passOver.fail();
    } else if (health === "success") {
      this.#passOver.reset();
    }
    if (answer.kind === "response") {
      this.#fault = undefined;
    } else if (answer.kind === "refusal" && answer.isUnsent) {
      this.#fault = health === "failure" ? answer.message : undefined;
    }
  }

  closeIdle(): void {
    const { min, idle } = this.#options.size;
    for (const connection of this.#connections.toReversed()) {
      if (connection.isIdleFor(idle) && this.#connections.length > min) {
        this.#retire(connection);
      }
    }
  }

  /**
   * Pings the connections that are not in use; a busy one is watched by its requests' timeouts. An
   * endpoint that has lost its last connection to a fault is tried again.
   */
  async checkHealth(): Promise<void> {
    if (this.#fault !== undefined && this.#connections.length === 0) {
      this.pickConnection();
    }
    const unused = this.#connections.filter(({ requests }) => requests.size === 0);
    await Promise.all(unused.map((connection) => this.#ping(connection)));
  }

  async close(deadline: AbortSignal): Promise<void> {
    for (const connection of this.#connections.toReversed()) {
      this.#retire(connection, deadline);
    }
    await Promise.allSettled(this.#closing);
  }

  #leastBusy(): PooledConnection | undefined {
    let best: PooledConnection | undefined;
    for (const connection of this.#connections) {
      if (!best || connection.requests.size < best.requests.size) {
        best = connection;
      }
    }
    return best;
  }

  #open(): PooledConnection {
    const { handshakeOptions, onOpen, warn } = this.#options;
    const connection = new PooledConnection(this.#address, handshakeOptions);
    this.#connections = [...this.#connections, connection];
    inBackground(this.#recordHandshake(connection), warn);
    onOpen(connection);
    return connection;
  }

  async #recordHandshake(connection: PooledConnection): Promise<void> {
    const handshake = await connection.opened;
    if (handshake.kind === "refusal") {
      this.#reconnect.fail();
      this.#fail(connection, handshake.message);
      return;
    }
    this.#fault = undefined;
    // A handshake shows that an unreachable server is back, but not that one whose calls fail is well.
    if (this.#reconnect.hasFailed) {
      this.#reconnect.reset();
      this.#passOver.reset();
    }
  }

  async #ping(connection: PooledConnection): Promise<void> {
    const isAlive = await connection.isAlive();
    if (!isAlive && connection.requests.size === 0) {
      this.#fail(connection, "The server did not answer a health check.");
    }
  }

  /** A connection that was closed on purpose fails too, which says nothing about the server. */
  #fail(connection: PooledConnection, fault: string): void {
    if (!this.#connections.includes(connection)) {
      return;
    }
    const isNews = fault !== this.#fault;
    this.#fault = fault;
    this.#passOver.fail();
    this.#retire(connection);
    if (isNews) {
      this.#options.warn(fault);
    }
  }

  #retire(connection: PooledConnection, deadline = AbortSignal.timeout(GRACE_MS)): void {
    this.#connections = this.#connections.filter((other) => other !== connection);
    const closing = connection.close(deadline).finally(() => this.#closing.delete(closing));
    this.#closing.add(closing);
    inBackground(closing, this.#options.warn);
  }
}
