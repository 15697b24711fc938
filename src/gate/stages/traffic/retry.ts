// Sends a read again when the server failed on it. A write is never sent twice.
import { setTimeout as sleep } from "node:timers/promises";
import { amountOf } from "../../../policy/traffic.js";
import { Backoff } from "../../../time/backoff.js";
import { healthOf } from "../../../upstream/breaker.js";
import { freshId, withId } from "../../../wire/compose.js";
import { decisionOf, isRepeatable, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

const BACKOFF = { firstMs: 200, longestMs: 5000, jitter: true };

export function retry({ closing }: Context): Stage {
  return async function retryStage(call, next) {
    const most = isRepeatable(call) ? amountOf(decisionOf(call).traffic?.retry) : 0;
    const { id } = call.outgoing;
    const backoff = new Backoff(BACKOFF);
    let answer = await next(call);
    while (call.retries < most && healthOf(answer) === "failure" && !closing.aborted) {
      call.retries++;
      await sleep(backoff.fail());
      // A late answer to the last attempt must not be taken for this one's.
      call.outgoing = withId(call.outgoing, freshId());
      answer = await next(call);
    }
    return answer.kind === "response" && call.retries > 0 ? withId(answer, id) : answer;
  };
}
