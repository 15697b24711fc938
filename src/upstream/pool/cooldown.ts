// The time for which something that has failed is left alone. It grows with each further failure.
import type { Backoff } from "../../time/backoff.js";

export class Cooldown {
  readonly #backoff: Backoff;
  #endsAt: number | undefined;

  constructor(backoff: Backoff) {
    this.#backoff = backoff;
  }

  /** There has been a failure since the last `reset`, even if its delay is over. */
  get hasFailed(): boolean {
    return this.#endsAt !== undefined;
  }

  get remainingMs(): number {
    return Math.max(0, Math.ceil((this.#endsAt ?? 0) - performance.now()));
  }

  /** Failures during a delay do not lengthen it, so that attempts that fail together count once. */
  fail(): void {
    if (this.remainingMs === 0) {
      this.#endsAt = performance.now() + this.#backoff.fail();
    }
  }

  reset(): void {
    this.#endsAt = undefined;
    this.#backoff.reset();
  }
}
