// One client's use of a pool. To that client it looks like a server of its own.

import { EventEmitter } from "node:events";
import { type Answer, refuse, UNKNOWN_OUTCOME } from "../../wire/answer.js";
import { Cancellation } from "../../wire/cancellation.js";
import { withId } from "../../wire/compose.js";
import { completeWith, LOG_LEVELS, LOG_MESSAGE } from "../../wire/era.js";
import type { Notification, Request, Response } from "../../wire/message.js";
import { untilDeadline } from "../close-deadline.js";
import type { RelatedMessageSink, Upstream, UpstreamEvents } from "../upstream.js";
import type { PoolClient } from "./message-routing.js";
import type { Pool } from "./pool.js";

const CLOSED = refuse("upstream_failed", "The connection is closed. The request was not sent.");
const CUT_OFF = refuse("upstream_failed", `gatekeeper closed the connection. ${UNKNOWN_OUTCOME}`);

/** The pool counts as in use from the moment a lease is made until that lease is closed. */
export class PoolLease extends EventEmitter<UpstreamEvents> implements Upstream, PoolClient {
  readonly subscriptions = new Set<string>();
  logLevel: number | undefined;
  readonly onMessage = this.#withLogFilter((message) => this.emit("message", message));
  readonly #pool: Pool;
  /** The answers that are awaited, each with the function that cuts its request off. */
  readonly #inFlight = new Map<Promise<Answer>, () => void>();
  #paused = false;

  constructor(pool: Pool) {
    super();
    this.#pool = pool;
    pool.addLease(this);
  }

  get congested(): boolean {
    return this.#pool.connections.some(({ congested }) => congested);
  }

  get paused(): boolean {
    return this.#paused;
  }

  /** Shared connections are never paused, because one slow client must not hold up the others. */
  set paused(paused: boolean) {
    this.#paused = paused;
    if (this.#pool.scope === "client") {
      for (const connection of this.#pool.connections) {
        connection.paused = paused;
      }
    }
  }

  async request(
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
  ): Promise<Answer> {
    if (!this.#pool.leases.has(this)) {
      return CLOSED;
    }
    const setting = this.#applySetting(request);
    if (!setting) {
      const sink = onRelated ? this.#withLogFilter(onRelated) : this.onMessage;
      return this.#forward(request, cancellation, sink);
    }
    const answer = (await setting) ?? completeWith(request, {});
    return answer.kind === "response" ? withId(answer, request.id) : answer;
  }

  /** A server that several clients share hears the notifications and responses of none of them. */
  send(message: Notification | Response): void {
    if (this.#pool.scope === "client") {
      this.#pool.send(message);
    }
  }

  onDrain(): void {
    this.emit("drain");
  }

  async close(deadline: AbortSignal): Promise<void> {
    try {
      await untilDeadline(Promise.allSettled(this.#inFlight.keys()), deadline);
      for (const cutOff of this.#inFlight.values()) {
        cutOff();
      }
    } finally {
      // Another lease may still be waiting for an answer on the connections that this one paused.
      if (this.#paused) {
        this.paused = false;
      }
      this.#pool.removeLease(this);
    }
  }

  /** The request gets a cancellation of its own, so that `close` can cancel it in the client's place. */
  #forward(
    request: Request,
    fromClient: Cancellation | undefined,
    onRelated: RelatedMessageSink,
  ): Promise<Answer> {
    const cancellation = new Cancellation();
    fromClient?.listen(() => cancellation.request());
    if (fromClient?.requested) {
      cancellation.request();
    }
    let cutOff = (): void => undefined;
    const answer = new Promise<Answer>((resolve, reject) => {
      cutOff = () => {
        resolve(CUT_OFF);
        cancellation.request();
      };
      this.#pool.request({ request, cancellation, onRelated }).then(resolve, reject);
    });
    this.#inFlight.set(answer, cutOff);
    return answer.finally(() => this.#inFlight.delete(answer));
  }

  /**
   * The server is told what all leases want together, so subscriptions and log levels are not
   * forwarded as they came. Returns undefined for any other request.
   */
  #applySetting({ method, params }: Request): Promise<Answer | undefined> | undefined {
    switch (method) {
      case "resources/subscribe":
        this.subscriptions.add(String(params.uri));
        return this.#pool.subscribe(String(params.uri));
      case "resources/unsubscribe":
        this.subscriptions.delete(String(params.uri));
        return this.#pool.unsubscribe(String(params.uri));
      case "logging/setLevel":
        this.logLevel = LOG_LEVELS.indexOf(String(params.level));
        return this.#pool.updateLogLevel();
      default:
        return undefined;
    }
  }

  /** Drops the log messages below this client's level, which the server sends for another client. */
  #withLogFilter(sink: RelatedMessageSink): RelatedMessageSink {
    return (message) => {
      const level = LOG_LEVELS.indexOf(String(message.params.level));
      if (message.method !== LOG_MESSAGE || level >= (this.logLevel ?? -1)) {
        sink(message);
      }
    };
  }
}
