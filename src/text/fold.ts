// The form in which two names are equal to a reader that ignores letter case.

/** Upper case comes first because Go's JSON decoder also takes "ſ" for "s". */
export function foldCase(name: string): string {
  return name.toUpperCase().toLowerCase();
}
