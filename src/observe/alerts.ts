// Tells the log and a webhook when something goes wrong, once, and again when it is over.
import { setTimeout as sleep } from "node:timers/promises";
import type { Gate } from "../gate/gate.js";
import { messageOf } from "../text/failure.js";
import { Backoff } from "../time/backoff.js";
import { postWebhook } from "../wire/http.js";
import { type Alert, AlertEvaluator } from "./alert-evaluator.js";
import { onCallEnded } from "./call-reports.js";

const EVALUATE_EVERY_MS = 500;
const WEBHOOK_TIMEOUT_MS = 10_000;
const ATTEMPTS = 3;
const RETRY = { firstMs: 2000, longestMs: 4000 };

/**
 * Starts watching the gate. Returns a function that waits for the alerts that are still being sent.
 */
export function raiseAlerts(gate: Gate): () => Promise<void> {
  let sending = Promise.resolve();
  const evaluator = new AlertEvaluator((alert) => {
    const time = new Date();
    if (gate.policy.alerts) {
      gate.warn(`alert ${alert.status} (${alert.alert}): ${alert.text}`);
      // Alerts are sent one at a time, or a recovery could arrive before its alert.
      sending = sending.then(() => post(gate, alert, time));
    }
  });
  gate.on("call", (call) =>
    onCallEnded(call, gate.warn, (report) => evaluator.record(report, performance.now())),
  );
  gate.on("breaker", (server, state) => {
    if (state !== "half-open") {
      evaluator.set(
        "breaker_open",
        server,
        state === "open" ? "the circuit breaker is open" : undefined,
      );
    }
  });
  // The alert names no tool, because a server chooses those names and a chat may turn them into
  // links.
  gate.on("pins", (server, { length }) => {
    const problem = `${length} of its tools changed. See "gatekeeper pins diff"`;
    evaluator.set("tool_changed", server, length > 0 ? problem : undefined);
  });
  setInterval(
    () => evaluator.evaluate(gate.policy.alerts, performance.now()),
    EVALUATE_EVERY_MS,
  ).unref();
  return () => sending;
}

async function post(gate: Gate, alert: Alert, time: Date): Promise<void> {
  const { webhook } = gate.policy.alerts ?? {};
  if (!webhook) {
    return;
  }
  const body = JSON.stringify({ ...alert, time });
  const backoff = new Backoff(RETRY);
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    try {
      const response = await postWebhook(webhook, body, AbortSignal.timeout(WEBHOOK_TIMEOUT_MS));
      return await response.body?.cancel();
    } catch (error) {
      if (attempt === ATTEMPTS) {
        gate.warn(`an alert could not be sent: ${messageOf(error)}`);
      } else {
        await sleep(backoff.fail());
      }
    }
  }
}
