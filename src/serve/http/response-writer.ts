// Writes MCP messages to an HTTP response: as plain JSON if the answer comes first, or else as events.
import type { ServerResponse } from "node:http";
import { valueAt } from "../../json/value.js";
import { bytesOf, type Outgoing } from "../../proxy/outgoing.js";
import { BACKLOG_LIMIT } from "../../wire/channel.js";
import { isNegotiation } from "../../wire/era.js";
import { ErrorCode, type Message } from "../../wire/message.js";
import { type HttpContext, headerOf, onClose, repeatWhileOpen, send } from "./context.js";

/** Proxies drop a connection that says nothing for a minute. */
export const HEARTBEAT_MS = 15_000;
/** A stream is ended once this many bytes wait for a client that does not read. */
const MAX_UNREAD_BYTES = 256 * BACKLOG_LIMIT;
const EMPTY_COMMENT = ":\n\n";

export class ResponseWriter {
  readonly #response: ServerResponse;
  readonly #isModern: boolean;
  readonly #acceptsStream: boolean;
  readonly #prefersStream: boolean;
  #onEnd: (() => void) | undefined;

  constructor(context: HttpContext, { isModern }: { isModern: boolean }) {
    this.#response = context.response;
    this.#isModern = isModern;
    const accept = headerOf(context, "accept") ?? "*/*";
    this.#acceptsStream = /text\/event-stream|\*\/\*/i.test(accept);
    this.#prefersStream = !isModern && /^text\/event-stream/i.test(accept);
    repeatWhileOpen(context.response, HEARTBEAT_MS, () => this.#write(EMPTY_COMMENT));
  }

  /** Whether anything besides the answer can be sent. */
  get canStream(): boolean {
    return this.#acceptsStream && !this.#response.writableEnded && !this.#response.destroyed;
  }

  /** Begins an event stream, and resolves when either side has ended it. */
  openStream(): Promise<void> {
    this.#write(EMPTY_COMMENT);
    return new Promise((resolve) => {
      this.#onEnd = resolve;
      onClose(this.#response, resolve);
    });
  }

  send(message: Outgoing): void {
    const response = this.#response;
    if (response.writableEnded) {
      return;
    }
    const status = "kind" in message ? this.#statusOf(message) : 400;
    const isPlain = !response.headersSent && (status !== 200 || !this.#prefersStream);
    if (!("kind" in message) || (message.kind === "response" && isPlain)) {
      send(response, status, bytesOf(message));
      return;
    }
    // A shared server can't be made to wait for one slow client, so that client loses notifications.
    if (message.kind !== "notification" || response.writableLength <= BACKLOG_LIMIT) {
      this.#write(`event: message\ndata: ${message.text.replace(/[\r\n]/g, "")}\n\n`);
    }
    if (message.kind === "response" || response.writableLength > MAX_UNREAD_BYTES) {
      response.end();
      this.#onEnd?.();
    }
  }

  /** Ends the response. Its status is 202 if nothing was sent. */
  end(): void {
    if (!this.#response.headersSent) {
      this.#response.writeHead(202);
    }
    this.#response.end();
    this.#onEnd?.();
  }

  #write(text: string): void {
    if (!this.canStream) {
      return;
    }
    if (!this.#response.headersSent) {
      this.#response.writeHead(200, {
        "content-type": "text/event-stream",
        "cache-control": "no-store",
        "x-accel-buffering": "no",
      });
    }
    this.#response.write(text);
  }

  #statusOf({ body }: Message): number {
    const code = valueAt(body, "error", "code");
    if (code === ErrorCode.parse || code === ErrorCode.invalidRequest || isNegotiation(code)) {
      return 400;
    }
    return this.#isModern && code === ErrorCode.methodNotFound ? 404 : 200;
  }
}
