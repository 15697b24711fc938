// Refits the head on a user's examples, and measures what that did.
import type { Classifier } from "./classifier.js";
import { type Example, ExamplesError, MOST_EXAMPLES } from "./examples.js";
import type { Head } from "./head.js";
import { type HeadStore, shippedExamples } from "./head-store.js";
import { read } from "./reading.js";
import { isRight } from "./regression.js";
import type { IntentSettings } from "./settings.js";

export interface Accuracy {
  readonly examples: number;
  readonly before: number;
  readonly after: number;
}

export interface Trained {
  /** How many examples the user has now. */
  readonly examples: number;
  /**
   * The accuracy on the user's new examples. With `heldOut`, the measured head was not fitted on
   * them.
   */
  readonly yours: Accuracy & { readonly heldOut: boolean };
  readonly shipped: Accuracy;
}

const MIN_TO_HOLD_OUT = 20;

export async function train(
  { heads, head: before }: Classifier,
  added: readonly Example[],
  settings: IntentSettings,
  onProgress: (done: number, total: number) => void,
): Promise<Trained> {
  // A later label for the same text replaces the earlier one.
  const byText = (examples: readonly Example[]): Example[] => [
    ...new Map(examples.map((example) => [example.text, example])).values(),
  ];
  const all = byText([...heads.userExamples(), ...added]);
  if (all.length > MOST_EXAMPLES) {
    throw new ExamplesError(
      `that would make ${all.length} examples, over the limit of ${MOST_EXAMPLES}.`,
    );
  }
  const fresh = byText(added);
  const heldOut = fresh.length >= MIN_TO_HOLD_OUT;
  const tested = new Set(heldOut ? fresh.filter((_, at) => at % 5 === 2) : fresh);
  const total = heads.stepsFor(all, heldOut ? 2 : 1);
  let done = 0;
  heads.onStep = () => onProgress(Math.min(++done, total), total);

  const after = await heads.fit(all);
  const evaluated = heldOut
    ? await heads.fit(all.filter((example) => !tested.has(example)))
    : after;
  const compare = async (examples: readonly Example[], head: Head): Promise<Accuracy> => ({
    examples: examples.length,
    before: await accuracyOf(before, examples, heads, settings),
    after: await accuracyOf(head, examples, heads, settings),
  });
  const yours = { ...(await compare([...tested], evaluated)), heldOut };
  const shipped = await compare(shippedExamples(), after);
  heads.save(all, after);
  return { examples: all.length, yours, shipped };
}

async function accuracyOf(
  head: Head,
  examples: readonly Example[],
  heads: HeadStore,
  settings: IntentSettings,
): Promise<number> {
  let right = 0;
  for (const { text, label } of examples) {
    const windows = [{ text, vector: await heads.vectorOf(text) }];
    right += Number(isRight(read(head, { windows, isPartial: false }, settings).label, label));
  }
  return right / examples.length;
}
