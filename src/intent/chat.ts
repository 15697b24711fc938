// What is remembered of one conversation: its state, its latest messages and what people taught it.
// It holds vectors and no text. Every function here is pure.
import * as z from "zod";
import { type ChatState, IDLE, transition } from "./chat-state.js";
import type { ChatAdjustment, Head } from "./head.js";
import { LABELS, type Label, perLabel } from "./labels.js";
import { type Passage, type Reading, read } from "./reading.js";
import type { IntentSettings } from "./settings.js";
import { dot, pack, unpack, type Vector } from "./vector.js";

export interface Chat {
  /** The id of the model that made the vectors. */
  readonly model: string;
  readonly lastHeard: number;
  readonly dwell: ChatState;
  readonly recent: readonly Vector[];
  readonly lessons: readonly Lesson[];
}

interface Lesson {
  readonly label: Label;
  readonly vector: Vector;
  readonly time: number;
}

const MAX_RECENT_MESSAGES = 8;
const MAX_LESSONS = 32;
const HALF_LIFE_MS = 7 * 24 * 3_600_000;
/**
 * The bias that lessons add, in logits. It can change a close decision on other text, but not a
 * clear one.
 */
const BIAS = { perLesson: 0.1, most: 0.5 };
const SAME_TEXT = 0.98;
/** All shipped models were distilled into one vector space, so their vectors can be compared. */
const SHIPPED_MODELS = ["17ab91a9a3e56743", "72f774618065a658"];

export function hear(
  chat: Chat,
  head: Head,
  passage: Passage,
  settings: IntentSettings,
  now: number,
): { chat: Chat; reading: Reading; treatedAs: Label } {
  const reading = read(head, passage, settings, {
    recent: chat.recent,
    adjustment: adjustmentFor(chat, now),
  });
  const before = now - chat.lastHeard > settings.calm ? IDLE : chat.dwell;
  const { dwell, label } = transition(before, reading.label, settings);
  const earlier = label === "TOPIC_RESET" ? [] : chat.recent;
  const said = reading.label === "REQUEST" && reading.telling ? [reading.telling.vector] : [];
  const recent = [...earlier, ...said].slice(-MAX_RECENT_MESSAGES);
  return { chat: { ...chat, lastHeard: now, dwell, recent }, reading, treatedAs: label };
}

/**
 * Adds a lesson. Call this only with a person's label, because a chat that learnt from its own
 * guesses would reinforce its mistakes.
 */
export function teach(chat: Chat, vector: Vector, label: Label, now: number): Chat {
  const others = chat.lessons.filter((lesson) => dot(lesson.vector, vector) < SAME_TEXT);
  return { ...chat, lessons: [...others, { label, vector, time: now }].slice(-MAX_LESSONS) };
}

export function adjustmentFor({ lessons }: Chat, now: number): ChatAdjustment {
  const prototypes = lessons.map(({ label, vector, time }) => {
    const freshness = 0.5 ** (Math.max(0, now - time) / HALF_LIFE_MS);
    return { label, vector, freshness, source: "chat" as const };
  });
  const bias = perLabel((label) => {
    const own = prototypes.filter((prototype) => prototype.label === label);
    return Math.min(
      BIAS.most,
      BIAS.perLesson * own.reduce((sum, { freshness }) => sum + freshness, 0),
    );
  });
  return { bias, prototypes };
}

const vector = z.string().transform(unpack);
const chatSchema = z.object({
  format: z.literal(1),
  model: z.string(),
  lastHeard: z.number(),
  dwell: z.discriminatedUnion("name", [
    z.object({ name: z.literal(["IDLE", "POST_RESET"]) }),
    z.object({ name: z.literal("INTENT"), awaitsAnswer: z.boolean() }),
    z.object({ name: z.literal("HOSTILE"), strikes: z.int(), cooldown: z.int() }),
  ]),
  recent: z.array(vector),
  lessons: z.array(z.object({ label: z.enum(LABELS), vector, time: z.number() })),
});

/** A chat starts afresh without a stored state. Under another model, only its vectors are lost. */
export function parseChat(stored: string | undefined, model: string): Chat {
  const fresh = { model, lastHeard: 0, dwell: IDLE, recent: [], lessons: [] };
  const { data } = chatSchema.safeParse(JSON.parse(stored ?? "null"));
  if (!data) {
    return fresh;
  }
  const isComparable =
    data.model === model || [data.model, model].every((id) => SHIPPED_MODELS.includes(id));
  return isComparable
    ? { ...data, model }
    : { ...fresh, lastHeard: data.lastHeard, dwell: data.dwell };
}

export function serialiseChat(chat: Chat): string {
  return JSON.stringify({ format: 1, ...chat }, (_, value) =>
    value instanceof Float32Array ? pack(value) : value,
  );
}
