// The state machine of a conversation. Its state changes how the next message is treated.
import type { Label } from "./labels.js";
import type { IntentSettings } from "./settings.js";

export type ChatState =
  | { readonly name: "IDLE" }
  /** While an answer is awaited, a "yes" or an "ok" counts as a request rather than as a filler. */
  | { readonly name: "INTENT"; readonly awaitsAnswer: boolean }
  /** `cooldown` more messages are suppressed, whatever they say. */
  | { readonly name: "HOSTILE"; readonly strikes: number; readonly cooldown: number }
  | { readonly name: "POST_RESET" };

export interface Transition {
  readonly dwell: ChatState;
  /** What the message is treated as. */
  readonly label: Label;
}

export const IDLE: ChatState = { name: "IDLE" };

export function transition(
  dwell: ChatState,
  label: Label,
  settings: Pick<IntentSettings, "cooldown">,
): Transition {
  if (label === "HOSTILE") {
    // The first hostile message brings no cooldown. Each further one makes it a message longer.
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
export function afterReply(dwell: ChatState, asksSomething: boolean): ChatState {
  const isTalking = dwell.name === "INTENT" || (dwell.name === "POST_RESET" && asksSomething);
  return isTalking ? { name: "INTENT", awaitsAnswer: asksSomething } : dwell;
}
