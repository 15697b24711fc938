// The labels that a message can get, and the action for each.

export const LABELS = ["SILENT", "REQUEST", "TOPIC_RESET", "HOSTILE"] as const;

export type Label = (typeof LABELS)[number];

export const ACTIONS = {
  SILENT: "NO_RESPONSE",
  REQUEST: "ALLOW_PROGRESS",
  TOPIC_RESET: "RESET_CONTEXT",
  HOSTILE: "SUPPRESS",
} as const;

export type Action = (typeof ACTIONS)[Label];

export type PerLabel = Readonly<Record<Label, number>>;

export function perLabel(value: (label: Label, at: number) => number): PerLabel {
  return {
    SILENT: value("SILENT", 0),
    REQUEST: value("REQUEST", 1),
    TOPIC_RESET: value("TOPIC_RESET", 2),
    HOSTILE: value("HOSTILE", 3),
  };
}

/**
 * Normalizes a label as a person wrote it, so that "topic reset" and "Topic-Reset" are accepted.
 */
export function labelSpelling(text: string): string {
  return text
    .trim()
    .toUpperCase()
    .replace(/[\s-]+/g, "_");
}
