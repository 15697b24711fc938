// The shipped classifier, and the two baselines that it is held against.
import { Classifier } from "../../src/intent/classifier.js";
import { Embedder } from "../../src/intent/embedder.js";
import type { Example } from "../../src/intent/examples.js";
import { shippedExamples } from "../../src/intent/head-store.js";
import type { Label } from "../../src/intent/labels.js";
import { read } from "../../src/intent/reading.js";
import { fitRegression, type Sample } from "../../src/intent/regression.js";
import { settingsWith } from "../../src/intent/settings.js";
import { normalizeText, windowsOf } from "../../src/intent/windows.js";

export interface Guess {
  readonly label: Label;
  readonly hostile: number;
}

export type Contender = (text: string) => Promise<Guess>;

export async function shipped(model: string, home: string): Promise<Contender> {
  const classifier = await Classifier.load({ model, home });
  return async (text) => {
    const { label, probabilities } = await classifier.classify(text);
    return { label, hostile: probabilities.HOSTILE };
  };
}

export const alwaysRequest: Contender = async () => ({ label: "REQUEST", hostile: 0 });

/** Fitted on the same labelled rows as the shipped model, and read with the same windows and gate. */
export async function minilmWithRegression(
  folder: string,
  rows: readonly Example[],
): Promise<Contender> {
  const embedder = await Embedder.load(folder);
  const samples: Sample[] = [];
  for (const { text, label } of [...rows, ...shippedExamples()]) {
    samples.push({ label, weight: 1, vector: await embedder.embed(normalizeText(text)) });
  }
  const head = { ...(await fitRegression(samples, undefined)), prototypes: [] };
  const settings = settingsWith();
  return async (whole) => {
    const windows = [];
    for (const text of windowsOf([whole], settings.windows).texts) {
      windows.push({ text, vector: await embedder.embed(text) });
    }
    const { label, probabilities } = read(head, { windows, isPartial: false }, settings);
    return { label, hostile: probabilities.HOSTILE };
  };
}
