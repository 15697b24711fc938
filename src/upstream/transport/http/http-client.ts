// Sends HTTP requests to one remote server, with its credentials.
import * as http from "node:http";
import { networkCause } from "../../../text/failure.js";
import type { Login } from "../../oauth/stored-login.js";

export interface RemoteServer {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  /** The login is not used if the headers have an `Authorization`. */
  readonly login?: Login;
}

export interface HttpRequest {
  readonly method: "GET" | "POST" | "DELETE";
  readonly url: URL;
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body?: Uint8Array;
  readonly signal: AbortSignal;
}

/** The message names no URL, which may hold a secret. */
export class NetworkError extends Error {
  /** No connection was made, so the server can't have seen the request. */
  readonly isUnsent: boolean;

  constructor(cause: unknown, isUnsent: boolean) {
    super(networkCause(cause));
    this.isUnsent = isUnsent;
  }
}

const CONNECT_TIMEOUT_MS = 10_000;
/** Idle sockets are closed before servers close them, because a write during that has no known outcome. */
const IDLE_SOCKET_MS = 1500;
const MAX_REDIRECTS = 3;

export class HttpClient {
  readonly url: URL;
  readonly login: Login | undefined;
  readonly hasHeaders: boolean;
  readonly #headers: RemoteServer["headers"];
  #agent: http.Agent | undefined;

  constructor({ url, headers, login }: RemoteServer) {
    const entries = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
    this.url = new URL(url);
    this.hasHeaders = entries.length > 0;
    this.#headers = Object.fromEntries(entries);
    this.login = this.#headers.authorization === undefined ? login : undefined;
  }

  /** Resolves once the status is known. Rejects with a `NetworkError`. */
  async send(outgoing: HttpRequest): Promise<http.IncomingMessage> {
    const unsent = (error: unknown): never => {
      throw new NetworkError(error, true);
    };
    const token = await this.login?.token().catch(unsent);
    const response = await this.#sendWithRedirects(outgoing, token);
    if (!this.login || (response.statusCode !== 401 && response.statusCode !== 403)) {
      return response;
    }
    response.resume();
    const challenge = response.headers["www-authenticate"];
    const renewed = await this.login.rejected(token, response.statusCode, challenge).catch(unsent);
    return renewed === undefined ? response : this.#sendWithRedirects(outgoing, renewed);
  }

  close(): void {
    this.#agent?.destroy();
  }

  /** A redirect to another origin is not followed, because it would carry the credentials there. */
  async #sendWithRedirects(
    outgoing: HttpRequest,
    token: string | undefined,
  ): Promise<http.IncomingMessage> {
    let { url } = outgoing;
    for (let redirects = 0; ; redirects++) {
      const response = await this.#sendOnce({ ...outgoing, url }, token);
      const { location = "" } = response.headers;
      const keepsMethod = response.statusCode === 307 || response.statusCode === 308;
      const target = keepsMethod && URL.canParse(location, url.href) && new URL(location, url);
      if (!target || target.origin !== this.url.origin || redirects === MAX_REDIRECTS) {
        return response;
      }
      response.resume();
      url = target;
    }
  }

  async #sendOnce(outgoing: HttpRequest, token: string | undefined): Promise<http.IncomingMessage> {
    const { method, url, body, signal } = outgoing;
    const isSecure = url.protocol === "https:";
    const protocol = isSecure ? await import("node:https") : http;
    this.#agent ??= new protocol.Agent({ keepAlive: true, timeout: IDLE_SOCKET_MS });
    const all = {
      ...this.#headers,
      ...outgoing.headers,
      ...(token && { authorization: `Bearer ${token}` }),
    };
    const headers = Object.fromEntries(
      Object.entries(all).filter(([, value]) => value !== undefined),
    );
    const options = { method, headers, signal, agent: this.#agent };
    try {
      return await responseTo(protocol.request(url, options), body, isSecure);
    } catch (error) {
      // Node throws at once for a header that is not valid, before anything is sent.
      throw error instanceof NetworkError ? error : new NetworkError(error, true);
    }
  }
}

/** Sends the request. Rejects with a `NetworkError` that says whether a connection had been made. */
function responseTo(
  request: http.ClientRequest,
  body: Uint8Array | undefined,
  isSecure: boolean,
): Promise<http.IncomingMessage> {
  let isConnected = false;
  let timer: NodeJS.Timeout | undefined;
  request.on("socket", (socket) => {
    isConnected = request.reusedSocket;
    if (!isConnected) {
      timer = setTimeout(
        () => request.destroy(new Error("it took no connection")),
        CONNECT_TIMEOUT_MS,
      );
      socket.once(isSecure ? "secureConnect" : "connect", () => {
        isConnected = true;
        clearTimeout(timer);
      });
    }
  });
  return new Promise((resolve, reject) => {
    request.on("response", resolve).on("error", (error) => {
      clearTimeout(timer);
      reject(new NetworkError(error, !isConnected));
    });
    request.end(body);
  });
}
