// Sends a call through the traffic stages, if the policy asks for any of them.
import { decisionOf, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export function shapeTraffic(context: Context): Stage {
  let loading: Promise<Stage> | undefined;
  return function trafficStage(call, next) {
    const { queue, sharesAnswers } = call.policy;
    if (!decisionOf(call).traffic && !queue && !sharesAnswers) {
      return next(call);
    }
    loading ??= import("../traffic/pipeline.js").then(({ trafficStages }) =>
      trafficStages(context),
    );
    return loading.then((stages) => stages(call, next));
  };
}
