// How the client's cancellation reaches whoever holds its request.
// An AbortController for each request would cost more than parsing the request does.
import { newCancellation } from "./compose.js";
import type { Notification, Request } from "./message.js";

/** Runs a request of gatekeeper's own, and cancels it after `ms`. */
export async function cancelledAfter<T>(
  ms: number,
  ask: (cancellation: Cancellation) => Promise<T>,
): Promise<T> {
  const cancellation = new Cancellation();
  const timer = setTimeout(() => cancellation.request(), ms);
  try {
    return await ask(cancellation);
  } finally {
    clearTimeout(timer);
  }
}

export class Cancellation {
  /** The client has disconnected without cancelling, so the answer can no longer reach it. */
  isAbandoned = false;
  #requested = false;
  #notification: Notification | undefined;
  #listeners: (() => void)[] | undefined;

  get requested(): boolean {
    return this.#requested;
  }

  /** Cancels the request. `notification` is the client's own message, if it sent one. */
  request(notification?: Notification): void {
    this.#requested = true;
    this.#notification ??= notification;
    for (const listener of this.#listeners?.splice(0) ?? []) {
      listener();
    }
  }

  /** The listener is not called for a cancellation that came before. */
  listen(listener: () => void): void {
    this.#listeners ??= [];
    this.#listeners.push(listener);
  }

  /**
   * Returns the message for the server: the client's own, unless the request was given another id.
   */
  notificationFor({ id }: Request): Notification {
    const own = this.#notification;
    return own?.params.requestId === id.value
      ? own
      : newCancellation(id, "Cancelled by the client.");
  }
}
