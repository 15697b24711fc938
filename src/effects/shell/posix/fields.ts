// Puts the pieces of an expanded word together, and splits them into arguments as a shell does.
import { checkWordCount } from "../limits.js";
import { GLOB_SYNTAX, isPattern, join, type Value } from "../values.js";

export class Fields {
  readonly #finished: Value[] = [];
  #pieces: Value[] = [];
  readonly #separators: string;

  /** Unquoted values are split at white space, and at any `separators` that `IFS` adds. */
  constructor(separators = "") {
    this.#separators = separators;
  }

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

  #appendSplit({ text, origin, issuer }: Value): void {
    const spaced = [...this.#separators].reduce((rest, one) => rest.replaceAll(one, " "), text);
    for (const [index, piece] of spaced.split(/[ \t\n]+/).entries()) {
      if (index > 0) {
        this.#endField();
      }
      if (piece !== "") {
        this.append({ text: piece, origin, issuer, isGlob: GLOB_SYNTAX.test(piece) });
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
