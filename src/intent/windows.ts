// Cuts text into stretches that are short enough for one hostile sentence to stand out.

export interface Windows {
  readonly texts: readonly string[];
  /** There was more than the limit allows, and the middle was left out. */
  readonly isPartial: boolean;
}

/** A piece is a word or a mark. A long run of letters is no word, and is cut up. */
const PIECE = /\s?(?:[\p{L}\p{N}]{1,24}|\S)/gu;
const MOST_PIECES = 32;
const MOST_CHARACTERS = 220;
const OVERLAP = 12;

const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}\p{M}]|(?!\s)\p{Cc}/gu;
const SENTENCE_END = /(?<=[.!?])\s+|\n\s*\n/;

/** The form in which invisible characters, accents, styled letters and letter case are gone. */
export function plain(text: string): string {
  return text.toWellFormed().normalize("NFKD").toLowerCase().replace(INVISIBLE, "");
}

/** Past `limit`, the first and the last windows are kept. */
export function windowsOf(texts: readonly string[], limit: number): Windows {
  const joined = texts.join("\n\n");
  const reach = limit * MOST_CHARACTERS;
  const isCut = joined.length > 2 * reach;
  const read = plain(isCut ? `${joined.slice(0, reach)}\n\n${joined.slice(-reach)}` : joined);
  const [whole, ...more] = read.length < 2 * MOST_CHARACTERS ? slide(read) : [];
  if (whole !== undefined && more.length === 0 && texts.length === 1) {
    return { texts: [whole], isPartial: isCut };
  }
  const windows = read.split(SENTENCE_END).flatMap(slide);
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
    for (end = start; end < pieces.length && end - start < MOST_PIECES; end++) {
      if (window.length >= MOST_CHARACTERS) {
        break;
      }
      window += pieces[end];
    }
    windows.push(window.trim());
    start = end - Math.min(OVERLAP, Math.floor((end - start) / 2));
  }
  return windows;
}
