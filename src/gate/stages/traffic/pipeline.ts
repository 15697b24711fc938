// The stages that shape traffic, in order. They are part of dispatching a call.
import type { DecidedCall } from "../../call.js";
import type { ConnectionDeps } from "../../deps.js";
import { Pipeline } from "../../stage.js";
import { obeyPause } from "../pause.js";
import { cache } from "./cache.js";
import { assignCacheKey } from "./cache-key.js";
import { enqueue } from "./enqueue.js";
import { merge } from "./merge.js";
import { retry } from "./retry.js";
import { runSerially } from "./run-serially.js";

export type TrafficDeps = Pick<
  ConnectionDeps,
  "server" | "client" | "stores" | "warn" | "closing" | "closed"
>;

export function traffic(deps: TrafficDeps): Pipeline<DecidedCall, DecidedCall> {
  return Pipeline.of<DecidedCall>().use(
    runSerially(deps),
    assignCacheKey(deps),
    cache(deps),
    merge(deps),
    enqueue(deps),
    retry(deps),
    // A pause may have begun while the call waited for its turn.
    obeyPause(deps),
  );
}
