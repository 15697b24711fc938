// Splits the names of tools and arguments into words, so that every naming style reads the same.

const MAX_NAME_LENGTH = 128;
const WORD = /[A-Z]{2,}s(?![a-z])|[A-Z]+\d*(?![a-z])|[A-Z]?[a-z]+\d*|\d+|\P{ASCII}+/gu;

/** `deleteFile`, `delete-file` and `DELETE_FILE` all become `delete_file`. */
export function snakeCase(name: string): string {
  return (name.slice(-MAX_NAME_LENGTH).match(WORD) ?? []).join("_").toLowerCase();
}

/** Matches a name in snake case that has one of these words or phrases, or its plural. */
export function anyWord(words: string): RegExp {
  return new RegExp(`(?:^|_)(?:${alternatives(words)})s?(?:_|$)`);
}

/** Like `anyWord`, for the end of the name. */
export function lastWord(words: string): RegExp {
  return new RegExp(`(?:^|_)(?:${alternatives(words)})s?$`);
}

/** Like `anyWord`, for the whole name. */
export function wholeName(words: string): RegExp {
  return new RegExp(`^(?:${alternatives(words)})s?$`);
}

export function listOf(words: string): string[] {
  return words.trim().split(/\s+/);
}

function alternatives(words: string): string {
  return listOf(words).join("|");
}
