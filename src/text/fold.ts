// Folds letter case, so that two names compare equal when a reader that ignores case would confuse
// them.

/** Upper case comes first because Go's JSON decoder also takes "ſ" for "s". */
export function foldCase(name: string): string {
  return name.toUpperCase().toLowerCase();
}
