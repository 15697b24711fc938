// Walks PostgreSQL's syntax tree, and follows SQL into blocks, functions and strings.

import type {
  CreateFunctionStmt,
  FuncCall,
  IntoClause,
  Node,
  RangeVar,
  WithClause,
} from "libpg-query";
import { unqualified } from "../expression.js";
import type { Findings } from "../findings.js";
import { callFunction } from "../functions.js";
import { LimitError, MAX_NESTING } from "../limits.js";
import { DYNAMIC_SQL, TOO_DEEP } from "../phrases.js";
import { ACCESS_HANDLERS } from "./access.js";
import { parseBlock, parseStatements, signatureOf, tryParse } from "./parse.js";
import { QUERY_HANDLERS } from "./queries.js";
import { createTable, SCHEMA_HANDLERS } from "./schema.js";
import type { Handlers, Scope } from "./scope.js";
import { findOption, literalOf, nameOf, tableOf } from "./tree.js";

const UNREADABLE_BODY = "runs a block of code in the database that can't be checked";

const ROUTINE_HANDLERS: Handlers = {
  FuncCall: call,
  CallStmt: ({ funccall = {} }, scope) => call(funccall, scope),
  DoStmt({ args }, scope) {
    const language = findOption(args, "language") ?? "plpgsql";
    runBody(language, findOption(args, "as") ?? "", undefined, scope);
  },
  CreateFunctionStmt: defineRoutine,
  // A prepared statement is judged here, because a later call may run it by its name alone.
  PrepareStmt({ name = "", query }, scope) {
    scope.prepared.add(name);
    scope.findings.temporaryTables.clear();
    visitStatement(query, scope);
  },
  ExecuteStmt({ name = "", params }, scope) {
    if (!scope.prepared.has(name)) {
      scope.findings.runPrepared(name);
    }
    visit(params, scope);
  },
};

/** The tree's types pair each kind with its node, which a lookup by a string can't show. */
const HANDLERS = new Map(
  Object.entries({
    ...QUERY_HANDLERS,
    ...SCHEMA_HANDLERS,
    ...ACCESS_HANDLERS,
    ...ROUTINE_HANDLERS,
  }),
) as ReadonlyMap<string, (node: unknown, scope: Scope) => void>;

/** These clauses are not wrapped in a node that names their kind, so they are found by their keys. */
interface Clauses {
  readonly withClause?: WithClause;
  readonly intoClause?: IntoClause;
  readonly relation?: RangeVar;
}

/** Records the effects of a text, and tells whether all of it parses. */
export function readPostgresql(text: string, findings: Findings): boolean {
  const { statements, isComplete } = parseStatements(text);
  readStatements(statements, findings);
  return isComplete;
}

export function readStatements(statements: readonly Node[], findings: Findings): void {
  const scope: Scope = {
    findings,
    commonTables: [],
    routines: new Map(),
    prepared: new Set(),
    nesting: 0,
    visit,
  };
  for (const statement of statements) {
    visitStatement(statement, scope);
  }
}

/** A statement with no handler, such as CREATE INDEX or VACUUM, is an ordinary write. */
function visitStatement(statement: Node | undefined, scope: Scope): void {
  for (const [kind, node] of Object.entries<object>(statement ?? {})) {
    if (kind === "SelectStmt") {
      scope.findings.read();
    } else if (!HANDLERS.has(kind)) {
      const { relation }: Clauses = node;
      scope.findings.write(tableOf(relation));
    }
  }
  visit(statement, scope);
}

function visit(tree: unknown, outer: Scope): void {
  if (typeof tree !== "object" || tree === null) {
    return;
  }
  const { withClause, intoClause }: Clauses = tree;
  const scope = withClause ? visitCommonTables(withClause, outer) : outer;
  if (intoClause) {
    createTable(intoClause.rel, scope.findings);
  }
  for (const [key, child] of Object.entries(tree)) {
    if (key !== "withClause" && key !== "A_Const") {
      (HANDLERS.get(key) ?? visit)(child, scope);
    }
  }
}

/** Unless the clause is recursive, a name means a real table until its own definition has ended. */
function visitCommonTables({ ctes = [], recursive }: WithClause, outer: Scope): Scope {
  const definitions = ctes.flatMap((node) =>
    "CommonTableExpr" in node ? [node.CommonTableExpr] : [],
  );
  const names = new Set(recursive ? definitions.map(({ ctename = "" }) => ctename) : []);
  const scope = { ...outer, commonTables: [...outer.commonTables, names] };
  for (const { ctename = "", ctequery } of definitions) {
    visit(ctequery, scope);
    names.add(ctename);
  }
  return scope;
}

function call(node: FuncCall, scope: Scope): void {
  const name = nameOf(node.funcname);
  const definitions = scope.routines.get(unqualified(name)) ?? [];
  // Each body is read once, however often it is called and even if it calls itself.
  scope.routines.delete(unqualified(name));
  for (const definition of definitions) {
    runRoutine(definition, scope);
  }
  callFunction(name, argumentsOf(node), {
    findings: scope.findings,
    runSql: (sql) => runSql(sql, scope),
  });
  visit(node, scope);
}

/** Named arguments may come in any order, and the address of a request is expected first. */
function argumentsOf({ args = [] }: FuncCall): (string | undefined)[] {
  const address = args.find(
    (arg) => "NamedArgExpr" in arg && /^ur[il]$/.test(arg.NamedArgExpr.name ?? ""),
  );
  const others = args.filter((arg) => arg !== address);
  return (address ? [address, ...others] : others).map(literalOf);
}

/** Defining a function runs nothing, so its body counts only once the text calls it. */
function defineRoutine(definition: CreateFunctionStmt, { findings, routines }: Scope): void {
  const name = nameOf(definition.funcname);
  const language = findOption(definition.options, "language") ?? "sql";
  findings.write(name);
  if (/^(?:c|internal|plsh|pl\w+u)$/i.test(language)) {
    findings.opaque("defines a function that can run any code on the database server");
  }
  const overloads = routines.get(unqualified(name)) ?? [];
  overloads.push(definition);
  routines.set(unqualified(name), overloads);
}

function runRoutine(definition: CreateFunctionStmt, scope: Scope): void {
  const { options, sql_body: body } = definition;
  if (body) {
    nest(scope, (inner) => visit(body, inner));
  } else {
    const language = findOption(options, "language") ?? "sql";
    runBody(language, findOption(options, "as") ?? "", signatureOf(definition), scope);
  }
}

function runBody(
  language: string,
  body: string,
  signature: string | undefined,
  scope: Scope,
): void {
  if (language.toLowerCase() === "sql") {
    runSql(body, scope);
    return;
  }
  const parts = language.toLowerCase() === "plpgsql" ? parseBlock(body, signature) : undefined;
  if (!parts) {
    scope.findings.opaque(UNREADABLE_BODY);
  }
  for (const { sql, isDynamic } of parts ?? []) {
    runSql(sql, scope);
    if (isDynamic) {
      runSql(selectedText(sql), scope);
    }
  }
}

/** Gives the text that a statement such as `SELECT 'text'` selects. */
function selectedText(sql: string): string | undefined {
  const [statement] = tryParse(sql) ?? [];
  const [target] =
    statement && "SelectStmt" in statement ? (statement.SelectStmt.targetList ?? []) : [];
  return target && "ResTarget" in target ? literalOf(target.ResTarget.val) : undefined;
}

function runSql(sql: string | undefined, scope: Scope): void {
  if (sql === undefined) {
    scope.findings.opaque(DYNAMIC_SQL);
    return;
  }
  nest(scope, (inner) => {
    const { statements, isComplete } = parseStatements(sql);
    if (!isComplete) {
      inner.findings.opaque(UNREADABLE_BODY);
    }
    for (const statement of statements) {
      visitStatement(statement, inner);
    }
  });
}

/** Nested SQL may or may not run, so afterwards no table is known to be temporary. */
function nest(scope: Scope, read: (inner: Scope) => void): void {
  if (scope.nesting >= MAX_NESTING) {
    throw new LimitError(TOO_DEEP);
  }
  read({ ...scope, commonTables: [], nesting: scope.nesting + 1 });
  scope.findings.temporaryTables.clear();
}
