// A remote server as a link: it keeps messages in order, and ends each request in one way or another.

import { EventEmitter, setMaxListeners } from "node:events";
import { BACKLOG_LIMIT } from "../../../wire/channel.js";
import { isModern } from "../../../wire/era.js";
import {
  cancelledId,
  idKey,
  type Message,
  type Notification,
  type Request,
} from "../../../wire/message.js";
import type { WireLimits } from "../../../wire/parse.js";
import { untilDeadline } from "../../deadline.js";
import type { Transport, TransportEvents } from "../transport.js";
import { refusalForError } from "./failures.js";
import { Endpoint, type Remote } from "./http-client.js";
import { Mirrors } from "./param-headers.js";
import { Session } from "./remote-session.js";
import { Reader } from "./response-reader.js";

interface Open {
  readonly request: Request;
  readonly stop: AbortController;
  readonly done: Promise<void>;
}

const GOODBYE_MS = 1000;

export class HttpTransport extends EventEmitter<TransportEvents> implements Transport {
  readonly #endpoint: Endpoint;
  readonly #reader: Reader;
  readonly #mirrors: Mirrors;
  readonly #session: Session;
  readonly #warn: (message: string) => void;
  readonly #over = new AbortController();
  readonly #open = new Map<string, Open>();
  /** Requests go side by side, but none may overtake the handshake or a notification. */
  #ready: Promise<unknown> = Promise.resolve();
  #waitingBytes = 0;
  #closing: Promise<void> | undefined;

  constructor(remote: Remote, limits: () => WireLimits, warn: (message: string) => void) {
    super();
    setMaxListeners(0, this.#over.signal);
    this.#warn = warn;
    this.#endpoint = new Endpoint(remote);
    this.#reader = new Reader(limits);
    this.#mirrors = new Mirrors(warn);
    this.#session = new Session({
      endpoint: this.#endpoint,
      reader: this.#reader,
      mirrors: this.#mirrors,
      deliver: (incoming) => this.emit("incoming", incoming),
      onLost: (reason) => void this.#allDone().then(() => this.#end(reason)),
      over: this.#over.signal,
    });
  }

  get congested(): boolean {
    return this.#waitingBytes > BACKLOG_LIMIT;
  }

  get paused(): boolean {
    return this.#reader.paused;
  }

  set paused(paused: boolean) {
    this.#reader.paused = paused;
  }

  send(message: Message): void {
    if (message.kind === "request") {
      const stop = new AbortController();
      const done = this.#whenReady(message, () => this.#ask(message, stop.signal));
      this.#open.set(idKey(message.id), { request: message, stop, done });
      this.#ready = message.method === "initialize" ? done : this.#ready;
    } else if (message.kind === "notification") {
      this.#notify(message);
    } else {
      this.#session.tell(message).catch(() => undefined);
    }
  }

  async close(deadline: AbortSignal): Promise<void> {
    await untilDeadline(this.#allDone(), deadline);
    this.#closing ??= this.#session.end(AbortSignal.timeout(GOODBYE_MS)).catch(() => undefined);
    await this.#closing;
    this.#end("was disconnected");
  }

  /** In the modern era, closing a request's stream is what cancels it. */
  #notify(notification: Notification): void {
    const id = cancelledId(notification);
    const cancelled = id && this.#open.get(idKey(id));
    const tell = (): Promise<void> => this.#session.tell(notification).catch(() => undefined);
    if (!cancelled) {
      this.#ready = this.#whenReady(notification, tell);
      return;
    }
    cancelled.stop.abort();
    if (!isModern(cancelled.request)) {
      void this.#whenReady(notification, tell);
    }
  }

  async #whenReady({ bytes }: Message, send: () => Promise<void>): Promise<void> {
    this.#waitingBytes += bytes.length;
    await this.#ready;
    const wasCongested = this.congested;
    this.#waitingBytes -= bytes.length;
    if (wasCongested && !this.congested) {
      this.emit("drain");
    }
    await (this.#over.signal.aborted || send());
  }

  async #ask(request: Request, signal: AbortSignal): Promise<void> {
    const answer = await this.#session.ask(request, signal).catch(refusalForError);
    if (this.#open.get(idKey(request.id))?.request === request) {
      this.#open.delete(idKey(request.id));
    }
    if (answer?.kind === "response") {
      const isList = request.method === "tools/list" && isModern(request);
      this.emit("incoming", isList ? this.#mirrors.learn(answer) : answer);
    } else if (answer && !signal.aborted) {
      if (request.method === "initialize") {
        this.#warn(answer.message);
      }
      this.emit("failed", request, answer);
    }
  }

  /** A subscription would never be done. */
  #allDone(): Promise<unknown> {
    const open = [...this.#open.values()].filter(
      ({ request }) => request.method !== "subscriptions/listen",
    );
    return Promise.all([this.#ready, ...open.map(({ done }) => done)]);
  }

  #end(reason: string): void {
    if (!this.#over.signal.aborted) {
      this.#over.abort();
      for (const { stop } of this.#open.values()) {
        stop.abort();
      }
      this.#endpoint.close();
      this.emit("ended", reason);
    }
  }
}
