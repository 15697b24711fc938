// "Did you mean": the known name closest to a mistyped one.
import { distance } from "fastest-levenshtein";

const LONGEST_TYPO = 128;

/** A sentence to append to an error, with its leading space; empty when nothing is close. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const [closest] = closestNames(typed, known);
  return closest === undefined ? "" : ` Did you mean "${closest}"?`;
}

/** Returns the known names that are close to the typed one, the closest first. */
export function closestNames(typed: string, known: Iterable<string>): string[] {
  if (typed.length > LONGEST_TYPO) {
    return [];
  }
  const mostEdits = Math.max(2, Math.floor(typed.length / 3));
  return [...known]
    .map((name) => ({ name, edits: distance(typed.toLowerCase(), name.toLowerCase()) }))
    .filter(({ edits }) => edits <= mostEdits)
    .sort((a, b) => a.edits - b.edits)
    .map(({ name }) => name);
}
