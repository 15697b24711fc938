// The way of a call: every stage, in order.

import { compose, type Next, type Stage } from "./call.js";
import type { Context } from "./context.js";
import { breakCircuit } from "./stages/break-circuit.js";
import { checkPin } from "./stages/check-pin.js";
import { confirm, wouldConfirm } from "./stages/confirm.js";
import { converse } from "./stages/converse.js";
import { forward } from "./stages/forward.js";
import { guardSecrets } from "./stages/guard-secrets.js";
import { identify } from "./stages/identify.js";
import { judge, judgeAgain } from "./stages/judge.js";
import { keepAlive } from "./stages/keep-alive.js";
import { learn } from "./stages/learn.js";
import { limitRate } from "./stages/limit-rate.js";
import { mark } from "./stages/mark.js";
import { needRedis } from "./stages/need-redis.js";
import { obeyPause } from "./stages/pause.js";
import { record, recordRefusals } from "./stages/record.js";
import { reread } from "./stages/reread.js";
import { resolveTargets } from "./stages/resolve.js";
import { rewrite } from "./stages/rewrite.js";
import { screenResult } from "./stages/screen-result.js";
import { shapeTraffic } from "./stages/shape-traffic.js";
import { stopLoop } from "./stages/stop-loop.js";
import { validate } from "./stages/validate.js";

export function buildPipeline(context: Context): Next {
  const { dryRun } = context;
  const deciding = [
    identify(context),
    checkPin(context),
    validate(context),
    resolveTargets(context),
    judge(context),
    reread(context),
    dryRun ? undefined : keepAlive(context),
    guardSecrets(context),
    converse(context),
    stopLoop(),
    rewrite(context),
    limitRate(context),
    learn(context),
    dryRun ? wouldConfirm : confirm(context),
    judgeAgain(context),
  ].filter((stage) => stage !== undefined);
  const stages = [
    recordRefusals(context),
    needRedis(context),
    obeyPause(context),
    ...(dryRun ? deciding.map(overrule) : deciding),
    // The pause may have begun while the call waited for a person.
    obeyPause(context),
    mark(context),
    record(context),
    ...(dryRun ? [] : [screenResult(context), shapeTraffic(context), breakCircuit(context)]),
  ].filter((stage) => stage !== undefined);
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
