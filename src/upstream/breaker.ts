// The circuit breaker: after several failures in a row, a server is left alone for a while.
import { valueAt } from "../json/value.js";
import { formatDuration } from "../text/quantity.js";
import { type Answer, type Refusal, refuse } from "../wire/answer.js";
import { ErrorCode } from "../wire/message.js";

export interface BreakerSettings {
  readonly failures: number;
  readonly cooldown: number;
  readonly successes: number;
}

/** "neutral" says nothing about the server's health, as when the client cancels. */
export type Health = "success" | "failure" | "neutral";

type State =
  | { readonly name: "closed"; failures: number }
  | { readonly name: "open"; readonly since: number }
  | { readonly name: "half-open"; successes: number; isProbing: boolean };

export type BreakerState = State["name"];

export type Admission =
  | { readonly admitted: true; readonly report: (health: Health) => void }
  | { readonly admitted: false; readonly retryAfterMs: number };

/** How long to tell others to wait while the probe is out. */
const PROBE_WAIT_MS = 1000;

export class Breaker {
  readonly #now: () => number;
  readonly #onChange: (state: BreakerState) => void;
  #state: State = { name: "closed", failures: 0 };

  constructor(onChange: (state: BreakerState) => void, now = (): number => performance.now()) {
    this.#onChange = onChange;
    this.#now = now;
  }

  get state(): BreakerState {
    return this.#state.name;
  }

  /** Zero if a call would be admitted now. */
  waitMs({ cooldown }: BreakerSettings): number {
    const state = this.#state;
    if (state.name === "open") {
      return Math.max(0, Math.ceil(state.since + cooldown - this.#now()));
    }
    return state.name === "half-open" && state.isProbing ? Math.min(PROBE_WAIT_MS, cooldown) : 0;
  }

  admit(settings: BreakerSettings): Admission {
    const retryAfterMs = this.waitMs(settings);
    if (retryAfterMs > 0) {
      return { admitted: false, retryAfterMs };
    }
    if (this.#state.name === "open") {
      this.#enter({ name: "half-open", successes: 0, isProbing: false });
    }
    const state = this.#state;
    if (state.name === "half-open") {
      state.isProbing = true;
    }
    // A call that was let in under an earlier state has no say in this one.
    const report = (health: Health): void =>
      state === this.#state ? this.#count(health, settings) : undefined;
    return { admitted: true, report };
  }

  #count(health: Health, settings: BreakerSettings): void {
    const state = this.#state;
    if (state.name === "closed" && health !== "neutral") {
      state.failures = health === "failure" ? state.failures + 1 : 0;
      if (state.failures >= settings.failures) {
        this.#enter({ name: "open", since: this.#now() });
      }
    } else if (state.name === "half-open") {
      state.isProbing = false;
      if (health === "failure") {
        this.#enter({ name: "open", since: this.#now() });
      } else if (health === "success" && ++state.successes >= settings.successes) {
        this.#enter({ name: "closed", failures: 0 });
      }
    }
  }

  #enter(state: State): void {
    this.#state = state;
    this.#onChange(state.name);
  }
}

/** A tool's own error, or a complaint about the arguments, comes from a server that works. */
export function healthOf(answer: Answer): Health {
  if (answer.kind === "response") {
    return valueAt(answer.body, "error", "code") === ErrorCode.internal ? "failure" : "success";
  }
  const hasFailed =
    answer.kind === "refusal" && ["timeout", "upstream_failed"].includes(answer.code);
  return hasFailed ? "failure" : "neutral";
}

export function openCircuit(retryAfterMs: number): Refusal {
  const wait = `Try again in ${formatDuration(retryAfterMs)}.`;
  const message = `The server has failed repeatedly, so the call was not sent. ${wait}`;
  return refuse("circuit_open", message, { retryAfterMs });
}
