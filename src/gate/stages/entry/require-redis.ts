// Refuses every call while replicas can't reach Redis, and so can't act as one.
import type { IncomingCall } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function requireRedis({
  stores,
}: Pick<GateDeps, "stores">): Stage<IncomingCall> | undefined {
  const { redis } = stores;
  if (!redis) {
    return undefined;
  }
  return async function redisStage(call, next) {
    await (await redis()).check();
    return next(call);
  };
}
