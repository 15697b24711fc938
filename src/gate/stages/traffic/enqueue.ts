// Makes a call wait while its server, or its client, has as many running as it may.
import { type Answer, CANCELLED, refuse } from "../../../wire/answer.js";
import { decisionOf, inTurn, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";
import { Queue, type Ticket } from "../../server/call-queue.js";

const DEFAULTS = { running: Infinity, perClient: Infinity, waiting: 100, wait: 30_000 };

const OVERLOADED = refuse(
  "overloaded",
  "The server has too many calls waiting, so this one was not sent. Try again shortly.",
  { retryAfterMs: 1000 },
);

export function enqueue({ server: { load }, client }: Context): Stage {
  return async function queueStage(call, next) {
    if (!call.policy.queue || call.cancellation.requested) {
      return next(call);
    }
    load.queue ??= new Queue();
    const { queue } = load;
    const limits = { ...DEFAULTS, ...call.policy.queue };
    let decide: (instead: Answer | undefined) => void = () => undefined;
    const decided = new Promise<Answer | undefined>((resolve) => {
      decide = resolve;
    });
    const ticket: Ticket = {
      // A user must not get more by opening more sessions.
      client: client.user ?? client.id,
      priority: decisionOf(call).traffic?.priority ?? 0,
      limits,
      start: () => decide(undefined),
    };
    call.hasWaited = true;
    call.cancellation.listen(() => decide(CANCELLED));
    const timer = setTimeout(decide, limits.wait, OVERLOADED);
    try {
      const instead = await inTurn(call, async () => (queue.join(ticket) ? decided : OVERLOADED));
      return instead ?? (await next(call));
    } finally {
      clearTimeout(timer);
      queue.leave(ticket);
    }
  };
}
