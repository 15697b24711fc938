// "Did you mean": the known name closest to a mistyped one.
import { distance } from "fastest-levenshtein";

const LONGEST_TYPO = 128;

/** A sentence to append to an error, with its leading space; empty when nothing is close. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const closest = closestName(typed, known);
  return closest === undefined ? "" : ` Did you mean "${closest}"?`;
}

function closestName(typed: string, known: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_TYPO) {
    return undefined;
  }
  let closest: string | undefined;
  let fewestEdits = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const name of known) {
    const edits = distance(typed.toLowerCase(), name.toLowerCase());
    if (edits < fewestEdits) {
      closest = name;
      fewestEdits = edits;
    }
  }
  return closest;
}
