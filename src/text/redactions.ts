// A redaction is what gatekeeper puts into a result in place of the real content: a mask, or the note
// about a cut. This finds them again, and tells from the text around one what it is doing there.

/** The kind of the note about a cut. No mask can have this name. */
export const CUT = "cut result";

/** Takes the place of `[masked email]` where a schema asks for an address. */
export const MASKED_ADDRESS = "masked@masked.invalid";

export function cutNote(size: string): string {
  return `[gatekeeper cut this result to ${size}. Ask for less at a time.]`;
}

/** Takes the place of a mask where a schema asks for a number. */
export function maskedNumber(value: number): number {
  return Number(String(value).replace(/\d/g, "1"));
}

export interface Redaction {
  /** A mask's name, or `CUT`. */
  readonly kind: string;
  readonly text: string;
  /** The nearest part of the redaction's line, on either side. */
  readonly before: string;
  readonly after: string;
  readonly isInCodeBlock: boolean;
}

const REDACTION_OR_FENCE =
  /\[masked (?<name>[^\s\]]{1,128})\]|(?<cut>\[gatekeeper cut this result to [^\]\n]{1,64}\])|(?<address>masked@masked\.invalid)|(?<number>\b1{13,16}\b)|^ {0,8}```/gm;

const CONTEXT_LENGTH = 64;
const CONTEXT_WORDS = 2;
/** JSON inside text spells a line break as an escape. */
const LINE_BREAK = /[\r\n]|\\[rn]/;

/** A quick test on the JSON of a whole message, which most messages fail. */
export function mayHoldRedaction(json: string): boolean {
  return /\[masked |\[gatekeeper cut |masked\.invalid|1{13}/.test(json);
}

export function* redactionsIn(text: string): Generator<Redaction> {
  let isInCodeBlock = false;
  for (const { 0: match, index, groups = {} } of text.matchAll(REDACTION_OR_FENCE)) {
    const { name, cut, address, number } = groups;
    const kind = name ?? (cut && CUT) ?? (address && "email") ?? (number && "card");
    if (kind === undefined) {
      isInCodeBlock = !isInCodeBlock;
      continue;
    }
    const end = index + match.length;
    const before = text
      .slice(Math.max(0, index - CONTEXT_LENGTH), index)
      .split(LINE_BREAK)
      .at(-1);
    const [after] = text.slice(end, end + CONTEXT_LENGTH).split(LINE_BREAK);
    yield { kind, text: match, before: before ?? "", after: after ?? "", isInCodeBlock };
  }
}

/** The words on each side of a redaction. They stay the same when a line is indented or quoted anew. */
export function neighboursOf({ before, after }: Redaction): string[] {
  const wordsIn = (text: string): string[] => text.match(/[\p{L}\d_]+/gu) ?? [];
  const sides = {
    before: wordsIn(before).slice(-CONTEXT_WORDS),
    after: wordsIn(after).slice(0, CONTEXT_WORDS),
  };
  return Object.entries(sides)
    .filter(([, words]) => words.length > 0)
    .map(([side, words]) => `${side} ${words.join(" ")}`);
}

const ASSIGNMENT = /(?:=|\bBearer)\s*\\?["']?$/;
/** The start of a line or of a list's item, or a key of one word with its colon. */
const FIELD_START =
  /(?:^[\s-]*|(?:^[\s-]*|[{,]\s*|\/\/)\\?["']?[\w.-]+\\?["']?:\s*|[,;\t]|[,([]\s*(?=\\?["']))\\?["']?$/;
const FIELD_END = /^\\?["']?(?:\s*(?:$|#|[})\]])|[,;](?! [a-z])|[\t@])/;

/** Whether a redaction stands where data would. One in a sentence, or in Markdown's code, is talked about. */
export function standsAsValue({ kind, before, after, isInCodeBlock }: Redaction): boolean {
  if (isInCodeBlock || (before.includes("`") && after.includes("`"))) {
    return false;
  }
  if (kind === CUT) {
    return after.trim() === "" && !/\S $/.test(before);
  }
  return ASSIGNMENT.test(before) || (FIELD_START.test(before) && FIELD_END.test(after));
}
