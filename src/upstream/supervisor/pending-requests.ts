// The requests that a server has been sent and has not yet answered, and their timeouts.
import { type Json, valueAt } from "../../json/value.js";
import type { Answer } from "../../wire/answer.js";
import { type Id, idKey, type Request } from "../../wire/message.js";

interface PendingRequest {
  readonly request: Request;
  readonly resolve: (answer: Answer) => void;
  readonly timeout: IdleTimeout | undefined;
  deadline: number;
}

export interface IdleTimeout {
  readonly ms: number;
  /** Is called after `ms` without progress. Unless it settles the request, the wait starts over. */
  readonly onTimeout: () => void;
}

export class PendingRequests {
  readonly #byId = new Map<string, PendingRequest>();
  /** All requests share one timer, because a timer for each would cost more than parsing it. */
  #nextCheck: { readonly at: number; readonly timer: NodeJS.Timeout } | undefined;

  add(
    request: Request,
    resolve: PendingRequest["resolve"],
    timeout: IdleTimeout | undefined,
  ): void {
    const deadline = deadlineFor(timeout);
    this.#byId.set(idKey(request.id), { request, resolve, timeout, deadline });
    this.#scheduleCheck(deadline);
  }

  find(id: Id): Request | undefined {
    return (this.#byId.get(idKey(id)) ?? this.#byRoundedId(id))?.request;
  }

  /** Returns false if the request had been settled already. */
  settle(request: Request, answer: Answer): boolean {
    const key = idKey(request.id);
    const pending = this.#byId.get(key);
    if (pending?.request !== request) {
      return false;
    }
    this.#byId.delete(key);
    pending.resolve(answer);
    return true;
  }

  settleAll(answer: Answer): void {
    for (const { request } of this.#byId.values()) {
      this.settle(request, answer);
    }
    clearTimeout(this.#nextCheck?.timer);
    this.#nextCheck = undefined;
  }

  /** Restarts the timeout of the request with this progress token, or of every request. */
  restartTimeout(progressToken?: Json): void {
    for (const pending of this.#byId.values()) {
      const own = valueAt(pending.request.params, "_meta", "progressToken");
      if (progressToken === undefined || progressToken === own) {
        pending.deadline = deadlineFor(pending.timeout);
      }
    }
  }

  #scheduleCheck(at: number): void {
    if (at < (this.#nextCheck?.at ?? Infinity)) {
      clearTimeout(this.#nextCheck?.timer);
      const timer = setTimeout(() => this.#checkTimeouts(), at - performance.now()).unref();
      this.#nextCheck = { at, timer };
    }
  }

  #checkTimeouts(): void {
    this.#nextCheck = undefined;
    const now = performance.now();
    for (const pending of this.#byId.values()) {
      if (pending.deadline <= now) {
        pending.deadline = deadlineFor(pending.timeout);
        pending.timeout?.onTimeout();
      }
      this.#scheduleCheck(pending.deadline);
    }
  }

  /** A server in JavaScript rounds an id beyond 2^53 before it echoes it. */
  #byRoundedId({ value }: Id): PendingRequest | undefined {
    const isRounded = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
    return isRounded
      ? [...this.#byId.values()].find(({ request }) => request.id.value === value)
      : undefined;
  }
}

function deadlineFor(timeout: IdleTimeout | undefined): number {
  return performance.now() + (timeout?.ms ?? Infinity);
}
