// Tells a client that takes progress that a slow call is still under way.
import { valueAt } from "../../../json/value.js";
import { amountOf } from "../../../policy/traffic.js";
import type { JudgedCall } from "../../call.js";
import type { ConnectionDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function keepAlive({
  progress,
  dryRun,
}: Pick<ConnectionDeps, "progress" | "dryRun">): Stage<JudgedCall> | undefined {
  if (dryRun) {
    return undefined;
  }
  return function keepAliveStage(call, next) {
    const { traffic } = call.decision;
    const token = traffic && valueAt(call.request.params, "_meta", "progressToken");
    if (token === undefined) {
      return next(call);
    }
    // A retry counts its progress from the start again, so this is needed even with no keep-alive.
    const stop = progress.watch(token, amountOf(traffic?.keepAlive), call.sender.send);
    return next(call).finally(stop);
  };
}
