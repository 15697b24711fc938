// Replaces what a call names with what it touches, so that what runs is what was judged.
// In a home, for example, an area becomes the entities that are in it now.
import { withParams } from "../../../wire/compose.js";
import type { IdentifiedCall } from "../../call.js";
import type { JudgingDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function resolveTargets({
  adapter,
}: Pick<JudgingDeps, "adapter">): Stage<IdentifiedCall> | undefined {
  if (!adapter) {
    return undefined;
  }
  return async function resolveStage(call, next) {
    const { subject, outgoing } = call;
    const resolution = await adapter.resolve(subject);
    if (resolution?.kind === "refusal") {
      return resolution;
    }
    if (subject.kind !== "tool") {
      return next({ ...call, resolution });
    }
    const args = resolution?.assemble(resolution.parts.map((part) => part.arguments));
    const params = { ...outgoing.params, arguments: args ?? subject.arguments };
    return next({ ...call, resolution, outgoing: withParams(outgoing, params) });
  };
}
