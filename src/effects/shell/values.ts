// Words and streams of text, with what is known of where they came from.
import { UNKNOWN, type Word } from "../programs/invocation.js";

/**
 * Where the unknown part of a value came from.
 *
 * - `download`: from the network.
 * - `data`: from a file, or from a program that may print anything.
 * - `setup`: from a tool that prints shell code to set itself up, such as `pyenv init -`.
 */
export type Origin = "download" | "data" | "setup";

export interface Value extends Word {
  readonly origin?: Origin;
  /** The value holds a token of this service, such as "github". */
  readonly issuer?: string;
}

/** What a command prints, or what a file holds. */
export interface Stream {
  readonly text: string;
  /** The same content as items, which keep their patterns. */
  readonly words: readonly Value[];
  readonly origin?: Origin;
}

export const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)$/s;
export const GLOB_SYNTAX = /[*?]|\[[^[\]]+\]/;

export const UNKNOWN_VALUE: Value = { text: UNKNOWN };

export function streamOf(text: string, origin?: Origin): Stream {
  return { text, words: [{ text, origin }], origin };
}

export function concatenate(streams: readonly Stream[]): Stream {
  const [first] = streams;
  if (first !== undefined && streams.length === 1) {
    return first;
  }
  return {
    text: streams.map(({ text }) => text).join("\n"),
    words: streams.flatMap(({ words }) => words),
    origin: originOf(streams),
  };
}

/** The least trusted origin among the parts of something. */
export function originOf(parts: readonly { readonly origin?: Origin }[]): Origin | undefined {
  let found: Origin | undefined;
  for (const { origin } of parts) {
    if (origin === "download") {
      return origin;
    }
    found = found === "data" ? found : (origin ?? found);
  }
  return found;
}

export function isPattern({ isGlob, isFoundBelow }: Word): boolean {
  return isGlob === true || isFoundBelow === true;
}

export function isKnown({ text }: { readonly text: string }): boolean {
  return !text.includes(UNKNOWN);
}

/** The lines of a stream, as `read` takes them. */
export function linesOf(stream: Stream): Value[] {
  if (stream.words.some(isPattern)) {
    return [...stream.words];
  }
  const lines = stream.text.split("\n").filter((line) => line !== "");
  return lines.map((text) => ({ text, origin: stream.origin }));
}

/** Makes one value of several. It is a pattern if any of them is. */
export function join(pieces: readonly Value[], separator: string): Value {
  const filled = separator === "" ? pieces.filter(({ text }) => text !== "") : pieces;
  const [first] = filled;
  if (first !== undefined && filled.length === 1) {
    return first;
  }
  const texts = filled.map(({ text, isFoundBelow }) => (isFoundBelow ? `${text}/*` : text));
  return {
    text: texts.join(separator),
    isGlob: filled.some(isPattern),
    origin: originOf(filled),
    issuer: filled.find(({ issuer }) => issuer !== undefined)?.issuer,
  };
}
