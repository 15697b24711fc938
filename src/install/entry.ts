// A server's entry in a client's config, with the place of each part in the file's text.
import { type JsonObject, membersOf, objectAt } from "../json/value.js";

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
  /** Returns the text that adds a property after the one that ends at `at`. */
  readonly formatNextProperty: (at: number, key: string, valueText: string) => string;
  readonly properties: ReadonlyMap<string, Property>;
  /** Returns the text of a mapping on one line. The values have to be formatted already. */
  readonly table: (members: readonly (readonly [key: string, valueText: string])[]) => string;
}

/** A property's span runs from its key to the end of its value. */
export interface Property extends Span {
  /** Returns the text of a property that can replace this one. */
  readonly formatProperty: (key: string, valueText: string) => string;
}

export interface Edit extends Span {
  readonly text: string;
}

export function variablesOf({ value }: Entry): Record<string, string> {
  const variables = membersOf(objectAt(value, "env"));
  return Object.fromEntries(variables.map(([name, text]) => [name, String(text)]));
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const lastFirst = edits.toSorted((a, b) => b.start - a.start || b.end - a.end);
  return lastFirst.reduce(
    (rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end),
    text,
  );
}

/**
 * Returns a line end in the file's own style, followed by the indentation of the line that `at` is
 * in.
 */
export function newLineAt(text: string, at: number): string {
  const line = text.slice(text.lastIndexOf("\n", at - 1) + 1, at);
  return (text.includes("\r\n") ? "\r\n" : "\n") + (/^[ \t]*/.exec(line)?.[0] ?? "");
}

export function lineOf(text: string, at: number): number {
  return text.slice(0, at).split("\n").length;
}
