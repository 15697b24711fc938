// The effects of SQL as MySQL and MariaDB read it.

import { checkDepth } from "../depth.js";
import { Findings } from "../findings.js";
import { callFunction } from "../functions.js";
import { LimitError, MAX_NESTING, MAX_UNKNOWN_STATEMENTS } from "../limits.js";
import {
  AMBIGUOUS,
  DYNAMIC_SQL,
  FOREIGN_CODE,
  OTHER_SESSIONS,
  SERVER_CONTROL,
  TOO_DEEP,
  UNPARSED,
} from "../phrases.js";
import { type Token, tokenise } from "../tokens.js";
import { grant, set, setTransaction } from "./access.js";
import { Cursor, UnknownSyntax, unquoted } from "./cursor.js";
import { evaluate, insert, load, query } from "./queries.js";
import { alter, create, drop, rename, truncate } from "./schema.js";
import { groupsOf, type Item, readingsOf } from "./script.js";

interface Session {
  /** The statements that the text has prepared. */
  readonly prepared: Set<string>;
  /** How many strings or EXPLAIN statements this SQL is nested in. */
  readonly nesting: number;
  /** A routine's body is split at its semicolons like other text, so its parts follow as statements. */
  hasRoutine: boolean;
}

/** The cursor stands after the statement's first word. */
type Handler = (cursor: Cursor, findings: Findings, session: Session) => void;

const QUERY = /^(?:select|with|update|delete|table|\(\))$/;
const BODY_STATEMENT =
  /^(?:select|with|insert|replace|update|delete|set|call|create|alter|drop|truncate|rename|grant|prepare|execute)$/;
const CONTROL_WORD =
  /^(?:begin|end|declare|if|else|elseif|case|when|while|loop|repeat|until|leave|iterate|open|fetch|close|return|signal|resignal|get)$/;

const HANDLERS = new Map<string, Handler>([
  ...each("insert replace", insert),
  ...each("describe desc explain", explain),
  ...each("begin start", setTransaction),
  ...each("commit rollback savepoint release use lock unlock deallocate delimiter", (cursor) =>
    cursor.skipOptions(),
  ),
  ...each("analyze optimize repair flush", maintain),
  ...each("check checksum", check),
  ...each("kill", elevating(OTHER_SESSIONS)),
  ...each("shutdown restart stop change", elevating(SERVER_CONTROL)),
  ...each("purge reset", (_, findings) => findings.destroyAll("the database server's logs")),
  ...each("install", (_, findings) => findings.opaque(FOREIGN_CODE)),
  ...each("revoke", (_, findings) => findings.write()),
  ...each("do", evaluateAll),
  ...each("create", defining(create)),
  ...each("alter", defining(alter)),
  ...Object.entries({ call, drop, execute, grant, load, prepare, rename, set, show, truncate }),
]);

function each(words: string, handler: Handler): [string, Handler][] {
  return words.split(" ").map((word) => [word, handler]);
}

/** Records the effects of as much of a text as a server might run, and tells whether all of it parses. */
export function readMysql(text: string, findings: Findings, nesting = 0): boolean {
  const results = readingsOf(text).map((statements) => {
    const unknown = readScript(statements, findings, {
      prepared: new Set(),
      nesting,
      hasRoutine: false,
    });
    if (unknown.length > 0 && hidesFromOtherDialects(unknown, text)) {
      findings.opaque(AMBIGUOUS);
    }
    return unknown.length === 0;
  });
  return results.every(Boolean);
}

/**
 * Gives the statements that were not understood. Reading goes on after one, because a server may know
 * more forms than this does, unless it is a statement at which every server stops.
 */
function readScript(
  statements: readonly Token[][],
  findings: Findings,
  session: Session,
): Token[][] {
  const unknown: Token[][] = [];
  for (const statement of statements) {
    const items = groupsOf(statement);
    if (!items || isPostgresql(items)) {
      return [...unknown, []];
    }
    checkDepth(statement);
    try {
      readStatement(new Cursor(items), findings, session);
    } catch (error) {
      if (!(error instanceof UnknownSyntax)) {
        throw error;
      }
      unknown.push(statement);
    }
    if (unknown.length > MAX_UNKNOWN_STATEMENTS) {
      throw new LimitError(UNPARSED);
    }
  }
  return unknown;
}

/** Finds `DO $$` and `CREATE FUNCTION … AS $$`, whose bodies are not statements of their own. */
function isPostgresql(items: readonly Item[]): boolean {
  const dollar = items.findIndex(({ text }) => /^\$\w*\$/.test(text));
  const before = items
    .slice(0, Math.max(dollar, 0))
    .map(({ text }) => text)
    .join(" ");
  return /^(?:do(?: language \w+)?|create (?:or replace )?(?:function|procedure) (?!.*\b(?:select|return)\b).* as)$/s.test(
    before,
  );
}

/** Tells whether a statement that was not understood is, to other dialects, in a string or a comment. */
function hidesFromOtherDialects(statements: readonly Token[][], text: string): boolean {
  const suspects = statements.flatMap((tokens) =>
    tokens.filter(({ text }, index) =>
      index === 0
        ? QUERY.test(text) || HANDLERS.has(text)
        : /^(?:load_file|outfile|dumpfile)$/.test(text),
    ),
  );
  return (["postgresql", "sqlite"] as const).some((dialect) => {
    const seen = new Set(tokenise(text, dialect).map(({ start }) => start));
    return suspects.some(({ start }) => !seen.has(start));
  });
}

function readStatement(cursor: Cursor, findings: Findings, session: Session): void {
  const word = cursor.peek();
  const handler = HANDLERS.get(word);
  if (session.hasRoutine && (CONTROL_WORD.test(word) || cursor.peek(1).startsWith(":"))) {
    readBodyPart(cursor, findings, session);
  } else if (QUERY.test(word)) {
    query(cursor, findings);
  } else if (handler) {
    cursor.next();
    handler(cursor, findings, session);
  } else {
    throw new UnknownSyntax();
  }
}

/** The body of a routine counts as if it ran, because it can't be told apart from what follows it. */
function defining(define: Handler): Handler {
  return (cursor, findings, session) => {
    define(cursor, findings, session);
    if (!cursor.isDone) {
      session.hasRoutine = true;
      readBodyPart(cursor, findings, session);
    }
  };
}

/** Skips a routine's heading and control flow, up to the statement that they lead to. */
function readBodyPart(cursor: Cursor, findings: Findings, session: Session): void {
  while (!cursor.isDone) {
    const isKeyword =
      !/^(?:before|after|of|or|character|signal|\.|'.*)$/.test(cursor.peek(-1)) &&
      cursor.peek(1) !== "()";
    if (isKeyword && BODY_STATEMENT.test(cursor.peek())) {
      readStatement(cursor, findings, nested(session));
      return;
    }
    if (cursor.next().text === "soname") {
      findings.opaque(FOREIGN_CODE);
    }
  }
}

function nested(session: Session): Session {
  if (session.nesting >= MAX_NESTING) {
    throw new LimitError(TOO_DEEP);
  }
  return { ...session, nesting: session.nesting + 1 };
}

function elevating(what: string): Handler {
  return (_, findings) => findings.elevate(what);
}

function evaluateAll(cursor: Cursor, findings: Findings): void {
  evaluate(cursor.until(), findings);
}

function show(cursor: Cursor, findings: Findings): void {
  findings.read();
  cursor.skip(/^(?:full|extended)$/);
  const isOfTable =
    /^(?:columns|fields|index|indexes|keys)$/.test(cursor.peek()) ||
    (cursor.peek() === "create" && cursor.peek(1) === "table");
  if (isOfTable) {
    cursor.next();
    cursor.next();
    describeTable(cursor, findings);
  }
  new Cursor(cursor.until(/^where$/)).skipOptions();
  if (cursor.accept("where")) {
    evaluateAll(cursor, findings);
  }
}

/** The columns of a table are no secret, even if its rows are. */
function describeTable(cursor: Cursor, findings: Findings): void {
  findings.add({ verb: "read", table: cursor.name() });
}

function explain(cursor: Cursor, findings: Findings, session: Session): void {
  const isRun = cursor.accept("analyze");
  cursor.skip(/^(?:extended|partitions|format|=|json|tree|traditional)$/);
  if (!QUERY.test(cursor.peek()) && !/^(?:insert|replace)$/.test(cursor.peek())) {
    describeTable(cursor, findings);
    cursor.skipOptions();
    return;
  }
  const planned = isRun ? findings : new Findings();
  readStatement(cursor, planned, nested(session));
  if (!isRun) {
    findings.addPlanned(planned);
  }
}

function maintain(cursor: Cursor, findings: Findings): void {
  cursor.skipOptions();
  findings.write();
}

function check(cursor: Cursor, findings: Findings): void {
  cursor.expect("table");
  describeTable(cursor, findings);
  cursor.skipOptions();
}

function call(cursor: Cursor, findings: Findings, session: Session): void {
  const name = cursor.name();
  const list = cursor.isDone ? undefined : cursor.next();
  const items = list?.kind === "group" ? list.items : [];
  const [first] = items;
  cursor.expectEnd();
  evaluate(items, findings);
  callFunction(name, [first?.kind === "string" ? unquoted(first) : undefined], {
    findings,
    runSql: (sql) => runSql(sql, findings, session),
  });
}

function prepare(cursor: Cursor, findings: Findings, session: Session): void {
  session.prepared.add(cursor.name());
  cursor.expect("from");
  findings.temporaryTables.clear();
  runSql(onlyString(cursor), findings, session);
}

function execute(cursor: Cursor, findings: Findings, session: Session): void {
  if (cursor.accept("immediate")) {
    runSql(onlyString(cursor), findings, session);
    return;
  }
  const name = cursor.name();
  if (cursor.accept("using")) {
    evaluateAll(cursor, findings);
  }
  cursor.expectEnd();
  if (!session.prepared.has(name)) {
    findings.runPrepared(name);
  }
}

function onlyString(cursor: Cursor): string | undefined {
  const [first, ...others] = cursor.until();
  return first?.kind === "string" && others.length === 0 ? unquoted(first) : undefined;
}

function runSql(sql: string | undefined, findings: Findings, session: Session): void {
  if (sql === undefined || !readMysql(sql, findings, nested(session).nesting)) {
    findings.opaque(DYNAMIC_SQL);
  }
}
