// The response to one MCP request: plain JSON, until there is something to say before the answer.
import type { ServerResponse } from "node:http";
import { valueAt } from "../../json/value.js";
import { bytesOf } from "../../proxy/streams.js";
import { BACKLOG_LIMIT } from "../../wire/channel.js";
import { isNegotiation } from "../../wire/era.js";
import { ErrorCode, type Message, type Response } from "../../wire/message.js";
import { type HttpContext, headerOf, send } from "./context.js";

/** Proxies drop a connection that says nothing for a minute. */
export const HEARTBEAT_MS = 15_000;

export class Reply {
  readonly #response: ServerResponse;
  readonly #isModern: boolean;
  readonly #takesStream: boolean;
  readonly #prefersStream: boolean;

  constructor(visit: HttpContext, { isModern }: { isModern: boolean }) {
    this.#response = visit.response;
    this.#isModern = isModern;
    const accepted = headerOf(visit, "accept") ?? "*/*";
    this.#takesStream = /text\/event-stream|\*\/\*/i.test(accepted);
    this.#prefersStream = !isModern && /^text\/event-stream/i.test(accepted);
    const heartbeat = setInterval(() => this.#write(":\n\n"), HEARTBEAT_MS).unref();
    visit.response.once("close", () => clearInterval(heartbeat));
  }

  /** Whether anything but the answer can be sent. */
  get isStreamable(): boolean {
    return this.#takesStream && !this.#response.writableEnded && !this.#response.destroyed;
  }

  open(): void {
    this.#write(":\n\n");
  }

  send(message: Message | readonly Response[]): void {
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
    // A server is shared, so it can't be made to wait for a client that does not read.
    if (message.kind !== "notification" || response.writableLength <= BACKLOG_LIMIT) {
      this.#write(`event: message\ndata: ${message.text.replace(/[\r\n]/g, "")}\n\n`);
    }
    if (message.kind === "response" || response.writableLength > 256 * BACKLOG_LIMIT) {
      response.end();
    }
  }

  /** For when nothing more is to come. */
  end(): void {
    if (!this.#response.headersSent) {
      this.#response.writeHead(202);
    }
    this.#response.end();
  }

  #write(text: string): void {
    if (!this.isStreamable) {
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
