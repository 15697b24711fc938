// Listens on a port, hands each request to its route, and turns what a route throws into a response.
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import { StoreError } from "../../store/database.js";
import { messageOf } from "../../text/failure.js";
import { type ListenAddress, listenOn } from "../../wire/http.js";
import { ErrorCode } from "../../wire/message.js";
import { type AllowedOrigins, checkOrigin } from "./allowed-origins.js";
import { type HttpContext, send } from "./context.js";
import { HttpError } from "./http-error.js";
import { MCP_PATH, type Routes, route } from "./router.js";

export interface ListenerOptions {
  readonly routes: Routes;
  /** This is called for each request, so that an edit of the policy applies at once. */
  readonly allowedOrigins?: () => AllowedOrigins;
  readonly warn: (message: string) => void;
}

/** This outlasts a load balancer's own keep-alive, so that it never reuses a closing connection. */
const KEEP_ALIVE_MS = 65_000;
const FLUSH_MS = 2000;
const CLOSE_IDLE_EVERY_MS = 10;
const BACKLOG = 4096;
const SAME_ORIGIN: AllowedOrigins = { hosts: [], origins: [] };

export class Listener {
  readonly #options: ListenerOptions;
  readonly #server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    // If even the error can't be sent, a closed connection is all that the client can be told.
    this.#handle(request, response).catch(() => response.destroy());
  });

  constructor(options: ListenerOptions) {
    this.#options = options;
  }

  /** Resolves to the listener's URL. */
  async listen(address: ListenAddress): Promise<string> {
    const url = await listenOn(this.#server, { ...address, backlog: BACKLOG });
    this.#server.on("error", (error) => {
      this.#options.warn(`a connection could not be accepted: ${messageOf(error)}`);
    });
    return url;
  }

  /** Closes the port, so that a load balancer moves on. Requests that are under way continue. */
  stopAccepting(): void {
    this.#server.close();
  }

  /** Gives the last responses `graceMs` to leave, and then closes every connection. */
  async close(graceMs = FLUSH_MS): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    const sweep = setInterval(() => this.#server.closeIdleConnections(), CLOSE_IDLE_EVERY_MS);
    const deadline = setTimeout(() => this.#server.closeAllConnections(), graceMs);
    await closed;
    clearInterval(sweep);
    clearTimeout(deadline);
  }

  async #handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { routes, allowedOrigins, warn } = this.#options;
    const [, path = "", query = ""] = /^([^?]*)\??(.*)$/s.exec(request.url ?? "") ?? [];
    const context = { request, response, path, query };
    try {
      if (!this.#server.listening) {
        response.setHeader("connection", "close");
      }
      checkOrigin(context, allowedOrigins?.() ?? SAME_ORIGIN);
      await route(routes, context);
    } catch (error) {
      if (!(error instanceof HttpError)) {
        warn(`a request failed: ${messageOf(error)}`);
      }
      sendError(context, toHttpError(error));
    }
  }
}

/** An unexpected error's own message may name a host or a path, so the client gets a fixed one. */
function toHttpError(error: unknown): HttpError {
  if (error instanceof HttpError) {
    return error;
  }
  return error instanceof StoreError
    ? new HttpError(503, "A store is out of reach.")
    : new HttpError(500, "gatekeeper failed.");
}

function sendError({ response, path }: HttpContext, { status, message, headers }: HttpError): void {
  if (response.headersSent) {
    response.destroy();
    return;
  }
  const code = STATUS_CODES[status]?.toLowerCase().replaceAll(" ", "_");
  const body =
    path === MCP_PATH
      ? { jsonrpc: "2.0", error: { code: ErrorCode.refused, message } }
      : { error: { code, message } };
  send(response, status, JSON.stringify(body), headers);
}
