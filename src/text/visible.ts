// Makes text from a model or a server safe to show to a person.

const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

/**
 * Spells out characters that would move the cursor, reorder a line or not show at all.
 * The escapes are JSON's own, so compact JSON keeps its meaning.
 */
export function visible(text: string): string {
  return text.replace(UNSEEN, (character) => character.split("").map(escapeUnit).join(""));
}

function escapeUnit(unit: string): string {
  return unit === "\n" ? "\\n" : `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Keeps both ends of a long text and says how much lay between them. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) {
    return text;
  }
  const half = Math.floor(limit / 2);
  const gap = `[… ${text.length - 2 * half} characters not shown …]`;
  return `${text.slice(0, half)}${gap}${text.slice(-half)}`.toWellFormed();
}
