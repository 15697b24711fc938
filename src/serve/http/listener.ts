// An HTTP server that keeps other sites' pages out, and hands the rest to its routes.
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import { isIP } from "node:net";
import { StoreError } from "../../store/database.js";
import { messageOf } from "../../text/failure.js";
import { isLoopback, type ListenAddress, listenOn } from "../../wire/http.js";
import { ErrorCode } from "../../wire/message.js";
import { type HttpContext, HttpError, headerOf, type Routes, send } from "./context.js";

export interface Welcome {
  /** Besides loopback names and plain addresses, which no DNS record can be made to stand for. */
  readonly hosts: readonly string[];
  /** Besides the listener's own. */
  readonly origins: readonly string[];
}

export interface ListenerOptions {
  readonly routes: Routes;
  readonly welcome?: () => Welcome;
  readonly warn: (message: string) => void;
}

/** Longer than a load balancer keeps its own, so that it never sends on one that is being closed. */
const KEEP_ALIVE_MS = 65_000;
const FLUSH_MS = 2000;
const BACKLOG = 4096;

export class Listener {
  readonly #options: ListenerOptions;
  readonly #server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    void this.#answer(request, response);
  });

  constructor(options: ListenerOptions) {
    this.#options = options;
  }

  /** Resolves to the URL. */
  listen(address: ListenAddress): Promise<string> {
    return listenOn(this.#server, { ...address, backlog: BACKLOG });
  }

  /** Takes no new connection, so that a load balancer moves on. What is under way goes on. */
  stop(): void {
    this.#server.close();
  }

  /** Gives the last answers a moment to leave. */
  async close(graceMs = FLUSH_MS): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    const sweep = setInterval(() => this.#server.closeIdleConnections(), 10);
    const last = setTimeout(() => this.#server.closeAllConnections(), graceMs);
    await closed;
    clearInterval(sweep);
    clearTimeout(last);
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, path = "", query = ""] = /^([^?]*)\??(.*)$/s.exec(request.url ?? "") ?? [];
    const visit = { request, response, path, query };
    try {
      if (!this.#server.listening) {
        response.setHeader("connection", "close");
      }
      this.#checkSender(visit);
      await this.#route(visit);
    } catch (error) {
      this.#fail(visit, error);
    }
  }

  #checkSender(visit: HttpContext): void {
    const { hosts = [], origins = [] } = this.#options.welcome?.() ?? {};
    const host = headerOf(visit, "host")?.toLowerCase() ?? "";
    const name = host.replace(/:\d+$/, "");
    if (!(isLoopback(name) || isIP(name.replace(/^\[|\]$/g, "")) || hosts.includes(name))) {
      throw new HttpError(403, "This is not a name that gatekeeper answers to.");
    }
    const origin = headerOf(visit, "origin")?.toLowerCase();
    if (origin === undefined || origin.replace(/^https?:\/\//, "") === host) {
      return;
    }
    if (!origins.includes(origin)) {
      throw new HttpError(403, "Pages from this origin are not let in.");
    }
    visit.response
      .setHeader("access-control-allow-origin", origin)
      .setHeader("access-control-expose-headers", "mcp-session-id, www-authenticate, retry-after")
      .setHeader("vary", "origin");
  }

  #route(visit: HttpContext): Promise<void> | void {
    const { routes } = this.#options;
    const { path, request, response } = visit;
    const key = Object.hasOwn(routes, path)
      ? path
      : Object.keys(routes).find((one) => one.endsWith("*") && path.startsWith(one.slice(0, -1)));
    const methods = routes[key ?? ""];
    if (!methods) {
      throw new HttpError(404, "There is nothing at this path.");
    }
    const handler =
      methods[request.method === "HEAD" && path !== "/mcp" ? "GET" : String(request.method)];
    if (handler) {
      return handler(visit);
    }
    const allow = Object.keys(methods).join(", ");
    if (request.method !== "OPTIONS") {
      throw new HttpError(405, `This path takes ${allow}.`, { allow });
    }
    const asked = headerOf(visit, "access-control-request-headers") ?? "";
    response.writeHead(204, {
      allow,
      "access-control-allow-methods": allow,
      "access-control-allow-headers": asked,
    });
    response.end();
  }

  #fail({ response, path }: HttpContext, error: unknown): void {
    if (!(error instanceof HttpError)) {
      this.#options.warn(`a request failed: ${messageOf(error)}`);
    }
    const isStore = error instanceof StoreError;
    const { status, message, headers } =
      error instanceof HttpError
        ? error
        : new HttpError(
            isStore ? 503 : 500,
            isStore ? "A store is out of reach." : "gatekeeper failed.",
          );
    if (response.headersSent) {
      response.destroy();
    } else {
      const code = STATUS_CODES[status]?.toLowerCase().replaceAll(" ", "_");
      const body =
        path === "/mcp"
          ? { jsonrpc: "2.0", error: { code: ErrorCode.refused, message } }
          : { error: { code, message } };
      send(response, status, JSON.stringify(body), headers);
    }
  }
}
