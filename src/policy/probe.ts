// Probes are the conditions of a rule that the call alone cannot answer: `after`, `new`,
// `intent` and `resembles`. This file compiles them, and `escalate` has them answered.
import type { JsonObject } from "../json/value.js";
import { compilePath, EVERYWHERE, findScalars } from "./match/argument-path.js";
import type { IntentLabel, RuleSpec } from "./schema/rule.js";

interface TextProbe {
  /** The probe's key in the policy file, which `policy explain` shows. */
  readonly label: string;
  readonly textsIn: (args: JsonObject) => string[];
  /** Whether text past the classifier's limit counts as a match. */
  readonly unread: "match" | "skip";
}

export type Probe = AnswerableProbe | { readonly kind: "new"; readonly label: string };

/** `new` is answered by way of an `after` on the target's own mark. */
export type AnswerableProbe =
  | MeaningProbe
  | { readonly kind: "after"; readonly label: string; readonly marks: readonly string[] };

export type MeaningProbe =
  | (TextProbe & { readonly kind: "intent"; readonly labels: readonly IntentLabel[] })
  | (TextProbe & {
      readonly kind: "resembles";
      readonly phrases: readonly string[];
      readonly similarity: number | undefined;
      readonly isNegated: boolean;
    });

const TWO_WORDS = /\p{L}[^\s\p{L}]{0,8}\s[^\p{L}]{0,40}\p{L}/u;
const MESSAGE_KEY = /(text|message|msg|body|content|comment|prompt|title|subject|reply)s?$/i;

export function compileProbes(spec: RuleSpec): Probe[] {
  const { unread = "match", intent, after } = spec;
  const similarityProbes = Object.entries(spec.args ?? {}).flatMap(([path, matcher]) =>
    [matcher, matcher.not].flatMap((part): Probe[] => {
      const { resembles: phrases, similarity } = part ?? {};
      const probe = { label: `args.${path}`, textsIn: textsAt(path), unread, similarity };
      return phrases ? [{ ...probe, kind: "resembles", phrases, isNegated: part !== matcher }] : [];
    }),
  );
  // Marks are checked first, so that the classifier runs only when they are all set.
  const markProbes: Probe[] = after ? [{ kind: "after", label: "after", marks: after }] : [];
  const intentProbes: Probe[] = intent
    ? [{ kind: "intent", label: "intent", labels: intent, textsIn: proseIn, unread }]
    : [];
  const newProbes: Probe[] = spec.new ? [{ kind: "new", label: "new" }] : [];
  return [...markProbes, ...newProbes, ...intentProbes, ...similarityProbes];
}

/** Returns a function that finds every string at or below an argument path. */
export function textsAt(path: string): (args: JsonObject) => string[] {
  const compiled = compilePath(path);
  return (args) =>
    findScalars(args, compiled).flatMap(({ value }) => (typeof value === "string" ? value : []));
}

/**
 * Finds the arguments that read as prose. A single word is taken for an id, a path or an option,
 * unless its key is one such as `message`.
 */
function proseIn(args: JsonObject): string[] {
  return findScalars(args, EVERYWHERE).flatMap(({ key, value }) =>
    typeof value === "string" && value !== "" && (MESSAGE_KEY.test(key) || TWO_WORDS.test(value))
      ? value
      : [],
  );
}
