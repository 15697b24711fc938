// Estimates from its tokens how deep a syntax tree is, before a parser has to build it.
import { LimitError, MAX_DEPTH } from "./limits.js";
import { TOO_DEEP } from "./phrases.js";
import type { Token } from "./tokens.js";

/** A subquery adds about this many levels to a tree, and an operator adds one. */
const BRACKET_DEPTH = 5;
const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["case", "end"],
]);
const LIST_SEPARATORS = new Set([",", "when", "and", "or"]);
/** Each of these deepens the tree even though commas come between them. */
const CHAIN_WORDS = new Set(["union", "intersect", "except", "join"]);
const BLOCK_OPENERS = new Set(["begin", "if", "case"]);
const BEFORE_STATEMENT = new Set([";", "begin", "then", "else", "loop", ">>"]);

/** What is known so far of the list in one pair of brackets. */
interface Level {
  readonly closer?: string;
  chained: number;
  deepestItem: number;
  /** The current item's operators, and the deepest of its brackets. */
  operators: number;
  inner: number;
}

export function checkDepth(statement: readonly Token[]): void {
  const outer: Level[] = [];
  let level = newLevel();
  for (const { kind, text } of statement) {
    const parent = text === level.closer ? outer.pop() : undefined;
    if (parent) {
      parent.inner = Math.max(parent.inner, depthOf(level) + BRACKET_DEPTH);
      level = parent;
    } else if (CLOSERS.has(text)) {
      outer.push(level);
      level = newLevel(CLOSERS.get(text));
    } else if (CHAIN_WORDS.has(text) || LIST_SEPARATORS.has(text)) {
      level.deepestItem = depthOf(level) - level.chained;
      level.chained += CHAIN_WORDS.has(text) ? 1 : 0;
      level.operators = 0;
      level.inner = 0;
    } else if (kind === "symbol" || kind === "word") {
      level.operators += 1;
    }
    enforce(outer.length * BRACKET_DEPTH + depthOf(level));
  }
}

/** The blocks of PL/pgSQL nest across semicolons. */
export function checkBlockDepth(body: readonly Token[]): void {
  let blocks = 0;
  let before = ";";
  for (const { text } of body) {
    if (BEFORE_STATEMENT.has(before) ? BLOCK_OPENERS.has(text) : text === "begin") {
      blocks += 1;
    } else if (text === "loop" && before !== "end") {
      blocks += 1;
    } else if (text === "end" && BEFORE_STATEMENT.has(before)) {
      blocks -= 1;
    }
    enforce(blocks * BRACKET_DEPTH);
    before = text;
  }
}

function newLevel(closer?: string): Level {
  return { closer, chained: 0, deepestItem: 0, operators: 0, inner: 0 };
}

function depthOf({ chained, deepestItem, operators, inner }: Level): number {
  return chained + Math.max(deepestItem, operators + inner);
}

function enforce(depth: number): void {
  if (depth > MAX_DEPTH) {
    throw new LimitError(TOO_DEEP);
  }
}
