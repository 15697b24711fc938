// Decides when an alert begins and when it is over. It is told the time, and sends nothing.
import { type CallReport, isRefusal } from "../gate/events.js";
import type { Policy } from "../policy/policy.js";
import { formatDuration } from "../text/quantity.js";

export type AlertKind = "error_rate" | "slow_calls" | "refusals" | "breaker_open" | "tool_changed";

export interface Alert {
  readonly alert: AlertKind;
  readonly status: "firing" | "resolved";
  readonly server: string;
  readonly text: string;
}

interface Sample {
  readonly at: number;
  readonly kind: "ok" | "error" | "refusal";
  /** This is undefined for a call that waited for a person. */
  readonly latencyMs: number | undefined;
}

const DEFAULTS = { window: 300_000, calls: 20, errorRate: 0.25, p95: 30_000, refusals: 20 };
/** The limit applies to each server. Under more load than this, the window is in effect shorter. */
const MAX_SAMPLES = 10_000;
/**
 * An alert resolves at this share of its threshold, so that a figure near the threshold does not
 * flap.
 */
const RECOVERY = 0.8;

const RECOVERIES: Readonly<Record<AlertKind, string>> = {
  error_rate: "calls are no longer failing",
  slow_calls: "calls are no longer slow",
  refusals: "the burst of refusals is over",
  breaker_open: "the circuit breaker is closed again",
  tool_changed: "its tools match their pins again",
};

export class AlertEvaluator {
  readonly #samples = new Map<string, Sample[]>();
  readonly #firing = new Set<string>();
  readonly #raise: (alert: Alert) => void;

  constructor(raise: (alert: Alert) => void) {
    this.#raise = raise;
  }

  record({ server, failure, approval, latencyMs, verdict }: CallReport, now: number): void {
    const fault = isRefusal(failure) ? "refusal" : "error";
    const kind = failure === undefined ? "ok" : fault;
    const samples = this.#samples.get(server) ?? [];
    if (verdict !== "approval_pending") {
      samples.push({ at: now, kind, latencyMs: approval ? undefined : latencyMs });
    }
    this.#samples.set(server, samples);
  }

  /**
   * Fires or resolves an alert, if that is a change. `problem` is undefined when nothing is wrong.
   */
  set(alert: AlertKind, server: string, problem: string | undefined): void {
    const key = `${alert} ${server}`;
    if (problem !== undefined && !this.#firing.has(key)) {
      this.#firing.add(key);
      this.#raise({ alert, status: "firing", server, text: `${server}: ${problem}.` });
    } else if (problem === undefined && this.#firing.delete(key)) {
      this.#raise({ alert, status: "resolved", server, text: `${server}: ${RECOVERIES[alert]}.` });
    }
  }

  evaluate(chosen: Policy["alerts"], now: number): void {
    const { window, calls, errorRate, p95, refusals } = { ...DEFAULTS, ...chosen };
    const lately = `in the last ${formatDuration(window)}`;
    for (const [server, all] of this.#samples) {
      const samples = all.filter(({ at }) => now - at < window).slice(-MAX_SAMPLES);
      const sent = samples.filter(({ kind }) => kind !== "refusal");
      const errors = sent.filter(({ kind }) => kind === "error").length;
      const times = sent.flatMap(({ latencyMs }) => latencyMs ?? []).sort((a, b) => a - b);
      const slow = times[Math.ceil(0.95 * times.length) - 1] ?? 0;
      const refused = samples.length - sent.length;
      const judge = (
        alert: AlertKind,
        value: number,
        limit: number | "off",
        hasEnoughCalls: boolean,
        problem: string,
      ): void => {
        if (limit === "off" || value < RECOVERY * limit) {
          this.set(alert, server, undefined);
        } else if (value >= limit && hasEnoughCalls) {
          this.set(alert, server, problem);
        }
      };
      this.#samples.set(server, samples);
      judge(
        "error_rate",
        errors / (sent.length || 1),
        errorRate,
        sent.length >= calls,
        `${errors} of ${sent.length} calls failed ${lately}`,
      );
      judge(
        "slow_calls",
        slow,
        p95,
        times.length >= calls,
        `one call in twenty took ${formatDuration(slow)} or more ${lately}`,
      );
      judge("refusals", refused, refusals, true, `${refused} calls were refused ${lately}`);
    }
  }
}
