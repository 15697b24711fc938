// Tells when a send carries data that reached its command through a pipe or a substitution.
import { type Effect, hasTrait, withTrait } from "../effect.js";
import { UNKNOWN } from "../programs/invocation.js";
import type { Frame } from "./frame.js";
import { isKnown, type Value } from "./values.js";

/** A send that has one of these traits carries its command's arguments along. */
const CARRYING_TRAITS = ["payload", "query", "message"] as const;

/** Returns the effect of a command, with the trait `upload` if it sends such data. */
export function markUpload(effect: Effect, words: readonly Value[], frame: Frame): Effect {
  if (effect.verb !== "send") {
    return effect;
  }
  const data = words.filter(
    (word) =>
      word.origin === "data" ||
      (frame.holdsData === true && !isKnown(word)) ||
      isForeignToken(word, effect),
  );
  const isUpload = frame.stdin?.origin === "data" || carriesAny(effect, data);
  return isUpload ? withTrait(effect, "upload") : effect;
}

/** A token is meant for its own service's hosts. For any other, it is data that leaves. */
function isForeignToken({ issuer }: Value, { address = UNKNOWN }: Effect): boolean {
  if (issuer === undefined) {
    return false;
  }
  const host = address.replace(/^\w+:\/\/(?:[^/]*@)?|[/?#].*/gs, "");
  return !host.includes(issuer) && !host.includes(UNKNOWN);
}

/** Whether a send takes any of these words along, in its address, a header or its body. */
function carriesAny(send: Effect, words: readonly Value[]): boolean {
  const { address = "" } = send;
  // In `xargs curl < urls`, the data is where the request goes, and not something that it carries.
  if (words.length <= (address === UNKNOWN ? 1 : 0)) {
    return false;
  }
  const isInAddress = address.includes(UNKNOWN) && !address.startsWith(UNKNOWN);
  const isInHeader = /^https?:/.test(address);
  return isInAddress || isInHeader || CARRYING_TRAITS.some((trait) => hasTrait(send, trait));
}
