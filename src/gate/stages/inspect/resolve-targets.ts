// Replaces what a call names with what it touches, so that what runs is what was judged.
import { withParams } from "../../../wire/compose.js";
import type { Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export function resolveTargets({ server: { adapter } }: Context): Stage | undefined {
  if (!adapter) {
    return undefined;
  }
  return async function resolveStage(call, next) {
    const resolution = await adapter.resolve(call.subject);
    if (resolution?.kind === "refusal") {
      return resolution;
    }
    call.resolution = resolution;
    if (call.subject.kind === "tool") {
      const args = resolution?.assemble(resolution.parts.map((part) => part.arguments));
      const params = { ...call.outgoing.params, arguments: args ?? call.subject.arguments };
      call.outgoing = withParams(call.outgoing, params);
    }
    return next(call);
  };
}
