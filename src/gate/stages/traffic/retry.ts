// Sends a read again when the server failed on it. A write is never sent twice.
import { setTimeout as sleep } from "node:timers/promises";
import { amountOf } from "../../../policy/traffic.js";
import { Backoff } from "../../../time/backoff.js";
import { healthOf } from "../../../upstream/breaker.js";
import { freshId, withId } from "../../../wire/compose.js";
import { type DecidedCall, isRepeatable } from "../../call.js";
import type { ConnectionDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

const BACKOFF = { firstMs: 200, longestMs: 5000, jitter: true };

export function retry({ closing }: Pick<ConnectionDeps, "closing">): Stage<DecidedCall> {
  return async function retryStage(call, next) {
    const { outgoing, delivery, lease } = call;
    const limit = isRepeatable(call) ? amountOf(call.decision.traffic?.retry) : 0;
    // A merged call on the server's own connection is not ended by any one client's leaving.
    const mayRetry = (): boolean => delivery.retries < limit && (!!lease || !closing.aborted);
    const backoff = new Backoff(BACKOFF);
    let answer = await next(call);
    while (healthOf(answer) === "failure" && mayRetry()) {
      delivery.retries++;
      await sleep(backoff.fail());
      // Each attempt has a new id, so that a late answer to the last one is not taken for its own.
      answer = await next({ ...call, outgoing: withId(outgoing, freshId()) });
    }
    return answer.kind === "response" && delivery.retries > 0
      ? withId(answer, outgoing.id)
      : answer;
  };
}
