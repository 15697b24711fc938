// Answers the questions that rules ask about the meaning of a call's text.
import type { Reading } from "../../intent/reading.js";
import type { JsonObject } from "../../json/value.js";
import type { Finding } from "../../policy/evaluate/escalate.js";
import { toTristate } from "../../policy/match/tristate.js";
import type { Policy } from "../../policy/policy.js";
import type { MeaningProbe } from "../../policy/probe.js";
import { StoreError } from "../../store/database.js";
import { messageOf } from "../../text/failure.js";
import type { ClassifierLoader, LoadedClassifier } from "./classifier-loader.js";

export interface ProbeContext {
  readonly classifier: ClassifierLoader;
  readonly policy: Policy;
  /** The chat whose lessons apply. */
  readonly chat: string;
  readonly onReading: (reading: Reading) => void;
  readonly warn: (message: string) => void;
}

const TOO_LONG = "The text is too long to be read in full. Send it in smaller parts.";

/** Whatever can't be told is a "maybe", so a rule applies when the model that it needs is broken. */
export async function probeText(
  probe: MeaningProbe,
  args: JsonObject,
  context: ProbeContext,
): Promise<Finding> {
  const texts = probe.textsIn(args);
  if (texts.length === 0) {
    return { fit: "no" };
  }
  try {
    const loaded = await context.classifier.load(context.policy);
    const { holds, isPartial } = await examine(probe, texts, loaded, context);
    const isOpen = !holds && isPartial && probe.unread === "match";
    return isOpen ? { fit: "maybe", doubt: TOO_LONG } : { fit: toTristate(holds) };
  } catch (error) {
    if (error instanceof StoreError) {
      throw error;
    }
    context.warn(messageOf(error));
    return { fit: "maybe", doubt: `The rule needs the classifier, and ${messageOf(error)}` };
  }
}

async function examine(
  probe: MeaningProbe,
  texts: readonly string[],
  { classifier, conversations, settings }: LoadedClassifier,
  { chat, onReading }: ProbeContext,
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
