// One logged-in connection to Home Assistant. It is never reopened, so nothing is ever sent twice.

import { Connection, type MessageBase } from "home-assistant-js-websocket";
import { type Json, type JsonObject, objectAt, valueAt } from "../json/value.js";
import { networkCause } from "../text/failure.js";
import { formatDuration } from "../text/quantity.js";
import { readBody } from "../wire/http.js";
import type { Address } from "./address.js";
import { logIn } from "./socket.js";

/** Home Assistant answered a command with an error. */
export class HomeError extends Error {
  override readonly name = "HomeError";
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

/** No answer came, so what was asked may or may not have been done. */
export class NoAnswerError extends Error {
  override readonly name = "NoAnswerError";
}

export interface Timeouts {
  readonly commandMs: number;
  readonly heartbeatMs: number;
}

const MAX_BODY_BYTES = 6 * 2 ** 20;

export class Session {
  /** Resolves when the connection is lost or closed. */
  readonly ended: Promise<void>;
  readonly #address: Address;
  readonly #connection: Connection;
  readonly #terminate: () => void;
  readonly #timeouts: () => Timeouts;

  private constructor(
    address: Address,
    socket: Awaited<ReturnType<typeof logIn>>,
    timeouts: () => Timeouts,
  ) {
    this.#address = address;
    this.#timeouts = timeouts;
    this.#terminate = () => socket.terminate();
    this.#connection = new Connection(socket, {
      setupRetry: 0,
      createSocket: () => Promise.reject(),
    });
    // Left to itself the library would reconnect, and send subscriptions that had been waiting.
    this.#connection.addEventListener("disconnected", (connection) => connection.close());
    const { heartbeatMs } = timeouts();
    const ping = (): unknown =>
      this.#withTimeout(heartbeatMs, this.#connection.ping()).catch(this.#terminate);
    const heartbeat = setInterval(ping, heartbeatMs).unref();
    this.ended = new Promise((resolve) =>
      socket.once("close", () => resolve(clearInterval(heartbeat))),
    );
  }

  static async open(address: Address, timeouts: () => Timeouts): Promise<Session> {
    return new Session(address, await logIn(address), timeouts);
  }

  /** Rejects with a `HomeError` or a `NoAnswerError`. */
  send<T = Json>(type: string, fields: JsonObject = {}): Promise<T> {
    const message: MessageBase = { ...fields, type };
    return this.#withTimeout(
      this.#timeouts().commandMs,
      this.#connection.sendMessagePromise<T>(message),
    );
  }

  /** Resolves to a function that ends the subscription. */
  subscribe<T = Json>(
    type: string,
    fields: JsonObject,
    listener: (event: T) => void,
  ): Promise<() => Promise<void>> {
    const subscribing = async (): Promise<() => Promise<void>> => {
      let isOn = true;
      const whileOn = (event: T): void => (isOn ? listener(event) : undefined);
      const end = await this.#connection.subscribeMessage(
        whileOn,
        { ...fields, type },
        { resubscribe: false },
      );
      return () => {
        isOn = false;
        return end().catch(() => undefined);
      };
    };
    return this.#withTimeout(this.#timeouts().commandMs, subscribing());
  }

  /**
   * Calls the REST API, for what the WebSocket API does not offer. A request with a body is a POST.
   */
  async rest(path: string, body?: JsonObject): Promise<{ bytes: Buffer; type: string }> {
    const { url, token } = this.#address;
    let response: Response;
    let bytes: Buffer;
    try {
      response = await fetch(`${url}/api/${path}`, {
        method: body ? "POST" : "GET",
        headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
        body: body && JSON.stringify(body),
        redirect: "error",
        signal: AbortSignal.timeout(this.#timeouts().commandMs),
      });
      bytes = await readBody(response.body, MAX_BODY_BYTES);
    } catch (error) {
      throw new NoAnswerError(`Home Assistant's answer did not arrive: ${networkCause(error)}`);
    }
    if (!response.ok) {
      const cause =
        response.status === 401
          ? "this needs an administrator's token"
          : bytes.toString("utf8", 0, 200);
      throw new HomeError(`http_${response.status}`, cause);
    }
    return { bytes, type: response.headers.get("content-type") ?? "" };
  }

  close(): void {
    this.#terminate();
  }

  /** The library has no timeout, and rejects with things that are not errors. */
  #withTimeout<T>(ms: number, work: Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const onTimeout = (): void =>
        reject(new NoAnswerError(`Home Assistant did not answer within ${formatDuration(ms)}`));
      const timer = setTimeout(onTimeout, ms);
      work
        .then(resolve, (failure: Json) => reject(toError(failure)))
        .finally(() => clearTimeout(timer));
    });
  }
}

function toError(failure: Json): Error {
  const code = valueAt(failure, "code");
  return typeof code === "string"
    ? new HomeError(code, String(objectAt(failure).message))
    : new NoAnswerError("The connection to Home Assistant was lost");
}
