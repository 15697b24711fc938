// HTTP requests to one remote server, with its credentials.
import * as http from "node:http";
import { networkCause } from "../../../text/failure.js";
import type { Login } from "../../oauth/login.js";

export interface Remote {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  /** Is not used if the headers have an `Authorization`. */
  readonly login?: Login;
}

export interface Outgoing {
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

const CONNECT_MS = 10_000;
/** Shorter than servers keep theirs. A write on a socket that is just being closed has no known outcome. */
const IDLE_SOCKET_MS = 1500;
const MOST_REDIRECTS = 3;

export class Endpoint {
  readonly url: URL;
  readonly login: Login | undefined;
  readonly hasHeaders: boolean;
  readonly #headers: Remote["headers"];
  #agent: http.Agent | undefined;

  constructor({ url, headers, login }: Remote) {
    const entries = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
    this.url = new URL(url);
    this.hasHeaders = entries.length > 0;
    this.#headers = Object.fromEntries(entries);
    this.login = this.#headers.authorization === undefined ? login : undefined;
  }

  /** Resolves once the status is known. Rejects with a `NetworkError`. */
  async send(outgoing: Outgoing): Promise<http.IncomingMessage> {
    const unsent = (error: unknown): never => {
      throw new NetworkError(error, true);
    };
    const token = await this.login?.token().catch(unsent);
    const response = await this.#follow(outgoing, token);
    if (!this.login || (response.statusCode !== 401 && response.statusCode !== 403)) {
      return response;
    }
    response.resume();
    const challenge = response.headers["www-authenticate"];
    const renewed = await this.login.rejected(token, response.statusCode, challenge).catch(unsent);
    return renewed === undefined ? response : this.#follow(outgoing, renewed);
  }

  close(): void {
    this.#agent?.destroy();
  }

  /** A redirect to another origin would carry the credentials there. */
  async #follow(outgoing: Outgoing, token: string | undefined): Promise<http.IncomingMessage> {
    let { url } = outgoing;
    for (let redirects = 0; ; redirects++) {
      const response = await this.#once({ ...outgoing, url }, token);
      const { location = "" } = response.headers;
      const keepsMethod = response.statusCode === 307 || response.statusCode === 308;
      const target = keepsMethod && URL.canParse(location, url.href) && new URL(location, url);
      if (!target || target.origin !== this.url.origin || redirects === MOST_REDIRECTS) {
        return response;
      }
      response.resume();
      url = target;
    }
  }

  async #once(outgoing: Outgoing, token: string | undefined): Promise<http.IncomingMessage> {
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
    let isConnected = false;
    let timer: NodeJS.Timeout | undefined;
    return new Promise<http.IncomingMessage>((resolve, reject) => {
      const request = protocol.request(
        url,
        { method, headers, signal, agent: this.#agent },
        resolve,
      );
      request.on("error", reject).on("socket", (socket) => {
        isConnected = request.reusedSocket;
        if (!isConnected) {
          timer = setTimeout(() => request.destroy(new Error("it took no connection")), CONNECT_MS);
          socket.once(isSecure ? "secureConnect" : "connect", () => {
            isConnected = true;
            clearTimeout(timer);
          });
        }
      });
      request.end(body);
    }).catch((error: unknown) => {
      clearTimeout(timer);
      throw new NetworkError(error, !isConnected);
    });
  }
}
