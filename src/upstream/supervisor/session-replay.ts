// What a client has settled with a server, kept so that a new server can be told the same.
import { freshId, withId } from "../../wire/compose.js";
import type { Notification, Request } from "../../wire/message.js";

export class Replay {
  #initialize: Request | undefined;
  #initialized: Notification | undefined;
  /** The log level, and a subscription for each resource. */
  readonly #settings = new Map<string, Request>();

  /** For a request that the server has granted. */
  granted(request: Request): void {
    const { method, params } = request;
    if (method === "initialize") {
      this.#initialize = request;
    } else if (method === "logging/setLevel") {
      this.#settings.set(method, request);
    } else if (method === "resources/subscribe") {
      this.#settings.set(`uri ${params.uri}`, request);
    } else if (method === "resources/unsubscribe") {
      this.#settings.delete(`uri ${params.uri}`);
    }
  }

  sent(notification: Notification): void {
    if (notification.method === "notifications/initialized") {
      this.#initialized = notification;
    }
  }

  /** In order. The requests have ids of their own, since the client has had its answers. */
  messages(): (Request | Notification)[] {
    const handshake = this.#initialize ? [this.#initialize, this.#initialized ?? []].flat() : [];
    return [...handshake, ...this.#settings.values()].map((message) =>
      message.kind === "request" ? withId(message, freshId()) : message,
    );
  }
}
