// Keeps calls from a server that keeps failing.
import { healthOf, openCircuit } from "../../../upstream/breaker.js";
import type { Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export function breakCircuit({ server }: Context): Stage {
  return async function breakerStage(call, next) {
    if (server.adapter?.isLocal(call.subject)) {
      return next(call);
    }
    if (call.outage) {
      return call.outage;
    }
    const admission = server.breaker.admit(call.policy.breaker);
    if (!admission.admitted) {
      return openCircuit(admission.retryAfterMs);
    }
    const answer = await next(call);
    admission.report(healthOf(answer));
    return answer;
  };
}
