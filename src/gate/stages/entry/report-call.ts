// Tells the gate's listeners when a call arrives, and how it ends.
import { type JsonObject, objectAt } from "../../../json/value.js";
import type { Answer } from "../../../wire/answer.js";
import { withParams } from "../../../wire/compose.js";
import { storedName, verdictOf } from "../../audit/audit-entries.js";
import { furthestOf, type IncomingCall } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import { type CallReport, failureOf } from "../../events.js";
import { FAILED_BEFORE_SENDING } from "../../failures.js";
import type { Next, Stage } from "../../stage.js";

export function reportCall({ events }: Pick<GateDeps, "events">): Stage<IncomingCall> {
  function reported(call: IncomingCall, next: Next<IncomingCall>): Promise<Answer> {
    const started = performance.now();
    let { outgoing } = call;
    const carry = (meta: JsonObject): void => {
      const _meta = { ...objectAt(outgoing.params, "_meta"), ...meta };
      outgoing = withParams(outgoing, { ...outgoing.params, _meta });
    };
    // The next stage runs a microtask later, when the listeners have added what they want to carry.
    const answering = Promise.resolve().then(() => next({ ...call, outgoing }));
    const ended = answering
      .catch(() => FAILED_BEFORE_SENDING)
      .then((answer) => reportOf(call, answer, started));
    events.emit("call", {
      id: call.id,
      meta: objectAt(call.request.params, "_meta"),
      carry,
      ended,
    });
    return answering;
  }

  return function reportStage(call, next) {
    return events.listenerCount("call") > 0 ? reported(call, next) : next(call);
  };
}

function reportOf(call: IncomingCall, answer: Answer, started: number): CallReport {
  const { definition, decision, delivery } = furthestOf(call);
  const { approval, intent } = call.trace;
  const { sentAt, hasWaited, served, retries = 0 } = delivery ?? {};
  const refusal = answer.kind === "refusal" ? answer : undefined;
  const wentStraightOn = sentAt !== undefined && !approval && !hasWaited && retries === 0;
  return {
    id: call.id,
    user: call.sender.user,
    served,
    retries,
    server: call.subject.server,
    method: call.request.method,
    name: storedName(call),
    isListed: definition !== undefined,
    tier: refusal?.code === "prohibited" ? "prohibited" : decision?.tier,
    rule: refusal?.rule ?? decision?.rule,
    verdict: verdictOf(answer),
    failure: failureOf(answer),
    latencyMs: performance.now() - started,
    overheadMs: wentStraightOn ? sentAt - started : undefined,
    approval: refusal?.code === "approval_pending" ? "pending" : approval?.status,
    label: intent?.label,
  };
}
