// Joins a call's attachments to its recipients, since a rule sees only one effect at a time.
import { type Effect, hasTrait } from "../effect.js";

/** If the call names who gets its files, the trait `upload` moves from the files to those people. */
export function withAttachmentsAddressed(effects: Effect[]): Effect[] {
  if (!effects.some(isAttachment) || !effects.some(isAddressed)) {
    return effects;
  }
  return effects.map((effect) => {
    const others = effect.traits?.filter((trait) => trait !== "upload") ?? [];
    if (isAddressed(effect)) {
      return { ...effect, traits: [...others, "upload"] };
    }
    return isAttachment(effect) ? { ...effect, traits: others } : effect;
  });
}

function isAttachment(effect: Effect): boolean {
  return effect.verb === "read" && hasTrait(effect, "upload");
}

function isAddressed({ verb, recipient }: Effect): boolean {
  return verb === "send" && recipient !== undefined;
}
