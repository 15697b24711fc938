// Runs calls that share a key one at a time, in the order in which they came.
import { hash } from "node:crypto";
import { compilePath, findScalars } from "../../../policy/match/argument-path.js";
import type { DecidedCall } from "../../call.js";
import { inTurn } from "../../client/message-order.js";
import type { ConnectionDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function runSerially({
  server,
  stores,
}: Pick<ConnectionDeps, "server" | "stores">): Stage<DecidedCall> {
  return async function serialStage(call, next) {
    const keys = keysOf(call).map(
      (key) => `lock:${hash("sha256", JSON.stringify([server.identity, key]))}`,
    );
    if (keys.length === 0) {
      return next(call);
    }
    call.delivery.hasWaited = true;
    const ephemeral = await stores.ephemeral();
    return inTurn(call.sender.turn, () => ephemeral.withLock(keys, () => next(call)));
  };
}

/** Calls without the argument share a key, since a server may well give them one default. */
function keysOf(call: DecidedCall): string[] {
  const { traffic: { serial = false } = {}, arguments: args } = call.decision;
  if (serial === false) {
    return [];
  }
  const found = serial === true ? [] : findScalars(args, compilePath(serial));
  return found.length > 0 ? found.map(({ value }) => String(value)) : [""];
}
