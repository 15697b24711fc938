// Splits SQL into tokens by each dialect's own rules for quotes and comments.

import type { SqlDialect } from "../languages.js";

export interface Token {
  /** A `name` is a quoted identifier. An `end` ends a statement. */
  readonly kind: "word" | "name" | "string" | "number" | "parameter" | "symbol" | "end" | "invalid";
  /** The token as it was written, except that a word is in lower case. */
  readonly text: string;
  readonly start: number;
}

type Rule = readonly [kind: Token["kind"] | "blank", pattern: RegExp];

const SPACE: Rule = ["blank", /[ \t\n\r\f\v]+/y];
const COMMENT: Rule = ["blank", /\/\*.*?(?:\*\/|$)/sy];
const WORD: Rule = ["word", /[a-z_\x80-\uffff][\w$\x80-\uffff]*/iy];
const NUMBER: Rule = ["number", /0x[\da-f]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy];
const STRING: Rule = ["string", /'[^']*(?:''[^']*)*'/y];
const QUOTED_NAME: Rule = ["name", /"[^"]*(?:""[^"]*)*"/y];
const BACKTICK_NAME: Rule = ["name", /`[^`]*(?:``[^`]*)*`/y];
/** These are the styles of drivers and of psql: `?`, `$1`, `:name`, `:'name'`, `%s` and `%(name)s`. */
const PARAMETER: Rule = ["parameter", /\?\d*|\$\d+|(?<![\w\])]):(?:\w+|'\w+')|%(?:\(\w+\))?s\b/y];
const LAST_RULES: readonly Rule[] = [
  ["end", /;/y],
  ["symbol", /<=>|->>?|<<|>>|[<>!:]=|<>|&&|\|\||::|[^'"]/y],
  ["invalid", /.+/sy],
];

const RULES: Readonly<Record<SqlDialect, readonly Rule[]>> = {
  postgresql: [
    SPACE,
    ["string", /e'[^'\\]*(?:(?:\\.|'')[^'\\]*)*'/isy],
    WORD,
    NUMBER,
    STRING,
    QUOTED_NAME,
    ["blank", /--[^\n\r]*/y],
    ["string", /(\$(?:[A-Za-z_\x80-\uffff][\w\x80-\uffff]*)?\$).*?(?:\1|$)/sy],
    PARAMETER,
    ...LAST_RULES,
  ],
  sqlite: [
    SPACE,
    WORD,
    NUMBER,
    STRING,
    QUOTED_NAME,
    BACKTICK_NAME,
    ["name", /\[[^\]]*\]?/y],
    ["blank", /--[^\n]*/y],
    COMMENT,
    PARAMETER,
    ...LAST_RULES,
  ],
  mysql: [
    SPACE,
    ["string", /(?:[xbn]|_\w+)?'[^'\\]*(?:(?:\\.|'')[^'\\]*)*'/isy],
    ["string", /"[^"\\]*(?:(?:\\.|"")[^"\\]*)*"/sy],
    WORD,
    ["word", /(?!0x[\da-f]+\b|0b[01]+\b|\d+e[+-]?\d)\d+[a-z_$][\w$]*/iy],
    NUMBER,
    BACKTICK_NAME,
    ["blank", /(?:#|--(?![!-~\x80-\uffff]))[^\n]*/y],
    ["symbol", /\/\*M?!(?:\d{5,6})?|\*\/(?!\*)/y],
    COMMENT,
    ["parameter", /@@?[\w.$]+/y],
    PARAMETER,
    ["word", /\$[\w$\x80-\uffff]*/y],
    ["invalid", /`.*/sy],
    ...LAST_RULES,
  ],
};

/** Comments and white space are left out. A quote that is never closed gives an `invalid` token. */
export function tokenise(text: string, dialect: SqlDialect): Token[] {
  const tokens: Token[] = [];
  let start = 0;
  while (start < text.length) {
    if (dialect === "postgresql" && text.startsWith("/*", start)) {
      start = endOfNestedComment(text, start);
      continue;
    }
    const [kind, end] = match(RULES[dialect], text, start);
    if (kind !== "blank") {
      const written = text.slice(start, end);
      tokens.push({ kind, text: kind === "word" ? written.toLowerCase() : written, start });
    }
    start = end;
  }
  return tokens;
}

function match(rules: readonly Rule[], text: string, start: number): [Rule[0], number] {
  for (const [kind, pattern] of rules) {
    pattern.lastIndex = start;
    if (pattern.test(text)) {
      return [kind, pattern.lastIndex];
    }
  }
  return ["invalid", text.length];
}

function endOfNestedComment(text: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) {
      return marks.lastIndex;
    }
  }
  return text.length;
}

/** Gives the tokens of each statement that is not empty, without its semicolon. */
export function splitStatements(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === "end") {
      statements.push([]);
    } else {
      statements.at(-1)?.push(token);
    }
  }
  return statements.filter((statement) => statement.length > 0);
}

/** Writes a placeholder that a parser knows in the place of each parameter that `isReplaced` picks. */
export function replaceParameters(
  text: string,
  tokens: readonly Token[],
  placeholder: string,
  isReplaced: (parameter: string) => boolean,
): string {
  let result = "";
  let copied = 0;
  for (const token of tokens) {
    if (token.kind === "parameter" && isReplaced(token.text)) {
      result += `${text.slice(copied, token.start)} ${placeholder} `;
      copied = token.start + token.text.length;
    }
  }
  return result + text.slice(copied);
}
