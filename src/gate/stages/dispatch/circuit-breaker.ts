// Refuses calls while the server is failing, and reports how each forwarded call went.
import type { DecidedCall } from "../../call.js";
import type { ConnectionDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function circuitBreaker({
  server: { breaker, adapter },
}: Pick<ConnectionDeps, "server">): Stage<DecidedCall> {
  return function breakerStage(call, next) {
    if (adapter?.isLocal(call.subject)) {
      return next(call);
    }
    // A call that was judged by an old list of tools may be served from the cache, but never sent.
    return call.lookup.failure ?? breaker.run(call.policy.breaker, () => next(call));
  };
}
