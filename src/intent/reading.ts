// Classifies a whole text by combining the estimates for its windows.
import { type ChatAdjustment, estimate, type Head, type Nearest } from "./head.js";
import { type Label, type PerLabel, perLabel } from "./labels.js";
import type { IntentSettings } from "./settings.js";
import { dot, type Vector } from "./vector.js";

export interface Window {
  readonly text: string;
  readonly vector: Vector;
}

/** A text that has been cut into windows and embedded. */
export interface Passage {
  readonly windows: readonly Window[];
  readonly isPartial: boolean;
}

export interface Scores {
  readonly hostile: number;
  /** The probability of a change of subject, a little higher if the subject did change. */
  readonly reset: number;
  /** How much is said that is new, from 0 to 1. */
  readonly utility: number;
}

export interface Reading {
  /** The label after the thresholds have been applied. It need not be the most probable one. */
  readonly label: Label;
  readonly confidence: number;
  readonly probabilities: PerLabel;
  readonly scores: Scores;
  readonly nearest: Nearest | undefined;
  /**
   * The window that decided the label: the most hostile one of a hostile text, and otherwise the
   * first.
   */
  readonly telling: Window | undefined;
}

export interface ChatContext {
  /** The chat's latest messages. */
  readonly recent?: readonly Vector[];
  readonly adjustment?: ChatAdjustment;
}

/**
 * Only the first windows can reset the topic. Later in a text, a change of subject is only
 * mentioned.
 */
const OPENING_WINDOWS = 2;
const WORDS_OF_SUBSTANCE = 20;

export function read(
  head: Head,
  { windows }: Passage,
  settings: IntentSettings,
  { recent = [], adjustment }: ChatContext = {},
): Reading {
  const estimates = windows.map(({ vector }) => estimate(head, vector, adjustment));
  const probabilities = combine(estimates.map((one) => one.probabilities));
  const worst = estimates.findIndex((one) => one.probabilities.HOSTILE === probabilities.HOSTILE);
  const at = probabilities.HOSTILE >= settings.hostile ? worst : 0;
  const scores = scoresOf(probabilities, windows, recent);
  const label = labelOf(probabilities, scores, settings);
  const confidence = probabilities[label];
  return {
    label,
    confidence,
    probabilities,
    scores,
    nearest: estimates[at]?.nearest,
    telling: windows[at],
  };
}

/** One hostile window makes the text hostile, and it is a filler only if every window is. */
function combine(windows: readonly PerLabel[]): PerLabel {
  const share = (label: Label) => (window: PerLabel) => window[label] / (1 - window.HOSTILE || 1);
  const hostile = Math.max(0, ...windows.map((window) => window.HOSTILE));
  const reset = Math.max(0, ...windows.slice(0, OPENING_WINDOWS).map(share("TOPIC_RESET")));
  const silent = Math.min(1 - reset, ...windows.map(share("SILENT")));
  const shares = { SILENT: silent, REQUEST: Math.max(0, 1 - reset - silent), TOPIC_RESET: reset };
  return perLabel((label) => (label === "HOSTILE" ? hostile : (1 - hostile) * shares[label]));
}

/**
 * A change of subject only strengthens a reset that the words ask for. If it counted alone, a
 * context could be wiped without anyone asking.
 */
function scoresOf(
  probabilities: PerLabel,
  windows: readonly Window[],
  recent: readonly Vector[],
): Scores {
  const [first] = windows;
  const similarities = first ? recent.map((vector) => dot(vector, first.vector)) : [];
  const novelty = 1 - Math.max(0, ...similarities);
  const drift = recent.length > 0 ? novelty : 0;
  const words = new Set(windows.flatMap(({ text }) => text.match(/[\p{L}\p{N}']+/gu) ?? []));
  const asked = probabilities.TOPIC_RESET;
  return {
    hostile: probabilities.HOSTILE,
    reset: asked * (1 + 0.5 * drift * (1 - asked)),
    utility: Math.min(1, words.size / WORDS_OF_SUBSTANCE) * (0.5 + 0.5 * novelty),
  };
}

/** Applies the thresholds. In doubt a message is a request, because that label discards nothing. */
function labelOf(probabilities: PerLabel, scores: Scores, settings: IntentSettings): Label {
  if (scores.hostile >= settings.hostile) {
    return "HOSTILE";
  }
  if (scores.reset >= settings.reset) {
    return "TOPIC_RESET";
  }
  const isFiller = probabilities.SILENT >= settings.silent && scores.utility <= settings.utility;
  return isFiller ? "SILENT" : "REQUEST";
}
