// Sends what the server says in answer to a call through the connection's message filter.
import type { DecidedCall } from "../../call.js";
import type { ConnectionDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function filterResult({ filter }: Pick<ConnectionDeps, "filter">): Stage<DecidedCall> {
  return function filterStage(call, next) {
    return filter.answerToCall(call, next);
  };
}
