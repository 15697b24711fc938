// A server's entry in a client's config, with the place of each part in the file's text.
import type { JsonObject } from "../json/value.js";

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Word extends Span {
  readonly value: string;
}

export interface Entry extends Span {
  readonly name: string;
  readonly value: JsonObject;
  readonly command: Word | undefined;
  /** `end` is that of the property, and `open` lies just inside the bracket. */
  readonly args: (Span & { readonly open: number; readonly words: readonly Word[] }) | undefined;
  /** The text that adds a property after the one that ends at `at`. */
  readonly following: (at: number, key: string, valueText: string) => string;
  readonly properties: ReadonlyMap<string, Property>;
  /** The text of a mapping on one line. The values are text already. */
  readonly table: (members: readonly (readonly [key: string, valueText: string])[]) => string;
}

/** From its key to the end of its value. */
export interface Property extends Span {
  /** The text of another property, to stand in this one's place. */
  readonly respelt: (key: string, valueText: string) => string;
}

export interface Edit extends Span {
  readonly text: string;
}

export function edited(text: string, edits: readonly Edit[]): string {
  const lastFirst = edits.toSorted((a, b) => b.start - a.start || b.end - a.end);
  return lastFirst.reduce(
    (rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end),
    text,
  );
}

/** A line end and the indentation of the line that `at` is in, in the file's own style. */
export function newLineAt(text: string, at: number): string {
  const line = text.slice(text.lastIndexOf("\n", at - 1) + 1, at);
  return (text.includes("\r\n") ? "\r\n" : "\n") + (/^[ \t]*/.exec(line)?.[0] ?? "");
}

export function lineOf(text: string, at: number): number {
  return text.slice(0, at).split("\n").length;
}
