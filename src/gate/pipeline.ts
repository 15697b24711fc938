// The way of a call: every stage, in order. Each phase takes only calls of the type before it.

import type { DecidedCall, IdentifiedCall, IncomingCall, JudgedCall } from "./call.js";
import type { ConnectionDeps, JudgingDeps } from "./deps.js";
import { type Next, Pipeline, type Stage } from "./stage.js";
import { requireApproval } from "./stages/decide/approval.js";
import { blockSecrets } from "./stages/decide/block-secrets.js";
import { gateConversation } from "./stages/decide/conversation.js";
import { judgeEmbeddedJson } from "./stages/decide/embedded-json.js";
import { judge, refuseProhibited } from "./stages/decide/judge.js";
import { keepAlive } from "./stages/decide/keep-alive.js";
import { learnFromApproval } from "./stages/decide/learn-from-approval.js";
import { limitRate } from "./stages/decide/rate-limit.js";
import { recordDecision } from "./stages/decide/record-decision.js";
import { refuseWriteBack } from "./stages/decide/refuse-write-back.js";
import { requireAmounts } from "./stages/decide/require-amounts.js";
import { rewrite } from "./stages/decide/rewrite.js";
import { runChecks } from "./stages/decide/run-checks.js";
import { setMarks } from "./stages/decide/set-marks.js";
import { stopLoop } from "./stages/decide/stop-loop.js";
import { circuitBreaker } from "./stages/dispatch/circuit-breaker.js";
import { filterResult } from "./stages/dispatch/filter-result.js";
import { forward } from "./stages/dispatch/forward.js";
import { recordOutcome } from "./stages/dispatch/record-outcome.js";
import { shapeTraffic } from "./stages/dispatch/shape-traffic.js";
import { overruledInDryRun } from "./stages/dry-run.js";
import { decideAgain } from "./stages/entry/decide-again.js";
import { recordRejection } from "./stages/entry/record-rejection.js";
import { reportCall } from "./stages/entry/report-call.js";
import { requireRedis } from "./stages/entry/require-redis.js";
import { checkPin } from "./stages/inspect/check-pin.js";
import { identify, requireListed } from "./stages/inspect/identify.js";
import { resolveTargets } from "./stages/inspect/resolve-targets.js";
import { validate } from "./stages/inspect/validate.js";
import { obeyPause } from "./stages/pause.js";

export function buildPipeline(deps: ConnectionDeps): Next<IncomingCall> {
  return Pipeline.of<IncomingCall>()
    .use(reportCall(deps), recordRejection(deps), decideAgain(deps))
    .use(requireRedis(deps), obeyPause(deps))
    .concat(inspect(deps))
    .concat(decide(deps))
    .concat(dispatch(deps))
    .endWith(forward(deps));
}

/** Finds out what the call is, and refuses one that is malformed. */
export function inspect(deps: JudgingDeps): Pipeline<IncomingCall, IdentifiedCall> {
  const checks: (Stage<IdentifiedCall> | undefined)[] = [
    requireListed(deps),
    checkPin(deps),
    validate(deps),
    resolveTargets(deps),
  ];
  return Pipeline.of<IncomingCall>()
    .advance(identify(deps))
    .use(...overruledInDryRun(checks, deps));
}

/** The first half of deciding. It changes no state, so `policy explain` runs it too. */
export function applyRules(deps: JudgingDeps): Pipeline<IdentifiedCall, JudgedCall> {
  const checks: (Stage<JudgedCall> | undefined)[] = [
    refuseProhibited(),
    judgeEmbeddedJson(deps),
    blockSecrets(),
    rewrite(deps),
    requireAmounts(),
  ];
  return Pipeline.of<IdentifiedCall>()
    .advance(judge(deps))
    .use(...overruledInDryRun(checks, deps));
}

/** Settles whether the call may run, and records that before it does. */
function decide(deps: ConnectionDeps): Pipeline<IdentifiedCall, DecidedCall> {
  const checks: (Stage<JudgedCall> | undefined)[] = [
    refuseWriteBack(deps),
    keepAlive(deps),
    gateConversation(deps),
    stopLoop(),
    limitRate(deps),
    runChecks(deps),
    learnFromApproval(deps),
    requireApproval(deps),
  ];
  return (
    applyRules(deps)
      .use(...overruledInDryRun(checks, deps))
      // A pause may have begun while the classifier or a store was at work.
      .use(obeyPause(deps), setMarks(deps))
      .advance(recordDecision(deps))
  );
}

/** Gets the call to its server, and the answer back to the client. */
function dispatch(deps: ConnectionDeps): Pipeline<DecidedCall, DecidedCall> {
  const stages = Pipeline.of<DecidedCall>().use(recordOutcome(deps), filterResult(deps));
  return deps.dryRun ? stages : stages.use(shapeTraffic(deps), circuitBreaker(deps));
}
