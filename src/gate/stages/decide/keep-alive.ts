// Tells a client that takes progress that a slow call is still under way.
import { valueAt } from "../../../json/value.js";
import { amountOf } from "../../../policy/traffic.js";
import { decisionOf, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export function keepAlive({ progress }: Context): Stage {
  return function keepAliveStage(call, next) {
    const { traffic } = decisionOf(call);
    const token = traffic && valueAt(call.request.params, "_meta", "progressToken");
    if (token === undefined) {
      return next(call);
    }
    // A retry counts from the start again, so progress is watched even without a keep-alive.
    const end = progress.watch(token, amountOf(traffic?.keepAlive), call.toClient);
    return next(call).finally(end);
  };
}
