// The requests that a server has sent to the client, and that the client has not yet answered.
import { freshId, newCancellation, withId } from "../../wire/compose.js";
import {
  cancelledId,
  detached,
  type Id,
  idKey,
  type Notification,
  type Request,
  type Response,
} from "../../wire/message.js";

interface RequestIds {
  readonly serverId: Id;
  readonly clientId: Id;
}

/** A server that asks and asks without waiting for answers must not fill the memory. */
const MAX_OPEN_REQUESTS = 4096;

export class ServerRequests {
  readonly #byClientId = new Map<string, RequestIds>();
  readonly #remapsIds: boolean;

  /**
   * Set `remapsIds` if the client may have seen the same ids from another server, such as the one
   * before a restart. A late answer meant for that server would otherwise reach this one.
   */
  constructor({ remapsIds }: { remapsIds: boolean }) {
    this.#remapsIds = remapsIds;
  }

  get hasOpen(): boolean {
    return this.#byClientId.size > 0;
  }

  /** Returns the request as the client is to see it. */
  add(request: Request): Request {
    const shown = this.#remapsIds ? withId(request, freshId()) : request;
    const ids = { serverId: detached(request.id), clientId: detached(shown.id) };
    this.#byClientId.set(idKey(shown.id), ids);
    const [oldest] = this.#byClientId.keys();
    if (oldest !== undefined && this.#byClientId.size > MAX_OPEN_REQUESTS) {
      this.#byClientId.delete(oldest);
    }
    return shown;
  }

  /** Returns the answer as the server is to see it, or undefined if it is not for this server. */
  responseForServer(response: Response): Response | undefined {
    const key = response.id ? idKey(response.id) : "";
    const ids = this.#byClientId.get(key);
    this.#byClientId.delete(key);
    if (!this.#remapsIds) {
      return response;
    }
    return ids && withId(response, ids.serverId);
  }

  /** Returns a notification of the server's as the client is to see it. */
  notificationForClient(notification: Notification): Notification {
    const id = cancelledId(notification);
    const ids =
      id && [...this.#byClientId.values()].find(({ serverId }) => idKey(serverId) === idKey(id));
    if (!ids) {
      return notification;
    }
    this.#byClientId.delete(idKey(ids.clientId));
    return this.#remapsIds ? newCancellation(ids.clientId, "Withdrawn.") : notification;
  }

  /** Forgets every open request, and returns the cancellations that tell the client so. */
  cancelAll(reason: string): Notification[] {
    const open = [...this.#byClientId.values()];
    this.#byClientId.clear();
    return open.map(({ clientId }) => newCancellation(clientId, reason));
  }
}
