// Finds the secrets that a policy describes with a pattern of its own.
import { RE2JS } from "re2js";
import type { Finder, Span } from "./spans.js";

/**
 * RE2JS tells quickly whether a text has a match, but is ten times slower at telling where, and each
 * search may read to the end of the text. So a text is searched in windows that begin this far apart.
 */
const WINDOW_STEP = 32_768;
/** Windows overlap by this much. A pattern that needs more characters before it matches can be missed. */
const WINDOW_OVERLAP = 16_384;

export function compileSecretPattern(name: string, source: string): Finder {
  const regex = RE2JS.compile(source);
  return (text) => {
    const spans: Span[] = [];
    for (let from = 0; from < text.length; ) {
      for (const [start, end] of matchesInWindow(regex, text, from)) {
        spans.push({ name, start, end });
      }
      from = Math.max(from + WINDOW_STEP, spans.at(-1)?.end ?? 0);
    }
    return spans;
  };
}

/** Whether a valid pattern can match no characters, as `a*` and `\b` do. */
export function matchesEmptyText(source: string): boolean {
  const regex = RE2JS.compile(source);
  const besideWord = regex.matcher("a");
  return regex.test("") || (besideWord.find() && besideWord.group() === "");
}

/** Yields the matches that begin in the `WINDOW_STEP` characters from `from` on. */
function* matchesInWindow(
  regex: RE2JS,
  text: string,
  from: number,
): Generator<[start: number, end: number]> {
  // The character before the window is kept, so that `^` and `\b` mean what they do in the whole text.
  const offset = Math.max(0, from - 1);
  const window = text.slice(offset, from + WINDOW_STEP + WINDOW_OVERLAP);
  if (!regex.test(window)) {
    return;
  }
  const matcher = regex.matcher(window);
  for (let isFound = matcher.find(from - offset); isFound; isFound = matcher.find()) {
    const [start, end] = [offset + matcher.start(), offset + matcher.end()];
    if (start >= from + WINDOW_STEP) {
      return;
    }
    if (matcher.end() === window.length && end < text.length) {
      // The end of the window may have cut this match short.
      const whole = regex.matcher(text);
      if (whole.find(start) && whole.end() > whole.start()) {
        yield [whole.start(), whole.end()];
      }
      return;
    }
    if (end > start) {
      yield [start, end];
    }
  }
}
