// The way of a call: every stage, in order.

import { compose, type Next, type Stage } from "./call.js";
import type { Context } from "./context.js";
import { breakCircuit } from "./stages/break-circuit.js";
import { confirm, wouldConfirm } from "./stages/confirm.js";
import { converse } from "./stages/converse.js";
import { forward } from "./stages/forward.js";
import { identify } from "./stages/identify.js";
import { judge, judgeAgain } from "./stages/judge.js";
import { learn } from "./stages/learn.js";
import { limitRate } from "./stages/limit-rate.js";
import { record, recordRefusals } from "./stages/record.js";
import { resolveTargets } from "./stages/resolve.js";
import { rewrite } from "./stages/rewrite.js";
import { validate } from "./stages/validate.js";

export function buildPipeline(context: Context): Next {
  const deciding = [
    identify(context),
    validate(context),
    resolveTargets(context),
    judge(context),
    converse(context),
    rewrite(context),
    limitRate(context),
    learn(context),
    context.dryRun ? wouldConfirm : confirm(context),
    judgeAgain(context),
  ].filter((stage) => stage !== undefined);
  const stages = [
    recordRefusals(context),
    ...(context.dryRun ? deciding.map(overrule) : deciding),
    record(context),
    ...(context.dryRun ? [] : [breakCircuit(context)]),
  ];
  return compose(stages, forward(context));
}

/** For a dry run: notes the stage's refusal, and lets the call go on. */
function overrule(stage: Stage): Stage {
  return async function overruledStage(call, next) {
    let wentOn = false;
    const answer = await stage(call, () => {
      wentOn = true;
      return next(call);
    });
    if (wentOn || answer.kind !== "refusal") {
      return answer;
    }
    call.overruled ??= answer;
    return next(call);
  };
}
