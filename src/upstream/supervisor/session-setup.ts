// The messages with which a client set up its session, kept so that a restarted server gets them too.
import { freshId, withId } from "../../wire/compose.js";
import type { Notification, Request } from "../../wire/message.js";

export class SessionSetup {
  #initialize: Request | undefined;
  #initialized: Notification | undefined;
  /** Holds the log level, and a subscription for each resource. */
  readonly #settings = new Map<string, Request>();

  /** Call this only for a request that the server has answered without an error. */
  recordAccepted(request: Request): void {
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

  recordNotification(notification: Notification): void {
    if (notification.method === "notifications/initialized") {
      this.#initialized = notification;
    }
  }

  /** Returns the messages in order. Requests get new ids, since the client has had its answers. */
  messages(): (Request | Notification)[] {
    const handshake = this.#initialize ? [this.#initialize, this.#initialized] : [];
    return [...handshake, ...this.#settings.values()]
      .filter((message) => message !== undefined)
      .map((message) => (message.kind === "request" ? withId(message, freshId()) : message));
  }
}
