// Tells the client when the gate's own doing has changed which tools it should see.
import { valueAt } from "../../json/value.js";
import type { Answer } from "../../wire/answer.js";
import { newNotification } from "../../wire/compose.js";
import { isModern, SUBSCRIPTION_ID } from "../../wire/era.js";
import { type Notification, type Request, TOOLS_CHANGED } from "../../wire/message.js";

export class ListChanges {
  readonly #subscriptions = new Set<Request>();
  #isToldUnasked: boolean;

  constructor({ isToldUnasked }: { isToldUnasked: boolean }) {
    this.#isToldUnasked = isToldUnasked;
  }

  /** A legacy client is told unasked, and a modern one only on a stream that it holds open. */
  overhear(request: Request, answer: Promise<Answer>): void {
    if (request.method === "tools/list") {
      this.#isToldUnasked ||= !isModern(request);
    } else if (
      request.method === "subscriptions/listen" &&
      valueAt(request.params, "notifications", "toolsListChanged") === true
    ) {
      this.#subscriptions.add(request);
      void answer.then(() => this.#subscriptions.delete(request));
    }
  }

  notifications(): Notification[] {
    const modern = [...this.#subscriptions].map(({ id }) =>
      newNotification(TOOLS_CHANGED, { _meta: { [SUBSCRIPTION_ID]: id.value } }),
    );
    return this.#isToldUnasked ? [newNotification(TOOLS_CHANGED), ...modern] : modern;
  }
}
