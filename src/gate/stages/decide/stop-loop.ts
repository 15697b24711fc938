// Stops a model that sends the same failing call again and again.
import { hash } from "node:crypto";
import { canonical } from "../../../json/respell.js";
import { valueAt } from "../../../json/value.js";
import { formatDuration } from "../../../text/quantity.js";
import { type Answer, refuse } from "../../../wire/answer.js";
import { argumentsText, isReadOnly, type JudgedCall, wasForwarded } from "../../call.js";
import type { Next, Stage } from "../../stage.js";

const COOLDOWN_MS = 60_000;
const MAX_REMEMBERED = 256;

export function stopLoop(): Stage<JudgedCall> {
  const failures = new Map<string, { readonly count: number; readonly last: number }>();

  async function watch(
    call: JudgedCall,
    next: Next<JudgedCall>,
    limit: number | "off",
  ): Promise<Answer> {
    const key = hash("sha256", call.subject.name + canonical(argumentsText(call.request)));
    const { count = 0, last = 0 } = failures.get(key) ?? {};
    const retryAfterMs = Math.ceil(last + COOLDOWN_MS - performance.now());
    if (limit !== "off" && count >= limit && retryAfterMs > 0) {
      const advice = `Change it, tell the user, or wait ${formatDuration(retryAfterMs)}.`;
      return refuse(
        "rate_limited",
        `This same call has failed ${count} times in a row. ${advice}`,
        { retryAfterMs },
      );
    }
    const answer = await next(call);
    const body = answer.kind === "response" ? answer.body : undefined;
    if (body && body.error === undefined && valueAt(body, "result", "isError") !== true) {
      // A change may have removed the cause, as when a test is run again after an edit.
      failures.delete(key);
      if (!isReadOnly(call)) {
        failures.clear();
      }
    } else if (limit !== "off" && wasForwarded(call) && answer.kind !== "cancelled") {
      if (failures.size >= MAX_REMEMBERED) {
        failures.clear();
      }
      failures.set(key, { count: (failures.get(key)?.count ?? 0) + 1, last: performance.now() });
    }
    return answer;
  }

  return function loopStage(call, next) {
    const { loop } = call.decision.guards;
    return loop === "off" && failures.size === 0 ? next(call) : watch(call, next, loop);
  };
}
