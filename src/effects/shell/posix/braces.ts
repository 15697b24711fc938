// Expands `{a,b}` and `{1..3}` in a word whose quoted parts have been set aside.
import { checkWordCount, MAX_RANGE } from "../limits.js";

const NUMBER_RANGE = /^(-?\d+)\.\.(-?\d+)(?:\.\.-?(\d+))?$/;
const LETTER_RANGE = /^([A-Za-z])\.\.([A-Za-z])$/;

/** A character that may be brace syntax, or a part of a word that can't be. */
type Token<Part> = string | Part;

export function expandBraces<Part>(tokens: readonly Token<Part>[]): Token<Part>[][] {
  const finished: Token<Part>[][] = [];
  const pending = [[...tokens]];
  for (let word = pending.pop(); word !== undefined; word = pending.pop()) {
    const words = expandOneGroup(word);
    if (words === undefined) {
      finished.push(word);
    } else {
      pending.push(...words.reverse());
    }
    checkWordCount(finished.length + pending.length);
  }
  return finished;
}

function expandOneGroup<Part>(word: readonly Token<Part>[]): Token<Part>[][] | undefined {
  const openings: number[] = [];
  for (const [index, token] of word.entries()) {
    if (token === "{") {
      openings.push(index);
    }
    const start = token === "}" ? openings.pop() : undefined;
    const choices = start === undefined ? undefined : choicesOf(word.slice(start + 1, index));
    if (choices !== undefined) {
      checkWordCount(choices.length);
      return choices.map((choice) => [
        ...word.slice(0, start),
        ...choice,
        ...word.slice(index + 1),
      ]);
    }
  }
  return undefined;
}

function choicesOf<Part>(inside: readonly Token<Part>[]): Token<Part>[][] | undefined {
  if (!inside.includes(",")) {
    const isPlain = inside.every((token) => typeof token === "string");
    return isPlain ? range(inside.join(""))?.map((item) => [...item]) : undefined;
  }
  const choices: Token<Part>[][] = [[]];
  for (const token of inside) {
    if (token === ",") {
      choices.push([]);
    } else {
      choices.at(-1)?.push(token);
    }
  }
  return choices;
}

function range(text: string): string[] | undefined {
  const [, from, to, step = "1"] = NUMBER_RANGE.exec(text) ?? [];
  if (from !== undefined && to !== undefined) {
    const width = from.startsWith("0") ? from.length : 0;
    const numbers = sequence(Number(from), Number(to), Number(step) || 1);
    return numbers?.map((number) => String(number).padStart(width, "0")) ?? ["[0-9]*"];
  }
  const [, first, last] = LETTER_RANGE.exec(text) ?? [];
  if (first === undefined || last === undefined) {
    return undefined;
  }
  const codes = sequence(first.charCodeAt(0), last.charCodeAt(0), 1);
  return codes?.map((code) => String.fromCharCode(code)) ?? [`[${first}-${last}]`];
}

/** Returns nothing if the sequence is too long to spell out. */
function sequence(from: number, to: number, step: number): number[] | undefined {
  const length = Math.floor(Math.abs(to - from) / step) + 1;
  const direction = to < from ? -step : step;
  return length <= MAX_RANGE
    ? Array.from({ length }, (_, index) => from + index * direction)
    : undefined;
}
