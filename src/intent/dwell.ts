// The state that a conversation dwells in, and how it colours the next message.
import type { Label } from "./labels.js";
import type { IntentSettings } from "./settings.js";

export type Dwell =
  | { readonly name: "IDLE" }
  /** While an answer may be due, a "yes" or an "ok" is no filler. */
  | { readonly name: "INTENT"; readonly awaitsAnswer: boolean }
  /** `cooldown` more messages are suppressed, whatever they say. */
  | { readonly name: "HOSTILE"; readonly strikes: number; readonly cooldown: number }
  | { readonly name: "POST_RESET" };

export interface Step {
  readonly dwell: Dwell;
  /** What the message is treated as. */
  readonly label: Label;
}

export const IDLE: Dwell = { name: "IDLE" };

export function step(dwell: Dwell, label: Label, settings: Pick<IntentSettings, "cooldown">): Step {
  if (label === "HOSTILE") {
    // One outburst costs nothing further. Each repeat costs one message more.
    const earlier = dwell.name === "HOSTILE" ? dwell.strikes : 0;
    const cooldown = Math.min(earlier, settings.cooldown);
    return { dwell: { name: "HOSTILE", strikes: earlier + 1, cooldown }, label };
  }
  if (label === "TOPIC_RESET") {
    return { dwell: { name: "POST_RESET" }, label };
  }
  if (dwell.name === "HOSTILE" && dwell.cooldown > 0) {
    return { dwell: { ...dwell, cooldown: dwell.cooldown - 1 }, label: "HOSTILE" };
  }
  if (label === "REQUEST") {
    return { dwell: { name: "INTENT", awaitsAnswer: true }, label };
  }
  if (dwell.name === "INTENT" && dwell.awaitsAnswer) {
    return { dwell: { name: "INTENT", awaitsAnswer: false }, label: "REQUEST" };
  }
  return { dwell: IDLE, label };
}

/** Once the reply is known, there is no need to guess whether it asked for an answer. */
export function afterReply(dwell: Dwell, asksSomething: boolean): Dwell {
  const isTalking = dwell.name === "INTENT" || (dwell.name === "POST_RESET" && asksSomething);
  return isTalking ? { name: "INTENT", awaitsAnswer: asksSomething } : dwell;
}
