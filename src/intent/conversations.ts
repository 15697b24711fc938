// Classifies messages as turns of chats, whose states are stored so that they outlast the process.
import { adjustmentFor, type Chat, hear, parseChat, serialiseChat, teach } from "./chat.js";
import { afterReply, type ChatState, IDLE } from "./chat-state.js";
import { type Classification, type Classifier, classificationOf } from "./classifier.js";
import type { Label } from "./labels.js";
import { type Passage, type Reading, read } from "./reading.js";
import type { IntentSettings } from "./settings.js";
import type { Vector } from "./vector.js";

export interface ChatStore {
  get(id: string): Promise<string | undefined>;
  /** Reads and writes the state atomically. */
  update<T>(
    id: string,
    lifetimeMs: number,
    change: (state: string | undefined) => readonly [state: string, result: T],
  ): Promise<T>;
}

export interface Heard extends Classification {
  readonly state: ChatState["name"];
}

export class Conversations {
  readonly #classifier: Classifier;
  readonly #store: ChatStore;
  readonly #settings: IntentSettings;
  readonly #now: () => number;

  constructor(classifier: Classifier, store: ChatStore, settings: IntentSettings, now = Date.now) {
    this.#classifier = classifier;
    this.#store = store;
    this.#settings = settings;
    this.#now = now;
  }

  /** Classifies the next message of a chat, and advances the chat's state. */
  async hear(id: string, texts: readonly string[]): Promise<Heard> {
    const passage = await this.#classifier.passageOf(texts, this.#settings);
    return this.#change(id, (before) => {
      const { head } = this.#classifier;
      const { chat, reading, treatedAs } = hear(before, head, passage, this.#settings, this.#now());
      return [chat, { ...classificationOf(reading, passage, treatedAs), state: chat.dwell.name }];
    });
  }

  /** Reads a text in the light of what the chat was taught, and leaves the chat as it is. */
  async read(id: string, passage: Passage): Promise<Reading> {
    const chat = parseChat(await this.#store.get(id), this.#classifier.modelId);
    const adjustment = adjustmentFor(chat, this.#now());
    return read(this.#classifier.head, passage, this.#settings, { adjustment });
  }

  noteReply(id: string, asksSomething: boolean): Promise<void> {
    return this.#change(id, (chat) => [
      { ...chat, dwell: afterReply(chat.dwell, asksSomething) },
      undefined,
    ]);
  }

  /** Someone who was wrongly taken for hostile does not have to sit out a cooldown for it. */
  teach(id: string, vector: Vector, label: Label): Promise<void> {
    return this.#change(id, (chat) => {
      const dwell = chat.dwell.name === "HOSTILE" && label !== "HOSTILE" ? IDLE : chat.dwell;
      return [{ ...teach(chat, vector, label, this.#now()), dwell }, undefined];
    });
  }

  #change<T>(id: string, change: (chat: Chat) => readonly [Chat, T]): Promise<T> {
    return this.#store.update(id, this.#settings.expires, (stored) => {
      const [chat, result] = change(parseChat(stored, this.#classifier.modelId));
      return [serialiseChat(chat), result];
    });
  }
}
