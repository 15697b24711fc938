// The limits that keep the analysis of any command short. A command past one of them is opaque.

/** The most characters in a command line, here-documents included. */
export const MAX_LENGTH = 500_000;

/** How deeply blocks, substitutions, functions and programs that run others may be nested. */
export const MAX_DEPTH = 48;

/** The most words in one command, array or loop, after expansion. */
export const MAX_WORDS = 2048;

/** The most variables that may be set. The same goes for functions and for aliases. */
export const MAX_NAMES = 256;

/** The most commands that are followed. Each round of a loop counts anew. */
export const MAX_STEPS = 5000;

/** The most characters that all expansions and nested scripts may come to. */
const MAX_EXPANDED_LENGTH = 8_000_000;

/** The most distinct effects that one command line may have. */
export const MAX_EFFECTS = 1000;

/** The most states that branches may leave. Past this, whatever differs among them is unknown. */
export const MAX_STATES = 8;

/** The longest range, such as `{1..20}`, that is spelt out. A longer one becomes a pattern. */
export const MAX_RANGE = 20;

/** Ends an analysis. Its message is the phrase of an opaque effect. */
export class LimitError extends Error {}

/** Counts the work that one analysis has done, and throws a `LimitError` when it is too much. */
export class Budget {
  #steps = 0;
  #length = 0;

  step(): void {
    this.#steps += 1;
    if (this.#steps > MAX_STEPS) {
      throw new LimitError("runs too many commands to follow");
    }
  }

  spend(characters: number): void {
    this.#length += characters;
    if (this.#length > MAX_EXPANDED_LENGTH) {
      throw new LimitError("expands to too much text to follow");
    }
  }
}

export function checkWordCount(count: number): void {
  if (count > MAX_WORDS) {
    throw new LimitError("has too many words to follow");
  }
}
