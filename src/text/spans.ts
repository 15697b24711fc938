// Replaces the parts of a text that have to stay hidden with masks, such as `[masked email]`.

/** A part of a text, and the name that it is masked as. `end` is exclusive. */
export interface Span {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** Finds one kind of span in a text. */
export type Finder = (text: string) => readonly Span[];

export function maskFor(name: string): string {
  return `[masked ${name}]`;
}

/**
 * Every finder sees the original text, so no mask can hide half of a secret from another finder.
 * Spans that overlap become one mask, named after the first. `onFound` is never told a value.
 */
export function maskSpans(
  text: string,
  finders: readonly Finder[],
  onFound?: (name: string) => void,
): string {
  const spans = finders.flatMap((find) => find(text)).sort((a, b) => a.start - b.start);
  let masked = "";
  let position = 0;
  for (const { name, start, end } of spans) {
    if (start >= position) {
      masked += text.slice(position, start) + maskFor(name);
      onFound?.(name);
    }
    position = Math.max(position, end);
  }
  return masked + text.slice(position);
}
