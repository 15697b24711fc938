// One session with a remote server: Streamable HTTP in both eras, or else the older HTTP+SSE.

import type { IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { parseJson, valueAt } from "../../../json/value.js";
import type { Refusal } from "../../../wire/answer.js";
import { isModern, isNegotiation } from "../../../wire/era.js";
import { POST_HEADERS, SESSION_HEADER, VERSION_HEADER } from "../../../wire/headers.js";
import { readBody, TooLargeError } from "../../../wire/http.js";
import type { Message, Request, Response } from "../../../wire/message.js";
import type { Incoming } from "../../../wire/parse.js";
import { answerForStatus, meansSessionLost, SESSION_LOST } from "./failures.js";
import type { Endpoint, Outgoing } from "./http-client.js";
import type { Mirrors } from "./param-headers.js";
import type { Reader } from "./response-reader.js";
import { type Bookmark, isEventStream } from "./sse.js";

export interface SessionParts {
  readonly endpoint: Endpoint;
  readonly reader: Reader;
  readonly mirrors: Mirrors;
  readonly deliver: (incoming: Incoming) => void;
  /** The reason completes "The server …". */
  readonly onLost: (reason: string) => void;
  readonly over: AbortSignal;
}

const RETRY_MS = { usual: 1000, least: 50, longest: 30_000 };
/** In a row, without a new event. */
const MOST_RESUMPTIONS = 3;
const LONGEST_ERROR = 2 ** 16;

export class Session {
  readonly #parts: SessionParts;
  #id: string | undefined;
  #version: string | undefined;
  /** Where messages go on the old transport, whose answers all come on one stream. */
  #oldAddress: URL | undefined;

  constructor(parts: SessionParts) {
    this.#parts = parts;
  }

  /** Resolves to undefined if the answer will come on the common stream. */
  async ask(request: Request, signal: AbortSignal): Promise<Response | Refusal | undefined> {
    const { endpoint } = this.#parts;
    const isHandshake = request.method === "initialize";
    if (isHandshake) {
      this.#id = this.#version = undefined;
    }
    const response = await this.#post(request, signal);
    if (isFine(response)) {
      this.#id = isHandshake ? response.headers[SESSION_HEADER]?.toString() : this.#id;
      return this.#oldAddress ? void response.resume() : this.#answerIn(response, request, signal);
    }
    const body = String(await readBody(response, LONGEST_ERROR).catch(() => ""));
    const hasSession = (this.#id ?? this.#oldAddress) !== undefined && !isModern(request);
    if (hasSession && meansSessionLost(response.statusCode, body)) {
      return SESSION_LOST;
    }
    const mayBeOld =
      isHandshake &&
      [400, 404, 405].includes(response.statusCode ?? 0) &&
      !isNegotiation(valueAt(parseJson(body), "error", "code"));
    return mayBeOld && !this.#oldAddress && (await this.#openOldStream())
      ? this.ask(request, signal)
      : answerForStatus(request, response, body, endpoint);
  }

  async tell(message: Exclude<Message, Request>): Promise<void> {
    (await this.#post(message, this.#parts.over)).resume();
    const isReady =
      message.kind === "notification" && message.method === "notifications/initialized";
    if (isReady && !this.#oldAddress) {
      // The server may have something to say in answer to the very next request.
      await Promise.race([
        new Promise<void>((opened) => this.#listen(opened)),
        sleep(RETRY_MS.usual / 4),
      ]);
    }
  }

  async end(signal: AbortSignal): Promise<void> {
    if (this.#id !== undefined) {
      (await this.#send({ method: "DELETE", headers: this.#terms(), signal })).resume();
    }
  }

  /** A legacy stream that breaks off is resumed. The request itself is never sent again. */
  async #answerIn(
    first: IncomingMessage,
    request: Request,
    signal: AbortSignal,
  ): Promise<Response> {
    const bookmark: Bookmark = {};
    let response: IncomingMessage | undefined = first;
    for (let attempts = 0; ; attempts++) {
      const before = bookmark.lastId;
      const answer = response && (await this.#readUpTo(request, response, bookmark));
      if (answer) {
        const version =
          request.method === "initialize" && valueAt(answer.body, "result", "protocolVersion");
        this.#version = typeof version === "string" ? version : this.#version;
        return answer;
      }
      attempts = bookmark.lastId === before ? attempts : 0;
      if (bookmark.lastId === undefined || isModern(request) || attempts === MOST_RESUMPTIONS) {
        throw new Error("its response ended without an answer in it");
      }
      await sleep(retryMsOf(bookmark), undefined, { signal });
      response = await this.#get(bookmark, signal).catch(() => undefined);
    }
  }

  /** What follows the answer is still read, so that the socket can be used again. */
  #readUpTo(
    request: Request,
    response: IncomingMessage,
    bookmark: Bookmark,
  ): Promise<Response | undefined> {
    const { reader, deliver } = this.#parts;
    return new Promise((resolve, reject) => {
      const read = async (): Promise<undefined> => {
        for await (const incoming of reader.messagesIn(response, { bookmark })) {
          if (incoming.kind === "response" && incoming.id?.value === request.id.value) {
            resolve(incoming);
          } else {
            deliver(incoming);
          }
        }
      };
      read().then(resolve, (error: unknown) =>
        error instanceof TooLargeError ? reject(error) : resolve(undefined),
      );
    });
  }

  /** Holds open the stream for what belongs to no request, if the server has one. */
  async #listen(opened: () => void): Promise<void> {
    const { over, onLost } = this.#parts;
    const bookmark: Bookmark = {};
    let hasBeenOpen = false;
    while (!over.aborted) {
      const response = await this.#get(bookmark, over).catch(() => undefined);
      const status = response?.statusCode ?? 503;
      opened();
      if (response && isFine(response) && isEventStream(response)) {
        hasBeenOpen = true;
        await this.#relay(response, { bookmark });
      } else if (response?.resume() && status < 500 && status !== 409) {
        // A server without such a stream may say 404 too.
        return hasBeenOpen && [400, 404].includes(status)
          ? onLost("has forgotten the session")
          : undefined;
      }
      await sleep(retryMsOf(bookmark), undefined, { ref: false });
    }
  }

  async #openOldStream(): Promise<boolean> {
    const { endpoint, over, onLost } = this.#parts;
    const response = await this.#get({}, over);
    if (!isFine(response) || !isEventStream(response)) {
      response.destroy();
      return false;
    }
    const address = await new Promise<string | undefined>((onEndpoint) => {
      void this.#relay(response, { onEndpoint }).then(() => {
        onEndpoint(undefined);
        return this.#oldAddress && onLost("has closed its stream");
      });
    });
    const url =
      address && URL.canParse(address, endpoint.url.href) && new URL(address, endpoint.url);
    if (!url || url.origin !== endpoint.url.origin) {
      response.destroy();
      throw new Error("it names no address of its own to send messages to");
    }
    this.#oldAddress = url;
    return true;
  }

  async #relay(...stream: Parameters<Reader["messagesIn"]>): Promise<void> {
    try {
      for await (const incoming of this.#parts.reader.messagesIn(...stream)) {
        this.#parts.deliver(incoming);
      }
    } catch {
      // A stream that is cut has ended like any other.
    }
  }

  #post(message: Message, signal: AbortSignal): Promise<IncomingMessage> {
    const isMirrored = message.kind !== "response" && isModern(message);
    const headers = {
      ...POST_HEADERS,
      ...(isMirrored ? this.#parts.mirrors.headersFor(message) : this.#terms()),
    };
    return this.#send({ method: "POST", headers, body: message.bytes, signal });
  }

  #get({ lastId }: Bookmark, signal: AbortSignal): Promise<IncomingMessage> {
    const headers = { ...this.#terms(), accept: "text/event-stream", "last-event-id": lastId };
    return this.#send({ method: "GET", headers, signal });
  }

  #send(outgoing: Omit<Outgoing, "url">): Promise<IncomingMessage> {
    const { endpoint } = this.#parts;
    return endpoint.send({ ...outgoing, url: this.#oldAddress ?? endpoint.url });
  }

  #terms(): Outgoing["headers"] {
    return { [SESSION_HEADER]: this.#id, [VERSION_HEADER]: this.#version };
  }
}

function isFine({ statusCode = 0 }: IncomingMessage): boolean {
  return statusCode >= 200 && statusCode < 300;
}

function retryMsOf({ retryMs = RETRY_MS.usual }: Bookmark): number {
  return Math.min(Math.max(retryMs, RETRY_MS.least), RETRY_MS.longest);
}
