// Lets identical reads that are in flight together share one request to the server.
import { inBackground } from "../../../upstream/background-work.js";
import type { Answer } from "../../../wire/answer.js";
import { freshId, withId } from "../../../wire/compose.js";
import { needsInput } from "../../../wire/era.js";
import type { DecidedCall } from "../../call.js";
import type { ConnectionDeps } from "../../deps.js";
import { MergedCall } from "../../server/merged-call.js";
import type { Next, Stage } from "../../stage.js";

export function merge({
  server,
  closed,
  warn,
}: Pick<ConnectionDeps, "server" | "closed" | "warn">): Stage<DecidedCall> {
  const { flights } = server.group;

  /** The request belongs to the server: it has its own id, cancellation and connection. */
  function start(call: DecidedCall, key: string, next: Next<DecidedCall>): MergedCall {
    const lease = server.lease?.();
    const outgoing = withId(call.outgoing, freshId());
    const merged = new MergedCall((delivery, cancellation) => {
      const sender = { ...call.sender, cancellation };
      return next({ ...call, outgoing, sender, delivery, lease, trace: {} });
    });
    const forget = (): unknown => flights.get(key) === merged && flights.delete(key);
    flights.set(key, merged);
    merged.cancellation.listen(forget);
    const settled = merged.answer.then(forget, forget);
    inBackground(
      settled.then(() => lease?.close(AbortSignal.abort())),
      warn,
    );
    return merged;
  }

  async function share(call: DecidedCall, key: string, next: Next<DecidedCall>): Promise<Answer> {
    const joined = flights.get(key);
    const merged = joined ?? start(call, key, next);
    const answer = await merged.wait(call.sender.cancellation, closed);
    // A server's question, and the state that goes with it, is only for the client that was asked.
    if (joined && answer.kind === "response" && needsInput(answer.body.result)) {
      return next(call);
    }
    Object.assign(call.delivery, merged.delivery, joined && { served: "merged", hasWaited: true });
    return answer.kind === "response" ? withId(answer, call.request.id) : answer;
  }

  return function mergeStage(call, next) {
    const { cacheKey, decision, sender } = call;
    const isWanted = !sender.cancellation.requested && !closed.aborted;
    return cacheKey === undefined || !decision.traffic?.merge || !isWanted
      ? next(call)
      : share(call, cacheKey, next);
  };
}
