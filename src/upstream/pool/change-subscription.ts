// Holds open the one subscription by which a modern server tells a connection of changes.
import { valueAt } from "../../json/value.js";
import type { Answer } from "../../wire/answer.js";
import { Cancellation } from "../../wire/cancellation.js";
import { ACKNOWLEDGED, requestLike, SUBSCRIPTION_ID } from "../../wire/era.js";
import { cancelledId, type Notification, type Request } from "../../wire/message.js";
import type { Greeting } from "../server-description.js";

type Send = (request: Request, cancellation: Cancellation) => Promise<Answer>;

const AGAIN_AFTER_MS = 1000;

export class Listening {
  /** Resolves when the server has granted the subscription, or is not going to. */
  granted: Promise<void>;
  readonly #greeting: Greeting;
  readonly #send: Send;
  readonly #uris = new Set<string>();
  #current: { request: Request; cancellation: Cancellation; onGranted: () => void } | undefined;
  #again: NodeJS.Timeout | undefined;

  constructor(greeting: Greeting, send: Send) {
    this.#greeting = greeting;
    this.#send = send;
    this.granted = this.#listen();
  }

  set(uri: string, isWanted: boolean): Promise<void> {
    this.#uris[isWanted ? "add" : "delete"](uri);
    this.granted = this.#listen();
    return this.granted;
  }

  /** True for what concerns the subscription itself. */
  takes(message: Request | Notification): boolean {
    if (valueAt(message.params, "_meta", SUBSCRIPTION_ID) === this.#current?.request.id.value) {
      this.#current?.onGranted();
    }
    return (
      message.kind === "notification" && (message.method === ACKNOWLEDGED || !!cancelledId(message))
    );
  }

  close(): void {
    clearTimeout(this.#again);
    this.#current?.cancellation.request();
    this.#current = undefined;
  }

  #listen(): Promise<void> {
    const { model, result } = this.#greeting;
    const changes = (list: string): true | undefined =>
      valueAt(result, "capabilities", list, "listChanged") === true || undefined;
    const notifications = {
      toolsListChanged: changes("tools"),
      promptsListChanged: changes("prompts"),
      resourcesListChanged: changes("resources"),
      resourceSubscriptions: this.#uris.size > 0 ? [...this.#uris] : undefined,
    };
    this.close();
    if (!Object.values(notifications).some(Boolean)) {
      return Promise.resolve();
    }
    const request = requestLike(model, "subscriptions/listen", { notifications });
    const cancellation = new Cancellation();
    return new Promise((onGranted) => {
      this.#current = { request, cancellation, onGranted };
      setTimeout(onGranted, AGAIN_AFTER_MS).unref();
      void this.#send(request, cancellation).then((answer) => {
        onGranted();
        const isRefused = answer.kind === "response" && answer.body.error !== undefined;
        if (!cancellation.requested && !isRefused) {
          this.#again = setTimeout(() => void this.#listen(), AGAIN_AFTER_MS).unref();
        }
      });
    });
  }
}
