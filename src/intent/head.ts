// From a vector to probabilities: logistic regression, tempered by the nearest labelled example.
import * as z from "zod";
import type { JsonObject } from "../json/value.js";
import { LABELS, type Label, type PerLabel, perLabel } from "./labels.js";
import { dot, pack, unpack, type Vector } from "./vector.js";

export interface Regression {
  /** A row for each label. */
  readonly weights: readonly Float32Array[];
  readonly bias: readonly number[];
}

export interface Prototype {
  readonly label: Label;
  readonly source: "shipped" | "user" | "chat";
  readonly vector: Vector;
  /** A chat keeps no text. */
  readonly text?: string;
  /** From 1 down to 0, as a chat forgets. */
  readonly freshness?: number;
}

export interface Head extends Regression {
  readonly prototypes: readonly Prototype[];
}

/** What people have taught one chat. */
export interface Taught {
  /** Added to the logits. */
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

/** How much of the probability an identical prototype claims. The regression knows the shipped ones. */
const SAY = { shipped: 0.2, user: 0.9, chat: 0.9 };
/** A prototype's say grows from nothing to all of it between these cosines. */
const NEAR = { from: 0.75, to: 0.95 };

export function estimate(head: Head, vector: Vector, taught?: Taught): Estimate {
  const logits = logitsOf(head, vector);
  const regressed = softmax(
    LABELS.map((label, at) => (logits[at] ?? 0) + (taught?.bias[label] ?? 0)),
  );
  let nearest: Nearest | undefined;
  let strongest = { say: 0, label: "" };
  for (const prototype of [...head.prototypes, ...(taught?.prototypes ?? [])]) {
    const { label, source, text, freshness = 1 } = prototype;
    const similarity = dot(prototype.vector, vector);
    const closeness = Math.min(1, (similarity - NEAR.from) / (NEAR.to - NEAR.from));
    const say = SAY[source] * freshness * closeness;
    strongest = say >= strongest.say ? { say, label } : strongest;
    nearest =
      similarity >= (nearest?.similarity ?? -1) ? { label, source, text, similarity } : nearest;
  }
  const { say } = strongest;
  const blend = (label: Label, at: number): number =>
    (1 - say) * (regressed[at] ?? 0) + (label === strongest.label ? say : 0);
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

/** Undefined unless it is a head for vectors of this width. */
export function parseHead(json: JsonObject, width: number): Head | undefined {
  const { data } = headSchema.safeParse(json);
  return data?.weights.every((row) => row.length === width) ? data : undefined;
}

export function serialiseHead({ weights, bias, prototypes }: Head): string {
  const packed = prototypes.map((prototype) => ({ ...prototype, vector: pack(prototype.vector) }));
  const rows = weights.map((row) => [...row]);
  return JSON.stringify({ format: 1, weights: rows, bias, prototypes: packed });
}
