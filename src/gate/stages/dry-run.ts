// In a dry run, a stage's refusal is noted for the log and the call goes on.
import type { IncomingCall } from "../call.js";
import type { GateDeps } from "../deps.js";
import type { Stage } from "../stage.js";

export function overruledInDryRun<Call extends IncomingCall>(
  stages: readonly (Stage<Call> | undefined)[],
  { dryRun }: Pick<GateDeps, "dryRun">,
): readonly (Stage<Call> | undefined)[] {
  return dryRun ? stages.map((stage) => stage && overrule(stage)) : stages;
}

function overrule<Call extends IncomingCall>(stage: Stage<Call>): Stage<Call> {
  return async function overruledStage(call, next) {
    let wasHandedOn = false;
    const answer = await stage(call, (handedOn) => {
      wasHandedOn = true;
      return next(handedOn);
    });
    if (wasHandedOn || answer.kind !== "refusal") {
      return answer;
    }
    call.trace.overruled ??= answer;
    return next(call);
  };
}
