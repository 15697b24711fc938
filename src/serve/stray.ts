// A call that belongs to none of the servers reaches no pipeline, and is accounted for here.
import { randomUUID } from "node:crypto";
import { maskText } from "../audit/mask.js";
import type { CallReport } from "../gate/events.js";
import type { Gate } from "../gate/gate.js";
import { objectAt } from "../json/value.js";
import { shorten } from "../text/visible.js";
import { CALL_METHODS } from "../wire/ambiguity.js";
import type { Request } from "../wire/message.js";

const NO_SERVER = "(none)";

export function recordStray(
  gate: Gate,
  { method, params }: Request,
  user: string | undefined,
): void {
  if (!CALL_METHODS.has(method)) {
    return;
  }
  const id = randomUUID();
  const name = shorten(maskText(String(params.name ?? params.uri), gate.policy.secrets), 2048);
  const facts = { user, method, server: NO_SERVER, verdict: "invalid_arguments" };
  const report: CallReport = {
    ...facts,
    id,
    name,
    isListed: false,
    failure: "validation",
    latencyMs: 0,
    retries: 0,
  };
  gate.shared.log.appendSoon({ ...facts, kind: "decision", call: id, tool: name });
  gate.emit("call", {
    id,
    meta: objectAt(params, "_meta"),
    carry: () => undefined,
    ended: Promise.resolve(report),
  });
}
