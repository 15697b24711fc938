// The stages that shape traffic, in order. They are loaded when a call first needs one.
import { chain, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";
import { obeyPause } from "../pause.js";
import { cache } from "./cache.js";
import { noticeWrites } from "./cache-key.js";
import { enqueue } from "./enqueue.js";
import { merge } from "./merge.js";
import { retry } from "./retry.js";
import { serialise } from "./serialise.js";

export function trafficStages(context: Context): Stage {
  return chain([
    serialise(context),
    noticeWrites(context),
    cache(context),
    merge(context),
    enqueue(context),
    retry(context),
    // The pause may have begun while the call waited for its turn.
    obeyPause(context),
  ]);
}
