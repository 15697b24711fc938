// Loads the classifier when a rule first needs it, and again when its model or examples change.
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Classifier } from "../../intent/classifier.js";
import type { ChatStore, Conversations } from "../../intent/conversations.js";
import { type IntentSettings, settingsWith } from "../../intent/settings.js";
import type { Policy } from "../../policy/policy.js";

export interface LoadedClassifier {
  readonly classifier: Classifier;
  readonly conversations: Conversations;
  readonly settings: IntentSettings;
}

/** A model that failed to load is not tried again for every call. */
const RETRY_AFTER_MS = 5000;

export class ClassifierLoader {
  readonly #home: string;
  readonly #chats: ChatStore;
  #loaded: { readonly key: string; readonly classifier: Promise<Classifier> } | undefined;

  constructor(home: string, chats: ChatStore) {
    this.#home = home;
    this.#chats = chats;
  }

  /** Rejects with a `ModelError`. */
  async load({
    classifier: { model, ...overrides },
  }: Pick<Policy, "classifier">): Promise<LoadedClassifier> {
    const examples = statSync(join(this.#home, "intent/examples.jsonl"), { throwIfNoEntry: false });
    const key = JSON.stringify([model, examples?.mtimeMs]);
    if (this.#loaded?.key !== key) {
      this.#loaded = { key, classifier: this.#loadModel(model) };
    }
    const classifier = await this.#loaded.classifier;
    const { Conversations } = await import("../../intent/conversations.js");
    const settings = settingsWith(overrides);
    return {
      classifier,
      settings,
      conversations: new Conversations(classifier, this.#chats, settings),
    };
  }

  async #loadModel(model: string | undefined): Promise<Classifier> {
    const { Classifier } = await import("../../intent/classifier.js");
    return Classifier.load({ model, home: this.#home }).catch((error: unknown) => {
      setTimeout(() => (this.#loaded = undefined), RETRY_AFTER_MS).unref();
      throw error;
    });
  }
}
