// Puts the pieces of an expanded word together, and splits them into arguments as a shell does.
import { checkWordCount } from "../limits.js";
import { isPattern, originOf, type Value } from "../values.js";

export const GLOB_SYNTAX = /[*?]|\[[^[\]]+\]/;

export class Fields {
  readonly #finished: Value[] = [];
  #pieces: Value[] = [];

  /** Adds a piece to the current argument. Even an empty piece makes it an argument. */
  append(piece: Value): void {
    this.#pieces.push(piece);
  }

  /** Adds the elements of an array or of a listing, each as an argument of its own. */
  appendEach(values: readonly Value[], isSplit: boolean): void {
    for (const [index, value] of values.entries()) {
      if (index > 0) {
        this.#endField();
      }
      if (isSplit && !isPattern(value)) {
        this.#appendSplit(value);
      } else {
        this.append(value);
      }
    }
  }

  finish(): Value[] {
    this.#endField();
    return this.#finished;
  }

  #appendSplit({ text, origin }: Value): void {
    for (const [index, piece] of text.split(/[ \t\n]+/).entries()) {
      if (index > 0) {
        this.#endField();
      }
      if (piece !== "") {
        this.append({ text: piece, origin, isGlob: GLOB_SYNTAX.test(piece) });
      }
    }
  }

  #endField(): void {
    if (this.#pieces.length > 0) {
      this.#finished.push(join(this.#pieces, ""));
      this.#pieces = [];
      checkWordCount(this.#finished.length);
    }
  }
}

export function join(pieces: readonly Value[], separator: string): Value {
  const filled = separator === "" ? pieces.filter(({ text }) => text !== "") : pieces;
  const [first] = filled;
  if (first !== undefined && filled.length === 1) {
    return first;
  }
  const texts = filled.map(({ text, isFoundBelow }) => (isFoundBelow ? `${text}/*` : text));
  return { text: texts.join(separator), isGlob: filled.some(isPattern), origin: originOf(filled) };
}
