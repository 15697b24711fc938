// Holds the call against the policy, and refuses what is prohibited.

import { isDeepStrictEqual } from "node:util";
import type { Reading } from "../../../intent/reading.js";
import { type Decision, decide, type Ruling } from "../../../policy/evaluate/decide.js";
import { escalate, type Prober } from "../../../policy/evaluate/escalate.js";
import { decideResolved } from "../../../policy/evaluate/targets.js";
import { fitOf } from "../../../policy/match/tristate.js";
import { sharedScope } from "../../../state/marks.js";
import { type Answer, type Refusal, refuse } from "../../../wire/answer.js";
import {
  type Call,
  chatOf,
  decisionOf,
  type Next,
  type Stage,
  whileOthersGoOn,
} from "../../call.js";
import type { Context } from "../../deps.js";
import { probeText } from "../../intent/intent-probes.js";

export function judge(context: Context): Stage {
  return function judgeStage(call, next) {
    const obey = (decision: Decision): ReturnType<Stage> => {
      call.decision = decision;
      return decision.tier === "prohibited" ? blocked(decision) : next(call);
    };
    call.decision = decideCall(call, context);
    return call.decision.raisers.length === 0
      ? obey(call.decision)
      : whileOthersGoOn(call, escalate(call.decision, proberFor(call, context))).then(obey);
  };
}

function decideCall({ policy, subject, resolution }: Call, { places }: Context): Decision {
  return resolution
    ? decideResolved(policy, subject, resolution, places())
    : decide(policy, subject, places());
}

function proberFor(call: Call, { intent, warn, marks, client }: Context): Prober {
  const onReading = ({ label, confidence, telling }: Reading): void => {
    call.intent = { label, confidence };
    call.suspect = label === "HOSTILE" ? telling?.vector : undefined;
  };
  const probing = { intent, warn, onReading, policy: call.policy, chat: chatOf(call) };
  const scopes = [client.id, sharedScope(client.user)];
  return async (probe, args) =>
    probe.kind === "after"
      ? { fit: fitOf(await marks.hasAll(probe.marks, scopes)) }
      : probeText(probe, args, probing);
}

/** While a person made up their mind, the policy, a link or a group may have changed. */
export function judgeAgain(context: Context): Stage {
  const { policy, server } = context;
  async function judgeApproved(call: Call, next: Next): Promise<Answer> {
    const approved = decisionOf(call);
    call.policy = policy.current();
    const resolution = await server.adapter?.resolve(call.subject);
    if (resolution?.kind === "refusal") {
      return resolution;
    }
    call.resolution = resolution;
    const decision = await escalate(decideCall(call, context), proberFor(call, context));
    if (decision.tier === "prohibited") {
      call.decision = decision;
      return blocked(decision);
    }
    if (!isDeepStrictEqual(decision.arguments, approved.arguments)) {
      return refuse("denied", "What this call would do changed while it waited. Send it again.");
    }
    return next(call);
  }

  return function judgeAgainStage(call, next) {
    return call.approval ? judgeApproved(call, next) : next(call);
  };
}

export function blocked({ rule, reason, inDoubt }: Ruling): Refusal {
  const by = rule === undefined ? "the policy's default tier" : `rule ${rule}`;
  const why = reason ?? "Do not try another way; if this is needed, tell the user.";
  const doubt = inDoubt
    ? " The rule applies because it could match: give paths in full, and one value at a time."
    : "";
  return refuse("prohibited", `Blocked by ${by}: ${why}${doubt}`, { rule });
}
