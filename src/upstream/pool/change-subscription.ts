// Keeps open the one `subscriptions/listen` request on which a modern server reports its changes.
import { type JsonObject, valueAt } from "../../json/value.js";
import { Backoff } from "../../time/backoff.js";
import type { Answer } from "../../wire/answer.js";
import { Cancellation } from "../../wire/cancellation.js";
import { ACKNOWLEDGED, requestLike, SUBSCRIPTION_ID } from "../../wire/era.js";
import { cancelledId, type Notification, type Request } from "../../wire/message.js";
import type { Handshake } from "../handshake.js";

/** Sends a request to the server. It must not reject. */
type Send = (request: Request, cancellation: Cancellation) => Promise<Answer>;

interface OpenRequest {
  readonly request: Request;
  readonly cancellation: Cancellation;
  readonly stopWaiting: () => void;
}

const ACKNOWLEDGE_TIMEOUT_MS = 1000;

export class ChangeSubscription {
  readonly #handshake: Handshake;
  readonly #send: Send;
  readonly #uris = new Set<string>();
  readonly #backoff = new Backoff({ firstMs: 1000, longestMs: 10_000 });
  #current: OpenRequest | undefined;
  #retryTimer: NodeJS.Timeout | undefined;

  constructor(handshake: Handshake, send: Send) {
    this.#handshake = handshake;
    this.#send = send;
  }

  /** Replaces the open request. Resolves when the server has acknowledged it, or is not going to. */
  listen(): Promise<void> {
    return new Promise((resolve) => this.#open(resolve));
  }

  setResource(uri: string, isWanted: boolean): Promise<void> {
    if (isWanted) {
      this.#uris.add(uri);
    } else {
      this.#uris.delete(uri);
    }
    return this.listen();
  }

  /** Returns true for a message about the subscription itself, which no client should get. */
  consume(message: Request | Notification): boolean {
    const subscriptionId = valueAt(message.params, "_meta", SUBSCRIPTION_ID);
    if (this.#current && subscriptionId === this.#current.request.id.value) {
      this.#backoff.reset();
      this.#current.stopWaiting();
    }
    return (
      message.kind === "notification" &&
      (message.method === ACKNOWLEDGED || cancelledId(message) !== undefined)
    );
  }

  close(): void {
    clearTimeout(this.#retryTimer);
    this.#current?.cancellation.request();
    this.#current = undefined;
  }

  #open(stopWaiting = (): void => undefined): void {
    this.close();
    const notifications = this.#wanted();
    if (!Object.values(notifications).some(Boolean)) {
      stopWaiting();
      return;
    }
    const request = requestLike(this.#handshake.request, "subscriptions/listen", { notifications });
    const cancellation = new Cancellation();
    this.#current = { request, cancellation, stopWaiting };
    setTimeout(stopWaiting, ACKNOWLEDGE_TIMEOUT_MS).unref();
    void this.#send(request, cancellation).then((answer) => {
      stopWaiting();
      const isRejected = answer.kind === "response" && answer.body.error !== undefined;
      if (!cancellation.requested && !isRejected) {
        this.#retryTimer = setTimeout(() => this.#open(), this.#backoff.fail()).unref();
      }
    });
  }

  #wanted(): JsonObject {
    const ifReported = (list: string): true | undefined =>
      valueAt(this.#handshake.result, "capabilities", list, "listChanged") === true || undefined;
    return {
      toolsListChanged: ifReported("tools"),
      promptsListChanged: ifReported("prompts"),
      resourcesListChanged: ifReported("resources"),
      resourceSubscriptions: this.#uris.size > 0 ? [...this.#uris] : undefined,
    };
  }
}
