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

  /** How long a call has to wait before it is admitted. It is zero if one would be now. */
  waitMs({ cooldown }: BreakerSettings): number {
    const state = this.#state;
    if (state.name === "open") {
      return Math.max(0, Math.ceil(state.since + cooldown - this.#now()));
    }
    return state.name === "half-open" && state.isProbing ? Math.min(PROBE_WAIT_MS, cooldown) : 0;
  }

  /** Sends a call unless the circuit is open, and counts how it went. A rejection is a failure. */
  async run(settings: BreakerSettings, send: () => Promise<Answer>): Promise<Answer> {
    const waitMs = this.waitMs(settings);
    if (waitMs > 0) {
      return openCircuit(waitMs);
    }
    const admittedIn = this.#admit();
    let health: Health = "failure";
    try {
      const answer = await send();
      health = healthOf(answer);
      return answer;
    } finally {
      // A call that was let in under an earlier state says nothing about this one.
      if (admittedIn === this.#state) {
        this.#count(health, settings);
      }
    }
  }

  /** Counts the failure of a request that was no call, such as the listing that a call needed. */
  countFailure(settings: BreakerSettings): void {
    if (this.waitMs(settings) === 0) {
      this.#admit();
      this.#count("failure", settings);
    }
  }

  /** After the cooldown, the call that is admitted is the probe. */
  #admit(): State {
    if (this.#state.name === "open") {
      this.#enter({ name: "half-open", successes: 0, isProbing: false });
    }
    if (this.#state.name === "half-open") {
      this.#state.isProbing = true;
    }
    return this.#state;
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
