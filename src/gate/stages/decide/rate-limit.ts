// Refuses a call once any of its rules has spent its rate or its total.
import type { Allowance } from "../../../policy/evaluate/allowance.js";
import { formatDuration } from "../../../text/quantity.js";
import { type Answer, refuse } from "../../../wire/answer.js";
import { needsInput } from "../../../wire/era.js";
import { type JudgedCall, wasForwarded } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import type { Next, Stage } from "../../stage.js";

export function limitRate({
  stores: { counters },
  dryRun,
}: Pick<GateDeps, "stores" | "dryRun">): Stage<JudgedCall> {
  /** Buckets are stored under these names, so a change here would refill every one of them. */
  function bucketOf({ subject, sender }: JudgedCall, { key, windowMs }: Allowance): string {
    const user = sender.user === undefined ? [] : [sender.user];
    return JSON.stringify([subject.server, key, windowMs, dryRun, ...user]);
  }

  async function count(call: JudgedCall, next: Next<JudgedCall>): Promise<Answer> {
    const taking = await counters.take(
      call.decision.allowances.map((one) => ({ ...one, bucket: bucketOf(call, one) })),
    );
    if (!taking.taken) {
      const { retryAfterMs, spent, left } = taking;
      const limit = describeLimit(spent, call.subject.name, left);
      const message = `${limit} Try again in ${formatDuration(retryAfterMs)}.`;
      return refuse("rate_limited", message, { rule: spent.rule, retryAfterMs });
    }
    let answer: Answer | undefined;
    try {
      answer = await next(call);
      return answer;
    } finally {
      // A call that the client has to send again would otherwise be counted twice.
      const comesAgain = answer?.kind === "response" && needsInput(answer.body.result);
      if (comesAgain || !wasForwarded(call)) {
        await taking.giveBack().catch(() => undefined);
      }
    }
  }

  return function rateStage(call, next) {
    const isLimited = call.decision.allowances.length > 0 && !call.trace.overruled;
    return isLimited ? count(call, next) : next(call);
  };
}

function describeLimit({ rule, text, of, amount }: Allowance, tool: string, left: number): string {
  return of === undefined
    ? `Rule ${rule} limits ${tool} to ${text}.`
    : `Rule ${rule} limits the total of "${of}" to ${text}. This call needs ${amount}, and ${left} is left.`;
}
