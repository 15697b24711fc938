// Makes a call wait while its server, or its client, has as many running as it may.
import { type Answer, CANCELLED, refuse } from "../../../wire/answer.js";
import type { DecidedCall } from "../../call.js";
import { inTurn } from "../../client/message-order.js";
import type { ConnectionDeps } from "../../deps.js";
import { CallQueue, type Ticket } from "../../server/call-queue.js";
import type { Stage } from "../../stage.js";

const DEFAULTS = { running: Infinity, perClient: Infinity, waiting: 100, wait: 30_000 };

const OVERLOADED = refuse(
  "overloaded",
  "The server has too many calls waiting, so this one was not sent. Try again shortly.",
  { retryAfterMs: 1000 },
);

export function enqueue({ server: { group } }: Pick<ConnectionDeps, "server">): Stage<DecidedCall> {
  return async function queueStage(call, next) {
    const { user, connection, cancellation, turn } = call.sender;
    if (!call.policy.queue || cancellation.requested) {
      return next(call);
    }
    group.queue ??= new CallQueue();
    const { queue } = group;
    const limits = { ...DEFAULTS, ...call.policy.queue };
    let endWait: (instead: Answer | undefined) => void = () => undefined;
    const waited = new Promise<Answer | undefined>((resolve) => {
      endWait = resolve;
    });
    const ticket: Ticket = {
      // A user must not get more by opening more sessions.
      client: user ?? connection,
      priority: call.decision.traffic?.priority ?? 0,
      limits,
      start: () => endWait(undefined),
    };
    call.delivery.hasWaited = true;
    cancellation.listen(() => endWait(CANCELLED));
    const timer = setTimeout(endWait, limits.wait, OVERLOADED);
    try {
      const instead = await inTurn(turn, async () => (queue.join(ticket) ? waited : OVERLOADED));
      return instead ?? (await next(call));
    } finally {
      clearTimeout(timer);
      queue.leave(ticket);
    }
  };
}
