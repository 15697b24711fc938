// One session with a remote server, over Streamable HTTP in either era or over the older HTTP+SSE.

import type { IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { parseJson, valueAt } from "../../../json/value.js";
import type { Refusal } from "../../../wire/answer.js";
import { isModern, isNegotiation } from "../../../wire/era.js";
import { POST_HEADERS, SESSION_HEADER, VERSION_HEADER } from "../../../wire/headers.js";
import { readBody, TooLargeError } from "../../../wire/http.js";
import type { Message, Notification, Request, Response } from "../../../wire/message.js";
import type { Incoming } from "../../../wire/parse.js";
import { inBackground, type Warn } from "../../background-work.js";
import { reconnectBackoff } from "../../reconnect-backoff.js";
import { answerForStatus, meansSessionLost, SESSION_LOST } from "./failures.js";
import type { HttpClient, HttpRequest } from "./http-client.js";
import type { ParamHeaders } from "./param-headers.js";
import type { ReadOptions, ResponseReader } from "./response-reader.js";
import { isEventStream, type StreamPosition } from "./sse.js";

export interface RemoteSessionOptions {
  readonly client: HttpClient;
  readonly reader: ResponseReader;
  readonly paramHeaders: ParamHeaders;
  /** Takes every message from the server except the answers that `request` resolves to. */
  readonly onIncoming: (incoming: Incoming) => void;
  /** The session is over. The reason completes the sentence "The server …". */
  readonly onLost: (reason: string) => void;
  /** Aborts when the transport has ended. */
  readonly ended: AbortSignal;
  readonly warn: Warn;
}

/** A server may say how soon its stream is to be reopened. These are the default and the bounds. */
const RETRY_MS = { usual: 1000, least: 50, longest: 30_000 };
/** How often in a row a request's stream is resumed without bringing a new event. */
const MAX_RESUMPTIONS = 3;
const MAX_ERROR_BYTES = 2 ** 16;
const STREAM_OPEN_WAIT_MS = 250;

export class RemoteSession {
  readonly #options: RemoteSessionOptions;
  #id: string | undefined;
  #version: string | undefined;
  /** Where messages are posted under HTTP+SSE. It is undefined under Streamable HTTP. */
  #ssePostUrl: URL | undefined;

  constructor(options: RemoteSessionOptions) {
    this.#options = options;
  }

  /** Resolves to undefined under HTTP+SSE, where all answers come on one stream. */
  async request(request: Request, signal: AbortSignal): Promise<Response | Refusal | undefined> {
    const isHandshake = request.method === "initialize";
    if (isHandshake) {
      this.#id = undefined;
      this.#version = undefined;
    }
    const response = await this.#post(request, signal);
    if (!isOk(response)) {
      return this.#handleErrorStatus(request, response, signal);
    }
    if (isHandshake) {
      this.#id = response.headers[SESSION_HEADER]?.toString();
    }
    if (this.#ssePostUrl) {
      response.resume();
      return undefined;
    }
    const answer = await this.#readAnswer(request, response, signal);
    const version = isHandshake && valueAt(answer.body, "result", "protocolVersion");
    if (typeof version === "string") {
      this.#version = version;
    }
    return answer;
  }

  async send(message: Notification | Response): Promise<void> {
    const { ended, warn } = this.#options;
    (await this.#post(message, ended)).resume();
    const isInitialized =
      message.kind === "notification" && message.method === "notifications/initialized";
    if (isInitialized && !this.#ssePostUrl) {
      // The very next request may make the server use the stream, so it gets a moment to open.
      const opened = new Promise<void>((resolve) => inBackground(this.#listen(resolve), warn));
      await Promise.race([opened, sleep(STREAM_OPEN_WAIT_MS)]);
    }
  }

  /** Tells the server that the session is no longer needed. */
  async end(signal: AbortSignal): Promise<void> {
    if (this.#id !== undefined) {
      (await this.#fetch({ method: "DELETE", headers: this.#sessionHeaders(), signal })).resume();
    }
  }

  async #handleErrorStatus(
    request: Request,
    response: IncomingMessage,
    signal: AbortSignal,
  ): Promise<Response | Refusal | undefined> {
    const body = String(await readBody(response, MAX_ERROR_BYTES).catch(() => ""));
    const hasSession = (this.#id ?? this.#ssePostUrl) !== undefined && !isModern(request);
    if (hasSession && meansSessionLost(response.statusCode, body)) {
      return SESSION_LOST;
    }
    const mayBeSse =
      request.method === "initialize" &&
      !this.#ssePostUrl &&
      [400, 404, 405].includes(response.statusCode ?? 0) &&
      !isNegotiation(valueAt(parseJson(body), "error", "code"));
    if (mayBeSse && (await this.#fallBackToSse())) {
      return this.request(request, signal);
    }
    return answerForStatus(request, response, body, this.#options.client);
  }

  /** A legacy stream that breaks off is resumed. The request itself is never sent again. */
  async #readAnswer(
    request: Request,
    first: IncomingMessage,
    signal: AbortSignal,
  ): Promise<Response> {
    const position: StreamPosition = {};
    let response: IncomingMessage | undefined = first;
    for (let attempts = 0; ; attempts++) {
      const idBefore = position.lastId;
      const answer = response && (await this.#readUntilAnswer(request, response, position));
      if (answer) {
        return answer;
      }
      if (position.lastId !== idBefore) {
        attempts = 0;
      }
      if (position.lastId === undefined || isModern(request) || attempts === MAX_RESUMPTIONS) {
        throw new Error("its response ended without an answer in it");
      }
      await sleep(retryMsOf(position), undefined, { signal });
      response = await this.#get(position, signal).catch(() => undefined);
    }
  }

  /** What follows the answer is still read, so that the socket can be used again. */
  #readUntilAnswer(
    request: Request,
    response: IncomingMessage,
    position: StreamPosition,
  ): Promise<Response | undefined> {
    const { reader, onIncoming } = this.#options;
    return new Promise((resolve, reject) => {
      const read = async (): Promise<undefined> => {
        for await (const incoming of reader.messagesIn(response, { position })) {
          if (incoming.kind === "response" && incoming.id?.value === request.id.value) {
            resolve(incoming);
          } else {
            onIncoming(incoming);
          }
        }
      };
      read().then(resolve, (error: unknown) =>
        error instanceof TooLargeError ? reject(error) : resolve(undefined),
      );
    });
  }

  /** Keeps open the GET stream, which carries the messages that belong to no request. */
  async #listen(onAttempted: () => void): Promise<void> {
    const { ended, onLost } = this.#options;
    const position: StreamPosition = {};
    const backoff = reconnectBackoff();
    let hasBeenOpen = false;
    while (!ended.aborted) {
      const response = await this.#get(position, ended).catch(() => undefined);
      onAttempted();
      if (response && isOk(response) && isEventStream(response)) {
        hasBeenOpen = true;
        backoff.reset();
        await this.#relay(response, { position });
        await sleep(retryMsOf(position), undefined, { ref: false });
        continue;
      }
      response?.resume();
      const status = response?.statusCode ?? 503;
      if (status < 500 && status !== 409) {
        // A server that has no such stream may answer 404 too, but it does so from the start.
        if (hasBeenOpen && [400, 404].includes(status)) {
          onLost("has forgotten the session");
        }
        return;
      }
      await sleep(Math.max(retryMsOf(position), backoff.fail()), undefined, { ref: false });
    }
  }

  /** Opens the one stream of HTTP+SSE. Resolves to false if the server has none. */
  async #fallBackToSse(): Promise<boolean> {
    const { client, ended, warn } = this.#options;
    const response = await this.#get({}, ended);
    if (!isOk(response) || !isEventStream(response)) {
      response.destroy();
      return false;
    }
    const address = await new Promise<string | undefined>((resolve) =>
      inBackground(this.#relaySse(response, resolve), warn),
    );
    const url = address && URL.canParse(address, client.url.href) && new URL(address, client.url);
    if (!url || url.origin !== client.url.origin) {
      response.destroy();
      throw new Error("it names no address of its own to send messages to");
    }
    this.#ssePostUrl = url;
    return true;
  }

  /** `onEndpoint` is called with no address if the stream ends. The session ends with that stream. */
  async #relaySse(
    response: IncomingMessage,
    onEndpoint: (address?: string) => void,
  ): Promise<void> {
    await this.#relay(response, { onEndpoint });
    onEndpoint();
    if (this.#ssePostUrl) {
      this.#options.onLost("has closed its stream");
    }
  }

  async #relay(response: IncomingMessage, options: ReadOptions): Promise<void> {
    try {
      for await (const incoming of this.#options.reader.messagesIn(response, options)) {
        this.#options.onIncoming(incoming);
      }
    } catch {
      // A stream that is cut off is treated like one that has ended.
    }
  }

  #post(message: Message, signal: AbortSignal): Promise<IncomingMessage> {
    const eraHeaders =
      message.kind !== "response" && isModern(message)
        ? this.#options.paramHeaders.headersFor(message)
        : this.#sessionHeaders();
    const headers = { ...POST_HEADERS, ...eraHeaders };
    return this.#fetch({ method: "POST", headers, body: message.bytes, signal });
  }

  #get({ lastId }: StreamPosition, signal: AbortSignal): Promise<IncomingMessage> {
    const headers = {
      ...this.#sessionHeaders(),
      accept: "text/event-stream",
      "last-event-id": lastId,
    };
    return this.#fetch({ method: "GET", headers, signal });
  }

  #fetch(request: Omit<HttpRequest, "url">): Promise<IncomingMessage> {
    const { client } = this.#options;
    return client.send({ ...request, url: this.#ssePostUrl ?? client.url });
  }

  #sessionHeaders(): HttpRequest["headers"] {
    return { [SESSION_HEADER]: this.#id, [VERSION_HEADER]: this.#version };
  }
}

function isOk({ statusCode = 0 }: IncomingMessage): boolean {
  return statusCode >= 200 && statusCode < 300;
}

function retryMsOf({ retryMs = RETRY_MS.usual }: StreamPosition): number {
  return Math.min(Math.max(retryMs, RETRY_MS.least), RETRY_MS.longest);
}
