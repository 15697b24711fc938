// Describes a call to the gate's listeners.
import { objectAt } from "../../json/value.js";
import { type Answer, refuse } from "../../wire/answer.js";
import { withParams } from "../../wire/compose.js";
import type { Call, Next } from "../call.js";
import type { Context } from "../deps.js";
import { type CallReport, failureOf } from "../events.js";
import { storedName, verdictOf } from "../audit/audit-entries.js";

const CRASHED = refuse("upstream_failed", "gatekeeper failed on this request.");

/** Runs the pipeline, with the listeners told before and after. */
export function reported(call: Call, pipeline: Next, { events }: Context): Promise<Answer> {
  const started = performance.now();
  const meta = objectAt(call.request.params, "_meta");
  const answer = Promise.resolve(call).then(pipeline);
  events.emit("call", {
    id: call.id,
    meta,
    carry: (more) => {
      const { params } = call.outgoing;
      const _meta = { ...objectAt(params, "_meta"), ...more };
      call.outgoing = withParams(call.outgoing, { ...params, _meta });
    },
    ended: answer.catch(() => CRASHED).then((last) => reportOf(call, last, started)),
  });
  return answer;
}

function reportOf(call: Call, answer: Answer, started: number): CallReport {
  const { id, user, subject, decision, approval, sentAt, served, retries } = call;
  const refusal = answer.kind === "refusal" ? answer : undefined;
  const status = refusal?.code === "approval_pending" ? "pending" : approval?.status;
  return {
    id,
    user,
    served,
    retries,
    server: subject.server,
    method: call.request.method,
    name: storedName(call),
    isListed: call.definition !== undefined,
    tier: refusal?.code === "prohibited" ? "prohibited" : decision?.tier,
    rule: refusal?.rule ?? decision?.rule,
    verdict: verdictOf(answer),
    failure: failureOf(answer),
    latencyMs: performance.now() - started,
    overheadMs:
      sentAt === undefined || approval || call.hasWaited || retries > 0
        ? undefined
        : sentAt - started,
    approval: status,
    label: call.intent?.label,
  };
}
