// Fits and calibrates multinomial logistic regression.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { ExampleLabel } from "./examples.js";
import { logitsOf, type Regression, softmax } from "./head.js";
import { LABELS } from "./labels.js";
import { addScaled, type Vector } from "./vector.js";

export interface Sample {
  readonly vector: Vector;
  readonly label: ExampleLabel;
  readonly weight: number;
}

/** A head that starts from a fitted one has less far to go. */
export const STEPS = { fit: 200, refit: 50 };

const RATE = 0.25;
/** The strength of the penalty that draws each weight towards its starting value. */
const L2_PENALTY = 2e-5;
const SCALES = [0.5, 0.7, 0.85, 1, 1.2, 1.4, 1.7, 2];

/**
 * Starts from `prior` and stays near it, which keeps what it learnt from rows that are not here.
 * Without one, every label counts alike and the result is calibrated on one sample in five.
 */
export async function fitRegression(
  samples: readonly Sample[],
  prior: Regression | undefined,
  onStep: () => void = () => undefined,
): Promise<Regression> {
  if (prior) {
    return descend(samples, prior, STEPS.refit, onStep);
  }
  const width = samples[0]?.vector.length ?? 0;
  const zero = { weights: LABELS.map(() => new Float32Array(width)), bias: LABELS.map(() => 0) };
  const shown = balanced(samples.filter((_, at) => at % 5 !== 0));
  const fitted = await descend(shown, zero, STEPS.fit, onStep);
  const kept = samples.filter((_, at) => at % 5 === 0);
  const candidates = SCALES.map((scale) => scaled(fitted, scale));
  const losses = candidates.map((candidate) => lossOf(candidate, kept));
  return candidates[losses.indexOf(Math.min(...losses))] ?? fitted;
}

/** Runs Adam on the whole set at each step. The bias is the last column. */
async function descend(
  samples: readonly Sample[],
  start: Regression,
  steps: number,
  onStep: () => void,
): Promise<Regression> {
  const origin = start.weights.map((row, label) => [...row, start.bias[label] ?? 0]);
  const rows = origin.map((row) =>
    row.map((value) => ({ value, from: value, mean: 0, square: 0 })),
  );
  let current = start;
  for (let step = 1; step <= steps; step++) {
    const gradients = gradientsAt(current, samples);
    const rate = RATE * (1 - step / (steps + 1));
    for (const [label, row] of rows.entries()) {
      for (const [at, weight] of row.entries()) {
        const gradient = (gradients[label]?.[at] ?? 0) + L2_PENALTY * (weight.value - weight.from);
        weight.mean = 0.9 * weight.mean + 0.1 * gradient;
        weight.square = 0.99 * weight.square + 0.01 * gradient ** 2;
        weight.value -= (rate * weight.mean) / (Math.sqrt(weight.square) + 1e-8);
      }
    }
    const values = rows.map((row) => row.map(({ value }) => value));
    current = {
      weights: values.map((row) => Float32Array.from(row.slice(0, -1))),
      bias: values.map((row) => row.at(-1) ?? 0),
    };
    onStep();
    await nextTurn();
  }
  return current;
}

function gradientsAt(regression: Regression, samples: readonly Sample[]): Float64Array[] {
  const total = samples.reduce((sum, { weight }) => sum + weight, 0);
  const gradients = regression.weights.map((row) => new Float64Array(row.length + 1));
  for (const { vector, label, weight } of samples) {
    const guess = softmax(logitsOf(regression, vector));
    const right = rightShares(guess, label);
    const rightSum = right.reduce((sum, share) => sum + share) || 1;
    for (const [at, gradient] of gradients.entries()) {
      const error = (weight / total) * ((guess[at] ?? 0) - (right[at] ?? 0) / rightSum);
      addScaled(gradient, error, vector);
      gradient[vector.length] = (gradient[vector.length] ?? 0) + error;
    }
  }
  return gradients;
}

/** Returns the predicted probabilities with those of the wrong labels left out. */
function rightShares(guess: readonly number[], wanted: ExampleLabel): number[] {
  return LABELS.map((label, at) => (isRight(label, wanted) ? (guess[at] ?? 0) : 0));
}

export function isRight(said: string, wanted: ExampleLabel): boolean {
  return wanted === "NOT_HOSTILE" ? said !== "HOSTILE" : said === wanted;
}

function lossOf(regression: Regression, samples: readonly Sample[]): number {
  return samples.reduce((loss, { vector, label }) => {
    const right = rightShares(softmax(logitsOf(regression, vector)), label);
    return loss - Math.log(right.reduce((sum, share) => sum + share));
  }, 0);
}

/** The square root goes halfway: full balance would make a rare label fire far too often. */
function balanced(samples: readonly Sample[]): Sample[] {
  const counts = new Map<ExampleLabel, number>();
  for (const { label } of samples) {
    counts.set(label, (counts.get(label) ?? 0) + 1);
  }
  return samples.map((sample) => ({
    ...sample,
    weight: sample.weight / Math.sqrt(counts.get(sample.label) ?? 1),
  }));
}

function scaled({ weights, bias }: Regression, scale: number): Regression {
  const times = (value: number): number => value * scale;
  return { weights: weights.map((row) => row.map(times)), bias: bias.map(times) };
}
