// One HTTP request, and the plain ways to answer it.
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { formatSize } from "../../text/quantity.js";

export interface HttpContext {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** Not decoded. */
  readonly path: string;
  readonly query: string;
}

export type Handler = (visit: HttpContext) => Promise<void> | void;

/** By path and then by method. A path that ends in `*` takes all that begin so. */
export type Routes = Readonly<Record<string, Readonly<Record<string, Handler>>>>;

/** Its message is for the client. */
export class HttpError extends Error {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;

  constructor(status: number, message: string, headers: OutgoingHttpHeaders = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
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

export function headerOf({ request }: HttpContext, name: string): string | undefined {
  return request.headers[name]?.toString();
}

/** A page on another site can post a form unasked, but not JSON. */
export function jsonBodyOf(visit: HttpContext, largest: number): Promise<Buffer> {
  const { request } = visit;
  const tooLarge = (): HttpError =>
    new HttpError(413, `The body is larger than the limit of ${formatSize(largest)}.`, {
      connection: "close",
    });
  if (!/^application\/json\s*(;|$)/i.test(headerOf(visit, "content-type") ?? "")) {
    throw new HttpError(415, "Send the body as application/json.");
  }
  if (Number(headerOf(visit, "content-length")) > largest) {
    throw tooLarge();
  }
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > largest) {
        reject(tooLarge());
      } else {
        chunks.push(chunk);
      }
    });
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(new HttpError(400, "The body was cut off.")));
  });
}
