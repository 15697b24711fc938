// The way of a call: every stage, in order.

import { compose, type Next, type Stage } from "./call.js";
import type { Context } from "./deps.js";
import { confirm, wouldConfirm } from "./stages/decide/approval.js";
import { guardSecrets } from "./stages/decide/block-secrets.js";
import { converse } from "./stages/decide/conversation.js";
import { reread } from "./stages/decide/embedded-json.js";
import { judge, judgeAgain } from "./stages/decide/judge.js";
import { keepAlive } from "./stages/decide/keep-alive.js";
import { learn } from "./stages/decide/learn.js";
import { mark } from "./stages/decide/mark.js";
import { limitRate } from "./stages/decide/rate-limit.js";
import { record, recordRefusals } from "./stages/decide/record-decision.js";
import { rewrite } from "./stages/decide/rewrite.js";
import { stopLoop } from "./stages/decide/stop-loop.js";
import { breakCircuit } from "./stages/dispatch/circuit-breaker.js";
import { screenResult } from "./stages/dispatch/filter-result.js";
import { forward } from "./stages/dispatch/forward.js";
import { shapeTraffic } from "./stages/dispatch/shape-traffic.js";
import { checkPin } from "./stages/inspect/check-pin.js";
import { identify } from "./stages/inspect/identify.js";
import { resolveTargets } from "./stages/inspect/resolve-targets.js";
import { validate } from "./stages/inspect/validate.js";
import { obeyPause } from "./stages/pause.js";
import { needRedis } from "./stages/require-redis.js";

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
