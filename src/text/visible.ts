// Makes text from a model or a server safe to show to a person.

const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

/**
 * Spells out characters that would move the cursor, reorder a line or not show at all.
 * The escapes are JSON's own, so compact JSON keeps its meaning.
 */
export function visible(text: string): string {
  return text.replace(UNSEEN, (character) => character.split("").map(escapeUnit).join(""));
}

/** Line ends and tabs, and the single joiners and marks that emoji and some scripts are written with. */
const ORDINARY = /^([\n\r\t]+|\ufe0f?\u200d|([\u200c\u200e\u200f]|\ufe0e|\ufe0f)[\n\r\t]*)$/;
const UNSEEN_RUN = new RegExp(`${UNSEEN.source}+`, "gu");

/** Like `visible`, for prose that should read on as it was written. */
export function exposed(text: string): string {
  return text.replace(UNSEEN_RUN, (run, at: number) => {
    const isOrdinary =
      ORDINARY.test(run) && (/^[\n\r\t]/.test(run) || text.charCodeAt(at - 1) > 0x7f);
    return isOrdinary ? run : run.replace(/[^\n\r\t]/gu, visible);
  });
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
