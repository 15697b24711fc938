// Refuses every call while replicas can't reach Redis, and so can't act as one.
import type { Stage } from "../call.js";
import type { Context } from "../deps.js";

export function needRedis({ stores: { redis } }: Context): Stage | undefined {
  if (!redis) {
    return undefined;
  }
  return async function redisStage(call, next) {
    await (await redis()).check();
    return next(call);
  };
}
