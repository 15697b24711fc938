// One HTTP request with its response, and the plain ways to read the one and write the other.
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { formatSize } from "../../text/quantity.js";
import { HttpError } from "./http-error.js";

export interface HttpContext {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** The path as it was sent, with its percent-escapes. */
  readonly path: string;
  readonly query: string;
}

export function headerOf({ request }: HttpContext, name: string): string | undefined {
  return request.headers[name]?.toString();
}

/**
 * Reads a body of at most `maxBytes`, without parsing it. Other content types are refused, because
 * a page on another site can post a form without a CORS preflight, but can't post JSON.
 */
export function readJsonBody(context: HttpContext, maxBytes: number): Promise<Buffer> {
  const { request } = context;
  const cutOff = (): HttpError => new HttpError(400, "The body was cut off.");
  const tooLarge = (): HttpError =>
    new HttpError(413, `The body is larger than the limit of ${formatSize(maxBytes)}.`, {
      connection: "close",
    });
  if (!/^application\/json\s*(;|$)/i.test(headerOf(context, "content-type") ?? "")) {
    throw new HttpError(415, "Send the body as application/json.");
  }
  if (Number(headerOf(context, "content-length")) > maxBytes) {
    throw tooLarge();
  }
  // A client may have left while its token was checked, and then no event would ever come.
  if (request.destroyed) {
    throw cutOff();
  }
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > maxBytes) {
        reject(tooLarge());
      } else {
        chunks.push(chunk);
      }
    });
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(cutOff()));
  });
}

export function send(
  response: ServerResponse,
  status: number,
  body: string | Uint8Array,
  headers: OutgoingHttpHeaders = {},
): void {
  response.writeHead(status, {
    "content-type": "application/json",
    "content-length": Buffer.byteLength(body),
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
    ...headers,
  });
  response.end(body);
}

export function sendJson(response: ServerResponse, value: unknown, status = 200): void {
  send(response, status, JSON.stringify(value));
}

/** Calls `listener` when the response closes, or at once if it already has. */
export function onClose(response: ServerResponse, listener: () => void): void {
  if (response.destroyed) {
    listener();
  } else {
    response.once("close", listener);
  }
}

/** Calls `listener` if the client goes away before the response is complete. */
export function onDisconnect(response: ServerResponse, listener: () => void): void {
  onClose(response, () => {
    if (!response.writableEnded) {
      listener();
    }
  });
}

/** Calls `tick` every `ms` until the response closes. */
export function repeatWhileOpen(response: ServerResponse, ms: number, tick: () => void): void {
  const timer = setInterval(tick, ms).unref();
  onClose(response, () => clearInterval(timer));
}
