// The classification head, which turns a vector into probabilities. It blends a logistic regression
// with the label of the nearest example.
import * as z from "zod";
import type { JsonObject } from "../json/value.js";
import { LABELS, type Label, type PerLabel, perLabel } from "./labels.js";
import { dot, pack, unpack, type Vector } from "./vector.js";

export interface Regression {
  /** The weights have one row for each label. */
  readonly weights: readonly Float32Array[];
  readonly bias: readonly number[];
}

export interface Prototype {
  readonly label: Label;
  readonly source: "shipped" | "user" | "chat";
  readonly vector: Vector;
  /** The text is absent for a chat's lessons, because a chat stores only vectors. */
  readonly text?: string;
  /** The weight of a chat's lesson, which decays from 1 towards 0 with age. */
  readonly freshness?: number;
}

export interface Head extends Regression {
  readonly prototypes: readonly Prototype[];
}

/** How a chat's lessons change the head's estimate. */
export interface ChatAdjustment {
  /** The bias is added to the regression's logits. */
  readonly bias: PerLabel;
  readonly prototypes: readonly Prototype[];
}

export interface Nearest extends Pick<Prototype, "label" | "source" | "text"> {
  readonly similarity: number;
}

export interface Estimate {
  readonly probabilities: PerLabel;
  readonly nearest: Nearest | undefined;
}

/**
 * The share of the probability that goes to the label of an identical prototype. It is small for
 * shipped prototypes, because the regression was already fitted on them.
 */
const PROTOTYPE_WEIGHT = { shipped: 0.2, user: 0.9, chat: 0.9 };
/** A prototype's weight grows from zero to its full value between these cosine similarities. */
const NEAR = { from: 0.75, to: 0.95 };

export function estimate(head: Head, vector: Vector, adjustment?: ChatAdjustment): Estimate {
  const logits = logitsOf(head, vector);
  const regressed = softmax(
    LABELS.map((label, at) => (logits[at] ?? 0) + (adjustment?.bias[label] ?? 0)),
  );
  let nearest: Nearest | undefined;
  let strongest = { weight: 0, label: "" };
  for (const prototype of [...head.prototypes, ...(adjustment?.prototypes ?? [])]) {
    const { label, source, text, freshness = 1 } = prototype;
    const similarity = dot(prototype.vector, vector);
    const closeness = Math.min(1, (similarity - NEAR.from) / (NEAR.to - NEAR.from));
    const weight = PROTOTYPE_WEIGHT[source] * freshness * closeness;
    strongest = weight >= strongest.weight ? { weight, label } : strongest;
    nearest =
      similarity >= (nearest?.similarity ?? -1) ? { label, source, text, similarity } : nearest;
  }
  const { weight } = strongest;
  const blend = (label: Label, at: number): number =>
    (1 - weight) * (regressed[at] ?? 0) + (label === strongest.label ? weight : 0);
  return { probabilities: perLabel(blend), nearest };
}

export function logitsOf({ weights, bias }: Regression, vector: Vector): number[] {
  return weights.map((row, at) => dot(vector, row) + (bias[at] ?? 0));
}

export function softmax(logits: readonly number[]): number[] {
  const largest = Math.max(...logits);
  const powers = logits.map((logit) => Math.exp(logit - largest));
  const sum = powers.reduce((total, power) => total + power);
  return powers.map((power) => power / sum);
}

const headSchema = z.object({
  format: z.literal(1),
  weights: z
    .array(z.array(z.number()).transform((row) => Float32Array.from(row)))
    .length(LABELS.length),
  bias: z.array(z.number()).length(LABELS.length),
  prototypes: z.array(
    z.object({
      text: z.string(),
      label: z.enum(LABELS),
      source: z.enum(["shipped", "user"]),
      vector: z.string().transform(unpack),
    }),
  ),
});

/** Returns undefined unless the JSON is a head for vectors of this width. */
export function parseHead(json: JsonObject, width: number): Head | undefined {
  const { data } = headSchema.safeParse(json);
  return data?.weights.every((row) => row.length === width) ? data : undefined;
}

export function serialiseHead({ weights, bias, prototypes }: Head): string {
  const packed = prototypes.map((prototype) => ({ ...prototype, vector: pack(prototype.vector) }));
  const rows = weights.map((row) => [...row]);
  return JSON.stringify({ format: 1, weights: rows, bias, prototypes: packed });
}
