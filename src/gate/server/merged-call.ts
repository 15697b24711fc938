// One request to a server, whose answer several identical calls are waiting for.
import { type Answer, CANCELLED, refuse } from "../../wire/answer.js";
import { Cancellation } from "../../wire/cancellation.js";
import type { Delivery } from "../call.js";

const DISCONNECTED = refuse(
  "upstream_failed",
  "gatekeeper closed the connection before the server had answered.",
);

export class MergedCall {
  readonly delivery: Delivery = { isForwarded: false, retries: 0 };
  /** This is requested only when the last caller has stopped waiting. */
  readonly cancellation = new Cancellation();
  readonly answer: Promise<Answer>;
  #waiters = 0;

  constructor(send: (delivery: Delivery, cancellation: Cancellation) => Promise<Answer>) {
    this.answer = send(this.delivery, this.cancellation);
  }

  /** Waits for the answer, until the caller cancels or the caller's connection has closed. */
  async wait(cancellation: Cancellation, closed: AbortSignal): Promise<Answer> {
    const over = new AbortController();
    const givenUp = new Promise<Answer>((resolve) => {
      cancellation.listen(() => resolve(CANCELLED));
      closed.addEventListener("abort", () => resolve(DISCONNECTED), { signal: over.signal });
    });
    this.#waiters++;
    try {
      return await Promise.race([this.answer, closed.aborted ? DISCONNECTED : givenUp]);
    } finally {
      over.abort();
      if (--this.#waiters === 0) {
        this.cancellation.request();
      }
    }
  }
}
