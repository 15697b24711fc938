// Answers the questions that rules ask about the meaning of a call's text.
import type { Reading } from "../../intent/reading.js";
import type { JsonObject } from "../../json/value.js";
import type { Finding } from "../../policy/evaluate/escalate.js";
import { fitOf } from "../../policy/match/tristate.js";
import type { Policy } from "../../policy/policy.js";
import type { MeaningProbe } from "../../policy/probe.js";
import { StoreError } from "../../store/database.js";
import { messageOf } from "../../text/failure.js";
import type { ClassifierLoader, Listener } from "./classifier-loader.js";

export interface Probing {
  readonly intent: ClassifierLoader;
  readonly policy: Policy;
  /** The chat whose lessons apply. */
  readonly chat: string;
  readonly onReading: (reading: Reading) => void;
  readonly warn: (message: string) => void;
}

const TOO_LONG = "The text is too long to be read in full. Send it in smaller parts.";

/** What can't be told is "maybe", so a rule that needs a broken model applies. */
export async function probeText(
  probe: MeaningProbe,
  args: JsonObject,
  probing: Probing,
): Promise<Finding> {
  const texts = probe.textsIn(args);
  if (texts.length === 0) {
    return { fit: "no" };
  }
  try {
    const listener = await probing.intent.listenerFor(probing.policy);
    const { holds, isPartial } = await examine(probe, texts, listener, probing);
    const isOpen = !holds && isPartial && probe.unread === "match";
    return isOpen ? { fit: "maybe", doubt: TOO_LONG } : { fit: fitOf(holds) };
  } catch (error) {
    if (error instanceof StoreError) {
      throw error;
    }
    probing.warn(messageOf(error));
    return { fit: "maybe", doubt: `The rule needs the classifier, and ${messageOf(error)}` };
  }
}

async function examine(
  probe: MeaningProbe,
  texts: readonly string[],
  { classifier, conversations, settings }: Listener,
  { chat, onReading }: Probing,
): Promise<{ holds: boolean; isPartial: boolean }> {
  const passage = await classifier.passageOf(texts, settings);
  const { isPartial } = passage;
  if (probe.kind === "intent") {
    const reading = await conversations.read(chat, passage);
    onReading(reading);
    return { holds: probe.labels.includes(reading.label), isPartial };
  }
  let best = -1;
  for (const phrase of probe.phrases) {
    best = Math.max(best, await classifier.similarity(passage, phrase));
  }
  const resembles = best >= (probe.similarity ?? settings.resembles);
  return { holds: resembles !== probe.isNegated, isPartial };
}
