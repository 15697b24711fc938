// Joins a call's attachments to its recipients, since a rule sees only one effect at a time.
import { type Effect, hasTrait, withTrait } from "../effect.js";

/** If the call names who gets its files, the trait `upload` moves from the files to those people. */
export function withAttachmentsAddressed(effects: Effect[]): Effect[] {
  if (!effects.some(isAttachment) || !effects.some(isAddressed)) {
    return effects;
  }
  return effects.map((effect) => {
    if (isAttachment(effect)) {
      return { ...effect, traits: effect.traits?.filter((trait) => trait !== "upload") };
    }
    return isAddressed(effect) ? withTrait(effect, "upload") : effect;
  });
}

function isAttachment(effect: Effect): boolean {
  return effect.verb === "read" && hasTrait(effect, "upload");
}

function isAddressed({ verb, recipient }: Effect): boolean {
  return verb === "send" && recipient !== undefined;
}
