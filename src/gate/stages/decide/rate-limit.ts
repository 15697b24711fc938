// Refuses a call once any of its rules has spent its allowance.
import { formatDuration } from "../../../text/quantity.js";
import { type Answer, refuse } from "../../../wire/answer.js";
import { needsInput } from "../../../wire/era.js";
import { type Call, decisionOf, type Next, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export function limitRate({ stores: { counters }, server, client, dryRun }: Context): Stage {
  const user = client.user === undefined ? [] : [client.user];

  async function count(call: Call, next: Next): Promise<Answer> {
    const taking = await counters.take(
      decisionOf(call).allowances.map((allowance) => ({
        ...allowance,
        bucket: JSON.stringify([server.name, allowance.key, allowance.windowMs, dryRun, ...user]),
      })),
    );
    if (!taking.taken) {
      const { retryAfterMs, spent } = taking;
      const limit = `Rule ${spent.rule} limits ${call.subject.name} to ${spent.text}.`;
      const message = `${limit} Try again in ${formatDuration(retryAfterMs)}.`;
      return refuse("rate_limited", message, { rule: spent.rule, retryAfterMs });
    }
    const answer = await next(call);
    // A call that the client has to send again would otherwise be counted twice.
    if (!call.forwarded || (answer.kind === "response" && needsInput(answer.body.result))) {
      await taking.giveBack().catch(() => undefined);
    }
    return answer;
  }

  return function rateStage(call, next) {
    const isLimited = decisionOf(call).allowances.length > 0 && !call.overruled;
    return isLimited ? count(call, next) : next(call);
  };
}
