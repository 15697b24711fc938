// Runs calls that share a key one at a time, in the order in which they came.
import { hash } from "node:crypto";
import { compilePath, findScalars } from "../../../policy/match/argument-path.js";
import { type Call, decisionOf, inTurn, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export function serialise({ server, stores }: Context): Stage {
  return async function serialStage(call, next) {
    const keys = keysOf(call).map(
      (key) => `lock:${hash("sha256", JSON.stringify([server.identity, key]))}`,
    );
    if (keys.length === 0) {
      return next(call);
    }
    call.hasWaited = true;
    const scratch = await stores.scratch();
    return inTurn(call, () => scratch.alone(keys, () => next(call)));
  };
}

/** Calls without the argument share a key, since a server may well give them one default. */
function keysOf(call: Call): string[] {
  const { traffic: { serial = false } = {}, arguments: args } = decisionOf(call);
  if (serial === false) {
    return [];
  }
  const found = serial === true ? [] : findScalars(args, compilePath(serial));
  return found.length > 0 ? found.map(({ value }) => String(value)) : [""];
}
