// The requests that a server has put to the client and that are still open.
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

interface Question {
  readonly serverId: Id;
  readonly clientId: Id;
}

/** A server that asks and asks without waiting for answers must not fill the memory. */
const MOST_QUESTIONS = 4096;

export class Questions {
  readonly #byClientId = new Map<string, Question>();
  readonly #renames: boolean;

  /**
   * `renames` is for a server whose ids the client may know from another one. A late answer meant
   * for that one would otherwise be taken by this one.
   */
  constructor({ renames }: { renames: boolean }) {
    this.#renames = renames;
  }

  get anyOpen(): boolean {
    return this.#byClientId.size > 0;
  }

  /** Returns the request as the client is to see it. */
  open(request: Request): Request {
    const shown = this.#renames ? withId(request, freshId()) : request;
    const question = { serverId: detached(request.id), clientId: detached(shown.id) };
    this.#byClientId.set(idKey(shown.id), question);
    const [oldest] = this.#byClientId.keys();
    if (oldest !== undefined && this.#byClientId.size > MOST_QUESTIONS) {
      this.#byClientId.delete(oldest);
    }
    return shown;
  }

  /** Returns the answer as the server is to see it, or undefined if it is not for this server. */
  answer(response: Response): Response | undefined {
    const key = response.id ? idKey(response.id) : "";
    const question = this.#byClientId.get(key);
    this.#byClientId.delete(key);
    if (!this.#renames) {
      return response;
    }
    return question && withId(response, question.serverId);
  }

  /** Returns a notification of the server's as the client is to see it. */
  notice(notification: Notification): Notification {
    const id = cancelledId(notification);
    const question =
      id && [...this.#byClientId.values()].find(({ serverId }) => idKey(serverId) === idKey(id));
    if (!question) {
      return notification;
    }
    this.#byClientId.delete(idKey(question.clientId));
    return this.#renames ? newCancellation(question.clientId, "Withdrawn.") : notification;
  }

  /** Returns what tells the client that no answer is wanted any more. */
  withdrawAll(reason: string): Notification[] {
    const open = [...this.#byClientId.values()];
    this.#byClientId.clear();
    return open.map(({ clientId }) => newCancellation(clientId, reason));
  }
}
