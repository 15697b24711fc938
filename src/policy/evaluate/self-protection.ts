// Detects calls that touch gatekeeper's own state or policy files. No policy can allow them.
import { type Effect, hasTrait } from "../../effects/effect.js";
import type { CallView } from "../match/call-view.js";
import { takesFolderAlong } from "../match/effect-selectors.js";
import type { Ground } from "./grounds.js";

const SELF_PROTECTION: Ground = {
  tier: "prohibited",
  rule: "gatekeeper-files",
  reason: "gatekeeper's own state and policy are left to a person.",
};

export function protectOwnFiles(
  { effects, paths }: CallView,
  policyFiles: readonly string[],
): Ground[] {
  function touchesOwnFiles(effect: Effect): boolean {
    const readings = paths.readEffect(effect);
    if (!readings) {
      return false;
    }
    const own = [...paths.filesystem.reserved, ...policyFiles];
    return (
      paths.isInside(readings, own) !== "no" ||
      (takesFolderAlong(effect) && paths.mayAffectViaParent(readings, own)) ||
      // Once their folder has another name, the files could be edited and then moved back.
      (hasTrait(effect, "move") && paths.contains(readings, own) !== "no")
    );
  }
  return effects.filter(touchesOwnFiles).map((effect) => ({ ...SELF_PROTECTION, effect }));
}
