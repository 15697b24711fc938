// One client's use of a pool. To that client it is a server of its own.

import { EventEmitter } from "node:events";
import { type Answer, refuse, UNKNOWN_OUTCOME } from "../../wire/answer.js";
import { Cancellation } from "../../wire/cancellation.js";
import { withId } from "../../wire/compose.js";
import { completeWith, LOG_LEVELS, LOG_MESSAGE } from "../../wire/era.js";
import type { Notification, Request, Response } from "../../wire/message.js";
import { untilDeadline } from "../deadline.js";
import type { RelatedMessageSink, Upstream, UpstreamEvents } from "../upstream.js";
import type { Hearer } from "./message-routing.js";
import type { Pool } from "./pool.js";

const CUT_OFF = refuse("upstream_failed", `gatekeeper closed the connection. ${UNKNOWN_OUTCOME}`);

export class PoolLease extends EventEmitter<UpstreamEvents> implements Upstream, Hearer {
  readonly uris = new Set<string>();
  /** A place in `LOG_LEVELS`, once the client has chosen one. */
  level: number | undefined;
  readonly hear = this.#filtering((message) => this.emit("message", message));
  readonly #pool: Pool;
  /** Each with what cuts it off. */
  readonly #running = new Map<Promise<Answer>, () => void>();
  #paused = false;

  constructor(pool: Pool) {
    super();
    this.#pool = pool;
    pool.leases.add(this);
  }

  get congested(): boolean {
    return this.#pool.dialogues.some(({ congested }) => congested);
  }

  get paused(): boolean {
    return this.#paused;
  }

  /** One slow client must not hold up the others. */
  set paused(paused: boolean) {
    this.#paused = paused;
    for (const dialogue of this.#pool.scope === "client" ? this.#pool.dialogues : []) {
      dialogue.paused = paused;
    }
  }

  async request(
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
  ): Promise<Answer> {
    if (!this.#pool.leases.has(this)) {
      return refuse("upstream_failed", "The connection is closed. The request was not sent.");
    }
    const setting = this.#set(request);
    if (setting) {
      const answer = (await setting) ?? completeWith(request, {});
      return answer.kind === "response" ? withId(answer, request.id) : answer;
    }
    const own = new Cancellation();
    cancellation?.listen(() => own.request());
    if (cancellation?.requested) {
      own.request();
    }
    let cutOff = (): void => undefined;
    const answer = new Promise<Answer>((resolve, reject) => {
      cutOff = () => {
        resolve(CUT_OFF);
        own.request();
      };
      const errand = {
        request,
        cancellation: own,
        onRelated: onRelated ? this.#filtering(onRelated) : this.hear,
      };
      this.#pool.request(errand).then(resolve, reject);
    });
    this.#running.set(answer, cutOff);
    return answer.finally(() => this.#running.delete(answer));
  }

  send(message: Notification | Response): void {
    if (this.#pool.scope === "client") {
      this.#pool.send(message);
    }
  }

  async close(deadline: AbortSignal): Promise<void> {
    await untilDeadline(Promise.allSettled(this.#running.keys()), deadline);
    for (const cutOff of this.#running.values()) {
      cutOff();
    }
    for (const uri of this.uris) {
      void this.#unsubscribe(uri);
    }
    if (this.#pool.leases.delete(this) && this.#pool.leases.size === 0) {
      this.#pool.emit("unused");
    }
  }

  /** Undefined for a request that is no setting. The server is told what all clients want together. */
  #set({ method, params }: Request): Promise<Answer | undefined> | undefined {
    const uri = String(params.uri);
    switch (method) {
      case "resources/subscribe":
        this.uris.add(uri);
        return this.#pool.set(`uri ${uri}`, method, { uri }, true);
      case "resources/unsubscribe":
        return this.#unsubscribe(uri);
      case "logging/setLevel": {
        this.level = LOG_LEVELS.indexOf(String(params.level));
        const lowest = Math.min(...[...this.#pool.leases].flatMap(({ level }) => level ?? []));
        return this.#pool.set(method, method, { level: LOG_LEVELS[lowest] }, true);
      }
      default:
        return undefined;
    }
  }

  async #unsubscribe(uri: string): Promise<Answer | undefined> {
    this.uris.delete(uri);
    const isWanted = [...this.#pool.leases].some(({ uris }) => uris.has(uri));
    return isWanted
      ? undefined
      : this.#pool.set(`uri ${uri}`, "resources/unsubscribe", { uri }, false);
  }

  #filtering(onRelated: RelatedMessageSink): RelatedMessageSink {
    return (message) => {
      const level = LOG_LEVELS.indexOf(String(message.params.level));
      if (message.method !== LOG_MESSAGE || level >= (this.level ?? -1)) {
        onRelated(message);
      }
    };
  }
}
