// Respells a MySQL query so that PostgreSQL's parser can check it and build its tree. The result
// names the same tables, functions and conditions. It is never run, and need not give the same rows.
import type { Findings } from "../findings.js";
import { quotedName, quotedString } from "../postgresql/parse.js";
import { Cursor, splitList, UnknownSyntax, unquoted } from "./cursor.js";
import type { Group, Item } from "./script.js";

/** Phrases of MySQL and what takes their place, by their first words. */
const PHRASES = new Map<string, readonly (readonly [rest: string, replacement: string])[]>([
  ["lock", [["in share mode", ""]]],
  ["with", [["rollup", ""]]],
  ["from", [["dual", ""]]],
  ["sounds", [["like", "="]]],
  ["member", [["of", "@>"]]],
  [
    "not",
    [
      ["regexp", "!~"],
      ["rlike", "!~"],
    ],
  ],
]);

const SPELLINGS = new Map(
  Object.entries({
    "<=>": "=",
    "&&": "and",
    "!": "not",
    ":=": "+",
    binary: "",
    distinctrow: "distinct",
    div: "/",
    mod: "%",
    regexp: "~",
    rlike: "~",
    xor: "or",
  }),
);

const SELECT_OPTION = /^(?:high_priority|sql_(?:calc_found_rows|no_cache|cache|\w+_result))$/;
const TIME_UNIT =
  /^(?:(?:year|day|hour|minute|second)_)?(?:year|quarter|month|week|day|hour|minute|(?:micro)?second)$/;
/** PostgreSQL reserves these words, and MySQL allows them as names. */
const RESERVED =
  /^(?:[$\d].*|analyse|array|authorization|collation|concurrently|deferrable|do|freeze|initially|notnull|overlaps|placing|similar|symmetric|user|variadic|verbose)$/;
const KEYWORD_OR_COLUMN = /^(?:end|offset|only)$/;
const BEFORE_OPERAND = /^(?:select|where|and|or|on|by|when|then|else|[-+,=<>]+)$/;
/** PostgreSQL has a syntax of its own for these, which quoting their names turns off. */
const SPECIAL_FUNCTION =
  /^(?:char|current_\w+|localtime\w*|session_user|system_user|default|isnull|json_\w+|mod|time|timestamp|values)$/;
/** In these functions, what follows the first such word is a type or an option. */
const ARGUMENT_ENDS = new Map([
  ["cast", /^as$/],
  ["convert", /^(?:,|using)$/],
  ["char", /^using$/],
  ["against", /^(?:in|with)$/],
  ["json_table", /^columns$/],
  ["json_value", /^returning$/],
]);
const AFTER_JOIN = /^(?:on|using|join|straight_join|where|group|having|order|limit|union|,|)$/;
const EXPORT_OPTION =
  /^(?:character|set|utf8\w*|latin1|fields|columns|lines|terminated|optionally|enclosed|escaped|starting|by|['"].*)$/s;

/** Files that the query writes are recorded, because PostgreSQL has no form for them. */
export function translate(items: readonly Item[], findings: Findings): string {
  const cursor = new Cursor(items);
  const parts: string[] = [];
  let openIntervals = 0;
  while (!cursor.isDone) {
    if (cursor.accept("interval")) {
      openIntervals += 1;
    } else if (openIntervals > 0 && TIME_UNIT.test(cursor.peek()) && cursor.peek(1) !== "()") {
      openIntervals -= 1;
      cursor.next();
    } else {
      parts.push(translateClause(cursor, findings) ?? translateItem(cursor, findings));
    }
  }
  return parts.join(" ");
}

/** Takes a form of several items, if one comes next. */
function translateClause(cursor: Cursor, findings: Findings): string | undefined {
  const word = cursor.peek();
  for (const [rest, replacement] of PHRASES.get(word) ?? []) {
    if (cursor.accept(word, ...rest.split(" "))) {
      return replacement;
    }
  }
  if (/^(?:use|force|ignore)$/.test(word) && /^(?:index|key)$/.test(cursor.peek(1))) {
    cursor.until(/^\(\)$/);
    cursor.next();
    return "";
  }
  if (cursor.accept("partition", "()")) {
    return "";
  }
  if (word === "limit" && cursor.peek(2) === ",") {
    cursor.accept(word, cursor.peek(1), ",");
    return word;
  }
  if (cursor.accept("returning")) {
    // What MariaDB returns may call functions, so it is kept as one more list.
    return cursor.accept("*") ? "" : "ORDER BY";
  }
  if (word === "separator" && cursor.accept(word, cursor.peek(1))) {
    return "";
  }
  return cursor.accept("into") ? skipDestination(cursor, findings) : translateJoin(cursor);
}

function skipDestination(cursor: Cursor, findings: Findings): string {
  if (cursor.accept("outfile") || cursor.accept("dumpfile")) {
    findings.file("write", unquoted(cursor.next()));
    cursor.skip(EXPORT_OPTION);
  } else {
    do {
      cursor.next();
    } while (cursor.accept(","));
  }
  return "";
}

/** In MySQL any inner join may have a condition or lack one. */
function translateJoin(cursor: Cursor): string | undefined {
  if (cursor.peek(-1) === "select" && cursor.accept("straight_join")) {
    return "";
  }
  const isJoin =
    cursor.peek(-1) !== "natural" &&
    (cursor.accept("cross", "join") ||
      cursor.accept("inner", "join") ||
      cursor.accept("straight_join") ||
      (!/^(?:left|right|outer|inner)$/.test(cursor.peek(-1)) && cursor.accept("join")));
  if (!isJoin) {
    return undefined;
  }
  let offset = 0;
  while (!AFTER_JOIN.test(cursor.peek(offset))) {
    offset += 1;
  }
  return /^(?:on|using)$/.test(cursor.peek(offset)) ? "join" : "cross join";
}

function translateItem(cursor: Cursor, findings: Findings): string {
  const before = cursor.item(-1);
  const item = cursor.next();
  switch (item.kind) {
    case "group":
      return translateGroup(item, before?.text ?? "", findings);
    case "string":
      return translateString(item, before);
    case "name":
      return quotedName(unquoted(item).toLowerCase());
    case "parameter":
      return "$1";
    case "word":
      return translateWord(item.text, before, cursor.peek());
    default:
      return item.text === "||" ? translateBars(before, cursor.item()) : translateSymbol(item.text);
  }
}

function translateGroup({ items }: Group, before: string, findings: Findings): string {
  return `(${translate(new Cursor(items).until(ARGUMENT_ENDS.get(before)), findings)})`;
}

function translateString(item: Item, before: Item | undefined): string {
  const text = unquoted(item);
  if (before?.kind === "string") {
    // MySQL joins strings that follow each other, and the first alone would name the wrong file.
    return "|| $1";
  }
  const isAlias =
    before?.text === "as" ||
    before?.text === "end" ||
    before?.kind === "group" ||
    before?.kind === "name";
  // A word in double quotes is a name on servers that run with ANSI_QUOTES.
  if (isAlias || /^"[a-z_]\w*"$/i.test(item.text)) {
    return quotedName(text.toLowerCase() || "_");
  }
  return quotedString(text);
}

function translateWord(word: string, before: Item | undefined, after: string): string {
  if (after === "()" && (word === "against" || word === "cast" || word === "convert")) {
    return word === "against" ? "@@" : "";
  }
  const isCall = after === "()" && SPECIAL_FUNCTION.test(word);
  const isColumn = KEYWORD_OR_COLUMN.test(word) && BEFORE_OPERAND.test(before?.text ?? ",");
  if (isCall || isColumn || before?.text === "." || RESERVED.test(word) || TIME_UNIT.test(word)) {
    return quotedName(word);
  }
  return SELECT_OPTION.test(word) ? "" : (SPELLINGS.get(word) ?? word);
}

/** `||` is OR in MySQL by default, but beside a string it is meant to join texts. */
function translateBars(before: Item | undefined, after: Item | undefined): string {
  const isTest = after?.kind === "number" || after?.kind === "group" || after?.text === "true";
  return after?.kind === "string" || (before?.kind === "string" && !isTest) ? "||" : "or";
}

function translateSymbol(text: string): string {
  if (/^(?:::|[[\]{}\\]|\*\/)$/.test(text)) {
    throw new UnknownSyntax();
  }
  return SPELLINGS.get(text) ?? text;
}

/** Translates `a = 1, b = 2` to the list `1, 2`. */
export function translateAssignments(items: readonly Item[], findings: Findings): string {
  const values = splitList(items).map((assignment) => {
    assignment.until(/^:?=$/);
    assignment.skip(/^:?=$/);
    return `(${translate(assignment.until(), findings)})`;
  });
  return values.join(", ");
}
