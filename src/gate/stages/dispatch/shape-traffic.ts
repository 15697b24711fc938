// Sends a call through the traffic stages, which are loaded only when a policy asks for one of them.
import type { DecidedCall } from "../../call.js";
import type { Next, Stage } from "../../stage.js";
import type { TrafficDeps } from "../traffic/pipeline.js";

export function shapeTraffic(deps: TrafficDeps): Stage<DecidedCall> {
  let loading: Promise<Next<DecidedCall>> | undefined;
  return function trafficStage(call, next) {
    const { queue, sharesAnswers } = call.policy;
    if (!call.decision.traffic && !queue && !sharesAnswers) {
      return next(call);
    }
    loading ??= import("../traffic/pipeline.js").then(({ traffic }) => traffic(deps).endWith(next));
    return loading.then((shape) => shape(call));
  };
}
