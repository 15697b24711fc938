// The requests that a server has been sent and has not yet answered, each with its patience.
import { type Json, valueAt } from "../../json/value.js";
import type { Answer } from "../../wire/answer.js";
import { type Id, idKey, type Request } from "../../wire/message.js";

interface Waiter {
  readonly request: Request;
  readonly resolve: (answer: Answer) => void;
  readonly patience: Patience | undefined;
  deadline: number;
}

export interface Patience {
  readonly ms: number;
  /** Called after that long without progress. Unless it settles the request, the wait starts over. */
  readonly onSilence: () => void;
}

export class Pending {
  readonly #waiters = new Map<string, Waiter>();
  /** One for all. Setting and clearing a timer for each request costs more than parsing it. */
  #alarm: { readonly at: number; readonly timer: NodeJS.Timeout } | undefined;

  add(request: Request, resolve: Waiter["resolve"], patience: Patience | undefined): void {
    const deadline = deadlineFor(patience);
    this.#waiters.set(idKey(request.id), { request, resolve, patience, deadline });
    this.#wakeBy(deadline);
  }

  find(id: Id): Request | undefined {
    return (this.#waiters.get(idKey(id)) ?? this.#byRoundedId(id))?.request;
  }

  /** Returns false if the request had been settled already. */
  settle(request: Request, answer: Answer): boolean {
    const key = idKey(request.id);
    const waiter = this.#waiters.get(key);
    if (waiter?.request !== request) {
      return false;
    }
    this.#waiters.delete(key);
    waiter.resolve(answer);
    return true;
  }

  settleAll(answer: Answer): void {
    for (const { request } of this.#waiters.values()) {
      this.settle(request, answer);
    }
    clearTimeout(this.#alarm?.timer);
    this.#alarm = undefined;
  }

  /** Starts the wait over for the request with this progress token, or for all. */
  renew(progressToken?: Json): void {
    for (const waiter of this.#waiters.values()) {
      const own = valueAt(waiter.request.params, "_meta", "progressToken");
      if (progressToken === undefined || progressToken === own) {
        waiter.deadline = deadlineFor(waiter.patience);
      }
    }
  }

  #wakeBy(at: number): void {
    if (at < (this.#alarm?.at ?? Infinity)) {
      clearTimeout(this.#alarm?.timer);
      this.#alarm = { at, timer: setTimeout(() => this.#wake(), at - performance.now()).unref() };
    }
  }

  #wake(): void {
    this.#alarm = undefined;
    const now = performance.now();
    for (const waiter of this.#waiters.values()) {
      if (waiter.deadline <= now) {
        waiter.deadline = deadlineFor(waiter.patience);
        waiter.patience?.onSilence();
      }
      this.#wakeBy(waiter.deadline);
    }
  }

  /** A server in JavaScript rounds an id beyond 2^53 before it echoes it. */
  #byRoundedId({ value }: Id): Waiter | undefined {
    const isRounded = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
    return isRounded
      ? [...this.#waiters.values()].find(({ request }) => request.id.value === value)
      : undefined;
  }
}

function deadlineFor(patience: Patience | undefined): number {
  return performance.now() + (patience?.ms ?? Infinity);
}
