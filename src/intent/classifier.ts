// The classifier: a loaded model and its head.
import { resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { messageOf } from "../text/failure.js";
import { Embedder } from "./embedder.js";
import type { Head, Nearest } from "./head.js";
import { HeadStore, SHIPPED_MODEL } from "./head-store.js";
import { ACTIONS, type Action, type Label, type PerLabel } from "./labels.js";
import { ModelError } from "./model-folder.js";
import { type Passage, type Reading, read, type Scores, type Window } from "./reading.js";
import { type IntentSettings, settingsWith } from "./settings.js";
import { dot, type Vector } from "./vector.js";
import { normalizeText, windowsOf } from "./windows.js";

export interface ClassifierOptions {
  /** A sentence-transformers folder with an ONNX file. Default: the model that ships. */
  readonly model?: string;
  /** The state folder, with what `gatekeeper train` has learnt. */
  readonly home: string;
}

export interface Classification {
  /** The label of the text alone, whatever came before it. */
  readonly label: Label;
  /** What to do with the text. In a chat, this also depends on the earlier messages. */
  readonly action: Action;
  readonly confidence: number;
  readonly probabilities: PerLabel;
  readonly scores: Scores;
  readonly nearest: Nearest | undefined;
  /** The text was too long, and its middle was not read. */
  readonly partial: boolean;
}

const MAX_CACHED = 1024;
/** The model runs on the main thread, so it yields to the event loop this often. */
const YIELD_EVERY_MS = 4;

export class Classifier {
  readonly heads: HeadStore;
  readonly head: Head;
  readonly #embedder: Embedder;
  readonly #folder: string;
  readonly #cache = new Map<string, Vector>();

  private constructor(folder: string, embedder: Embedder, heads: HeadStore, head: Head) {
    this.#folder = folder;
    this.#embedder = embedder;
    this.heads = heads;
    this.head = head;
  }

  /** Rejects with a `ModelError`. A model without a head of its own gets one fitted, once. */
  static async load({ model = SHIPPED_MODEL, home }: ClassifierOptions): Promise<Classifier> {
    const folder = resolve(model);
    try {
      const embedder = await Embedder.load(folder);
      const heads = new HeadStore(embedder, folder, home);
      return new Classifier(folder, embedder, heads, await heads.current());
    } catch (error) {
      throw new ModelError(folder, messageOf(error));
    }
  }

  get modelId(): string {
    return this.#embedder.id;
  }

  async classify(text: string, overrides?: Partial<IntentSettings>): Promise<Classification> {
    const settings = settingsWith(overrides);
    const passage = await this.passageOf([text], settings);
    return classificationOf(read(this.head, passage, settings), passage);
  }

  async passageOf(texts: readonly string[], settings: IntentSettings): Promise<Passage> {
    const cut = windowsOf(texts, settings.windows);
    const windows: Window[] = [];
    let lastYield = performance.now();
    for (const text of cut.texts) {
      windows.push({ text, vector: await this.#embed(text) });
      if (performance.now() - lastYield > YIELD_EVERY_MS) {
        await nextTurn();
        lastYield = performance.now();
      }
    }
    return { windows, isPartial: cut.isPartial };
  }

  /** The cosine between the phrase and the window that is most like it. */
  async similarity({ windows }: Passage, phrase: string): Promise<number> {
    const wanted = await this.#embed(normalizeText(phrase));
    return Math.max(-1, ...windows.map(({ vector }) => dot(vector, wanted)));
  }

  async #embed(text: string): Promise<Vector> {
    const vector =
      this.#cache.get(text) ??
      (await this.#embedder.embed(text).catch((error: unknown) => {
        throw new ModelError(this.#folder, messageOf(error));
      }));
    if (this.#cache.size >= MAX_CACHED) {
      this.#cache.clear();
    }
    this.#cache.set(text, vector);
    return vector;
  }
}

export function classificationOf(
  { label, confidence, probabilities, scores, nearest }: Reading,
  { isPartial }: Passage,
  treatedAs: Label = label,
): Classification {
  return {
    label,
    action: ACTIONS[treatedAs],
    confidence,
    probabilities,
    scores,
    nearest,
    partial: isPartial,
  };
}
