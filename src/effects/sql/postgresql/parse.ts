// Parses SQL and PL/pgSQL with PostgreSQL's own parser.

import {
  type CreateFunctionStmt,
  type FunctionParameter,
  type Node,
  parsePlPgSQLSync,
  parseSync,
  SqlError,
  type TypeName,
} from "libpg-query";
import { checkBlockDepth, checkDepth } from "../depth.js";
import { replaceParameters, splitStatements, type Token, tokenise } from "../tokens.js";
import { nameOf } from "./tree.js";

interface Parsed {
  /** The statements that come before the first one that does not parse. */
  readonly statements: readonly Node[];
  readonly isComplete: boolean;
}

/** One piece of SQL in a PL/pgSQL block. */
interface BlockPart {
  readonly sql: string;
  /** The SQL selects a text, which the block then runs as SQL. */
  readonly isDynamic: boolean;
}

/** These are the values of PostgreSQL's `RawParseMode`. The higher ones are for assignments. */
const STATEMENT_MODE = 0;
const EXPRESSION_MODE = 2;

/** The keys of the forms of EXECUTE in a block's tree, and the keys from there to the text. */
const DYNAMIC = /^(?:PLpgSQL_stmt_dyn\w+|dynquery)$/;
const WITHIN_DYNAMIC = /^(?:query|PLpgSQL_expr)$/;

export function parseStatements(text: string): Parsed {
  const tokens = tokenise(text, "postgresql");
  checkStatements(tokens);
  const whole = tryParse(text) ?? tryParse(withNumberedParameters(text, tokens));
  if (whole) {
    return { statements: whole, isComplete: true };
  }
  // A client may send the statements one by one, and then those before the fault are run.
  const statements: Node[] = [];
  const starts = splitStatements(tokens).map(([first]) => first?.start);
  for (const [index, start] of starts.slice(0, -1).entries()) {
    const parsed = tryParse(text.slice(start, starts[index + 1]));
    if (!parsed) {
      break;
    }
    statements.push(...parsed);
  }
  return { statements, isComplete: false };
}

/**
 * The parser stops at a backslash or an open quote. Another dialect's strings may be inside out from
 * there on, and must not count as depth.
 */
function checkStatements(tokens: readonly Token[]): void {
  for (const statement of splitStatements(tokens)) {
    if (statement.some(({ kind, text }) => kind === "invalid" || text === "\\")) {
      return;
    }
    checkDepth(statement);
  }
}

/** Gives nothing if the text is not valid. Any other failure of the parser is thrown. */
export function tryParse(text: string): Node[] | undefined {
  try {
    return text.trim() === ""
      ? []
      : (parseSync(text).stmts ?? []).flatMap(({ stmt }) => stmt ?? []);
  } catch (error) {
    if (error instanceof SqlError) {
      return undefined;
    }
    throw error;
  }
}

/** `?` is also an operator on JSON, so it is taken for a parameter only if there is no other style. */
function withNumberedParameters(text: string, tokens: readonly Token[]): string {
  const hasOtherStyle = tokens.some(({ kind, text }) => kind === "parameter" && text[0] !== "?");
  return replaceParameters(text, tokens, "$1", (written) => !hasOtherStyle || written[0] !== "?");
}

/** Gives the SQL in the body of a DO block or a function, or nothing if the body is not valid. */
export function parseBlock(body: string, signature = "() RETURNS void"): BlockPart[] | undefined {
  const tokens = tokenise(body, "postgresql");
  checkStatements(tokens);
  checkBlockDepth(tokens);
  // Without a catalogue the parser takes `users%ROWTYPE` for a scalar, but `users` for a record.
  const source = quotedString(body.replace(/%rowtype(?=;)/gi, ""));
  try {
    return partsOf(
      parsePlPgSQLSync(`CREATE FUNCTION f${signature} LANGUAGE plpgsql AS ${source}`),
      false,
    );
  } catch {
    return undefined;
  }
}

/** Spells a function's parameters and result again, because its body can't be parsed without them. */
export function signatureOf({ parameters = [], returnType }: CreateFunctionStmt): string {
  const list = parameters.flatMap((node) =>
    "FunctionParameter" in node ? [spellParameter(node.FunctionParameter)] : [],
  );
  const result = returnType ? `RETURNS ${spellType(returnType)}` : "";
  const hasOutput = list.some((parameter) => parameter.startsWith("OUT"));
  return `(${list.join(", ")}) ${result || (hasOutput ? "" : "RETURNS void")}`;
}

function spellParameter({ name, mode = "FUNC_PARAM_IN", argType = {} }: FunctionParameter): string {
  const direction = /OUT|TABLE/.test(mode) ? "OUT" : "";
  return `${direction} ${name ? quotedName(name) : ""} ${spellType(argType)}`;
}

function spellType({ names = [], arrayBounds, setof }: TypeName): string {
  const name = names.map((part) => quotedName(nameOf(part))).join(".");
  return `${setof ? "SETOF " : ""}${name}${arrayBounds ? "[]" : ""}`;
}

export function quotedName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quotedString(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function partsOf(tree: unknown, isDynamic: boolean): BlockPart[] {
  if (typeof tree !== "object" || tree === null) {
    return [];
  }
  if ("query" in tree && typeof tree.query === "string") {
    const mode = "parseMode" in tree ? tree.parseMode : STATEMENT_MODE;
    return [{ sql: statementOf(tree.query, mode), isDynamic }];
  }
  return Object.entries(tree).flatMap(([key, child]) =>
    partsOf(child, DYNAMIC.test(key) || (isDynamic && WITHIN_DYNAMIC.test(key))),
  );
}

function statementOf(query: string, mode: unknown): string {
  if (mode === STATEMENT_MODE) {
    return query;
  }
  // An assignment is read as a list of its target and its value.
  const operator =
    mode === EXPRESSION_MODE
      ? undefined
      : tokenise(query, "postgresql").find(({ text }) => /^:?=$/.test(text));
  return operator
    ? `SELECT ${query.slice(0, operator.start)}, ${query.slice(operator.start + operator.text.length)}`
    : `SELECT ${query}`;
}
