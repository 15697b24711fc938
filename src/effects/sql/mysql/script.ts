// Splits MySQL text into statements, and each statement into nested groups of tokens.

import { LimitError, MAX_VERSION_CONDITIONS } from "../limits.js";
import { AMBIGUOUS } from "../phrases.js";
import { splitStatements, type Token, tokenise } from "../tokens.js";

/** A group is what stands in a pair of parentheses. */
export interface Group {
  readonly kind: "group";
  readonly text: "()";
  readonly items: readonly Item[];
}

export type Item = Token | Group;

/** Every server that is still in use runs a comment that asks for a lower version than this. */
const OLDEST_VERSION = 50_700;
const COMMENT_OPENER = /^\/\*M?!/;

/**
 * Gives the statements of each way to read a text. There are several ways if a comment such as
 * `/*!80016 …` is run by some servers and skipped by others.
 */
export function readingsOf(text: string): Token[][][] {
  const tokens = tokenise(withSemicolons(text), "mysql");
  const conditions = new Set(tokens.map(({ text }) => text).filter(isConditional));
  if (conditions.size > MAX_VERSION_CONDITIONS) {
    throw new LimitError("runs SQL that depends on too many server versions to check");
  }
  let choices: string[][] = [[]];
  for (const condition of conditions) {
    choices = choices.flatMap((skipped) => [skipped, [...skipped, condition]]);
  }
  return choices.map((skipped) => splitStatements(withoutComments(tokens, skipped)));
}

/** Turns the mark that a DELIMITER command sets into a semicolon, and keeps all offsets as they are. */
function withSemicolons(text: string): string {
  return /^[ \t]*delimiter[ \t]/im.test(text)
    ? text.replace(/(?:\$\$|\/\/)(?=[ \t]*$)/gm, " ;")
    : text;
}

function isConditional(text: string): boolean {
  return COMMENT_OPENER.test(text) && (text[2] === "M" || Number(text.slice(3)) >= OLDEST_VERSION);
}

function withoutComments(tokens: readonly Token[], skipped: readonly string[]): Token[] {
  const kept: Token[] = [];
  let opener: string | undefined;
  for (const token of tokens) {
    if (COMMENT_OPENER.test(token.text)) {
      opener = token.text;
    } else if (token.text === "*/" && opener) {
      opener = undefined;
    } else if (opener === undefined || !skipped.includes(opener)) {
      kept.push(token);
    }
    if (opener && isConditional(opener) && token.text.slice(1).includes("*/")) {
      // A server that skips the comment does not see quotes in it, and ends it here.
      throw new LimitError(AMBIGUOUS);
    }
  }
  return kept;
}

/** Gives nothing if a quote or a parenthesis is left open, which every server refuses. */
export function groupsOf(statement: readonly Token[]): Item[] | undefined {
  const outer: Item[][] = [];
  let items: Item[] = [];
  for (const token of statement) {
    if (token.text === "(") {
      outer.push(items);
      items = [];
    } else if (token.text === ")") {
      const parent = outer.pop();
      if (!parent) {
        return undefined;
      }
      parent.push({ kind: "group", text: "()", items });
      items = parent;
    } else if (token.kind === "invalid") {
      return undefined;
    } else {
      items.push(token);
    }
  }
  return outer.length === 0 ? items : undefined;
}
