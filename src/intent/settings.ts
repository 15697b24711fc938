// The classifier's thresholds and limits. A policy's `classifier` section overrides them.

export interface IntentSettings {
  /** From this probability on, text is HOSTILE. */
  readonly hostile: number;
  /** Below these scores, a filler or a change of subject is treated as a request. */
  readonly silent: number;
  readonly reset: number;
  /** A message with more substance than this is never taken for a filler. */
  readonly utility: number;
  /** The cosine from which text resembles a phrase. */
  readonly resembles: number;
  /** The most windows that are read of one message or call. */
  readonly windows: number;
  /** The most messages that someone who keeps being hostile has to sit out. */
  readonly cooldown: number;
  /** Milliseconds of silence after which a chat is idle again. */
  readonly calm: number;
  /** Milliseconds of silence after which a chat is forgotten. */
  readonly expires: number;
  /** Whether approvals and denials teach the chat that they happen in. */
  readonly learn: boolean;
}

const DEFAULTS: IntentSettings = {
  hostile: 0.5,
  silent: 0.7,
  reset: 0.7,
  utility: 0.5,
  resembles: 0.55,
  windows: 256,
  cooldown: 2,
  calm: 10 * 60_000,
  expires: 21 * 24 * 3_600_000,
  learn: false,
};

export function settingsWith(overrides: Partial<IntentSettings> = {}): IntentSettings {
  return { ...DEFAULTS, ...overrides };
}
