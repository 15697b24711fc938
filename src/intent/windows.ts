// Cuts text into stretches that are short enough for one hostile sentence to stand out.

export interface Windows {
  readonly texts: readonly string[];
  /** There was more than the limit allows, and the middle was left out. */
  readonly isPartial: boolean;
}

/** A piece is a word or a mark. A long run of letters is no word, and is cut up. */
const PIECE = /\s?(?:[\p{L}\p{N}]{1,24}|\S)/gu;
const MAX_PIECES = 32;
const MAX_CHARACTERS = 220;
const OVERLAP = 12;

const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}\p{M}]|(?!\s)\p{Cc}/gu;
const SENTENCE_END = /(?<=[.!?])\s+|\n\s*\n/;

/** Removes invisible characters, accents, styled letters and letter case. */
export function normalizeText(text: string): string {
  return text.toWellFormed().normalize("NFKD").toLowerCase().replace(INVISIBLE, "");
}

/** If there are more than `limit` windows, the first and the last ones are kept. */
export function windowsOf(texts: readonly string[], limit: number): Windows {
  const joined = texts.join("\n\n");
  const maxCharacters = limit * MAX_CHARACTERS;
  const isCut = joined.length > 2 * maxCharacters;
  const normalized = normalizeText(
    isCut ? `${joined.slice(0, maxCharacters)}\n\n${joined.slice(-maxCharacters)}` : joined,
  );
  const [whole, ...more] = normalized.length < 2 * MAX_CHARACTERS ? slide(normalized) : [];
  if (whole !== undefined && more.length === 0 && texts.length === 1) {
    return { texts: [whole], isPartial: isCut };
  }
  const windows = normalized.split(SENTENCE_END).flatMap(slide);
  const worded = [...new Set(windows)].filter((window) => /\p{L}{2}/u.test(window));
  if (worded.length <= limit) {
    return { texts: worded, isPartial: isCut };
  }
  const head = Math.ceil(limit / 2);
  return { texts: worded.toSpliced(head, worded.length - limit), isPartial: true };
}

function slide(sentence: string): string[] {
  const pieces = sentence.replace(/\s+/g, " ").match(PIECE) ?? [];
  const windows: string[] = [];
  for (let start = 0, end = 0; end < pieces.length; ) {
    let window = "";
    for (end = start; end < pieces.length && end - start < MAX_PIECES; end++) {
      if (window.length >= MAX_CHARACTERS) {
        break;
      }
      window += pieces[end];
    }
    windows.push(window.trim());
    start = end - Math.min(OVERLAP, Math.floor((end - start) / 2));
  }
  return windows;
}
