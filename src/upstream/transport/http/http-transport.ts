// The transport to a remote server. It keeps messages in order, and reports how each request ended.

import { EventEmitter, setMaxListeners } from "node:events";
import type { Refusal } from "../../../wire/answer.js";
import { BACKLOG_LIMIT } from "../../../wire/channel.js";
import { isModern } from "../../../wire/era.js";
import {
  cancelledId,
  idKey,
  type Message,
  type Notification,
  type Request,
  type Response,
} from "../../../wire/message.js";
import type { WireLimits } from "../../../wire/parse.js";
import { inBackground, type Warn, warnOfInternalError } from "../../background-work.js";
import { untilDeadline } from "../../close-deadline.js";
import type { Transport, TransportEvents } from "../transport.js";
import { refusalForError } from "./failures.js";
import { HttpClient, type RemoteServer } from "./http-client.js";
import { ParamHeaders } from "./param-headers.js";
import { RemoteSession } from "./remote-session.js";
import { ResponseReader } from "./response-reader.js";

interface OpenRequest {
  readonly request: Request;
  readonly stop: AbortController;
  readonly done: Promise<void>;
}

const DELETE_TIMEOUT_MS = 1000;

export class HttpTransport extends EventEmitter<TransportEvents> implements Transport {
  readonly #client: HttpClient;
  readonly #reader: ResponseReader;
  readonly #paramHeaders: ParamHeaders;
  readonly #session: RemoteSession;
  readonly #warn: Warn;
  readonly #ended = new AbortController();
  readonly #open = new Map<string, OpenRequest>();
  /** Requests go side by side, but none may overtake the handshake or a notification. */
  #ready: Promise<unknown> = Promise.resolve();
  #waitingBytes = 0;
  #closing: Promise<void> | undefined;

  constructor(remote: RemoteServer, limits: () => WireLimits, warn: Warn) {
    super();
    setMaxListeners(0, this.#ended.signal);
    this.#warn = warn;
    this.#client = new HttpClient(remote);
    this.#reader = new ResponseReader(limits);
    this.#paramHeaders = new ParamHeaders(warn);
    this.#session = new RemoteSession({
      client: this.#client,
      reader: this.#reader,
      paramHeaders: this.#paramHeaders,
      onIncoming: (incoming) => this.emit("incoming", incoming),
      onLost: (reason) => inBackground(this.#endWhenDone(reason), warn),
      ended: this.#ended.signal,
      warn,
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
      this.#sendRequest(message);
    } else if (message.kind === "notification") {
      this.#sendNotification(message);
    } else {
      void this.#post(message);
    }
  }

  async close(deadline: AbortSignal): Promise<void> {
    await untilDeadline(this.#allDone(), deadline);
    // A server that does not hear of the session's end lets it expire.
    this.#closing ??= this.#session
      .end(AbortSignal.timeout(DELETE_TIMEOUT_MS))
      .catch(() => undefined);
    await this.#closing;
    this.#end("was disconnected");
  }

  #sendRequest(request: Request): void {
    const stop = new AbortController();
    const done = this.#whenReady(request, () => this.#exchange(request, stop.signal));
    this.#open.set(idKey(request.id), { request, stop, done });
    if (request.method === "initialize") {
      this.#ready = done;
    }
  }

  /** In the modern era, closing a request's stream is what cancels it. */
  #sendNotification(notification: Notification): void {
    const id = cancelledId(notification);
    const cancelled = id && this.#open.get(idKey(id));
    const post = (): Promise<void> => this.#post(notification);
    if (!cancelled) {
      this.#ready = this.#whenReady(notification, post);
      return;
    }
    cancelled.stop.abort();
    if (!isModern(cancelled.request)) {
      void this.#whenReady(notification, post);
    }
  }

  /** Never rejects, because a notification or a response has nobody to report its loss to. */
  #post(message: Notification | Response): Promise<void> {
    return this.#session.send(message).catch(() => undefined);
  }

  /** Never rejects, because later messages wait on the result. */
  async #whenReady({ bytes }: Message, send: () => Promise<void>): Promise<void> {
    this.#waitingBytes += bytes.length;
    await this.#ready;
    const wasCongested = this.congested;
    this.#waitingBytes -= bytes.length;
    try {
      if (wasCongested && !this.congested) {
        this.emit("drain");
      }
      if (!this.#ended.signal.aborted) {
        await send();
      }
    } catch (error) {
      warnOfInternalError(error, this.#warn);
    }
  }

  async #exchange(request: Request, signal: AbortSignal): Promise<void> {
    const answer = await this.#answerTo(request, signal).catch(refusalForError);
    if (this.#open.get(idKey(request.id))?.request === request) {
      this.#open.delete(idKey(request.id));
    }
    if (answer?.kind === "response") {
      this.emit("incoming", answer);
    } else if (answer && !signal.aborted) {
      if (request.method === "initialize") {
        this.#warn(answer.message);
      }
      this.emit("failed", request, answer);
    }
  }

  async #answerTo(request: Request, signal: AbortSignal): Promise<Response | Refusal | undefined> {
    const answer = await this.#session.request(request, signal);
    const isToolList = request.method === "tools/list" && isModern(request);
    return isToolList && answer?.kind === "response" ? this.#paramHeaders.learn(answer) : answer;
  }

  /** Waits for every open request except subscriptions, which never finish. */
  #allDone(): Promise<unknown> {
    const open = [...this.#open.values()].filter(
      ({ request }) => request.method !== "subscriptions/listen",
    );
    return Promise.all([this.#ready, ...open.map(({ done }) => done)]);
  }

  async #endWhenDone(reason: string): Promise<void> {
    await this.#allDone();
    this.#end(reason);
  }

  #end(reason: string): void {
    if (!this.#ended.signal.aborted) {
      this.#ended.abort();
      for (const { stop } of this.#open.values()) {
        stop.abort();
      }
      this.#client.close();
      this.emit("ended", reason);
    }
  }
}
