// Exponential backoff: how long to wait before something that has failed is tried again.

export interface BackoffSettings {
  readonly firstMs: number;
  readonly longestMs: number;
  /** Shortens each delay by up to half, so that callers that failed together do not return together. */
  readonly jitter?: boolean;
}

export class Backoff {
  readonly #settings: BackoffSettings;
  #failures = 0;

  constructor(settings: BackoffSettings) {
    this.#settings = settings;
  }

  /** The delay that the next failure will bring, before any jitter. */
  get nextMs(): number {
    const { firstMs, longestMs } = this.#settings;
    return Math.min(firstMs * 2 ** this.#failures, longestMs);
  }

  /** Counts a failure, and returns how long to wait before the next attempt. */
  fail(): number {
    const delayMs = this.nextMs;
    this.#failures++;
    return this.#settings.jitter ? delayMs * (0.5 + Math.random() / 2) : delayMs;
  }

  /** Call this after a success, so that the next failure waits only `firstMs` again. */
  reset(): void {
    this.#failures = 0;
  }
}
