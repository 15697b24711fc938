// The effects of SQL as SQLite reads it, by a port of SQLite's own grammar.

import {
  type Expr,
  parse,
  parseStmt,
  type QualifiedName,
  type Stmt,
  traverse,
} from "sqlite3-parser";
import { checkDepth } from "../depth.js";
import { textOf } from "../expression.js";
import { Findings } from "../findings.js";
import { callFunction } from "../functions.js";
import { DYNAMIC_SQL } from "../phrases.js";
import { replaceParameters, splitStatements, type Token, tokenise } from "../tokens.js";
import { runPragma } from "./pragma.js";
import { expressionOf, literalOf, tableOf } from "./tree.js";

/** Records the effects of a text up to any statement that does not parse, and tells whether all do. */
export function readSqlite(written: string, findings: Findings): boolean {
  const tokens = tokenise(written, "sqlite");
  const text = withLimitsApart(replaceParameters(written, tokens, "?", (each) => each[0] === "%"));
  const whole = parse(text);
  if (whole.status === "ok") {
    splitStatements(tokens).forEach(checkDepth);
  }
  for (const statement of whole.status === "ok" ? whole.root.cmds : leadingStatements(text)) {
    readStatement(statement, findings);
  }
  return whole.status === "ok";
}

/**
 * Many builds of SQLite allow ORDER BY and LIMIT on a DELETE or an UPDATE, and the parser does not.
 * Such clauses are moved to a SELECT of their own.
 */
function withLimitsApart(text: string): string {
  const cuts = splitStatements(tokenise(text, "sqlite")).flatMap(
    (each) => startOfLimit(each) ?? [],
  );
  return [0, ...cuts].map((start, index) => text.slice(start, cuts[index])).join("; SELECT 1 ");
}

function startOfLimit(statement: readonly Token[]): number | undefined {
  let depth = 0;
  let isChange = false;
  for (const { text, start } of statement) {
    depth += Number(text === "(") - Number(text === ")");
    if (depth === 0 && /^(?:select|update|delete)$/.test(text)) {
      isChange = text !== "select";
    } else if (depth === 0 && isChange && (text === "order" || text === "limit")) {
      return start;
    }
  }
  return undefined;
}

/** SQLite runs each statement before it parses the next one. */
function* leadingStatements(text: string): Generator<Stmt> {
  let rest = text;
  let next = parseStmt(rest, { allowTrailing: true });
  while (next.status === "ok" && next.tail > 0) {
    yield next.root;
    rest = rest.slice(next.tail);
    next = parseStmt(rest, { allowTrailing: true });
  }
}

function readStatement(statement: Stmt, findings: Findings): void {
  if (statement.type === "ExplainStmt" && statement.stmt.type !== "PragmaStmt") {
    const planned = new Findings();
    readStatement(statement.stmt, planned);
    findings.addPlanned(planned);
  } else if (statement.type === "ExplainStmt") {
    // Many pragmas act as they are compiled, so EXPLAIN does not hold them back.
    readStatement(statement.stmt, findings);
  } else {
    recordAction(statement, findings);
    if (statement.type !== "CreateTriggerStmt") {
      recordSources(statement, findings);
    }
  }
}

function recordAction(statement: Stmt, findings: Findings): void {
  switch (statement.type) {
    case "SelectStmt":
      findings.read();
      break;
    case "UpdateStmt":
    case "DeleteStmt": {
      const { tblName, whereClause } = statement;
      const change = statement.type === "DeleteStmt" ? "delete" : "update";
      findings.changeRows(change, tableOf(tblName), whereClause && expressionOf(whereClause));
      break;
    }
    case "PragmaStmt": {
      const { name, body } = statement;
      runPragma(findings, name.objName.text.toLowerCase(), body && (wordOf(body.value) ?? ""));
      break;
    }
    case "AttachStmt":
      attach(literalOf(statement.expr), findings);
      break;
    case "VacuumStmt":
      findings.write();
      if (statement.into) {
        findings.file("write", literalOf(statement.into));
      }
      break;
    case "RollbackStmt":
      findings.temporaryTables.clear();
      break;
    case "BeginStmt":
    case "CommitStmt":
    case "SavepointStmt":
    case "ReleaseStmt":
    case "DetachStmt":
      break;
    default:
      recordSchemaChange(statement, findings);
  }
}

function recordSchemaChange(statement: Stmt, findings: Findings): void {
  if (statement.type === "DropTableStmt") {
    findings.dropTable(tableOf(statement.tblName));
  } else if (
    statement.type === "AlterTableStmt" &&
    statement.body.type === "DropColumnAlterTableBody"
  ) {
    findings.dropColumn(tableOf(statement.tblName), statement.body.column.text.toLowerCase());
  } else {
    findings.write(targetOf(statement));
  }
  if (statement.type === "AlterTableStmt") {
    findings.temporaryTables.clear();
  } else if (statement.type === "CreateTableStmt" && statement.temporary) {
    findings.temporaryTables.add(tableOf(statement.tblName));
  } else if (
    statement.type === "CreateVirtualTableStmt" &&
    /^(?:csv|zipfile)$/i.test(statement.moduleName.text)
  ) {
    findings.file(
      "read",
      /^\s*(?:filename\s*=\s*)?'([^']*)'\s*$/i.exec(statement.args?.[0] ?? "")?.[1],
    );
  }
}

function targetOf(statement: Stmt): string | undefined {
  if (statement.type === "CreateIndexStmt") {
    return statement.tblName.text.toLowerCase();
  }
  if ("tblName" in statement) {
    return tableOf(statement.tblName);
  }
  if ("viewName" in statement) {
    return tableOf(statement.viewName);
  }
  if ("triggerName" in statement) {
    return tableOf(statement.triggerName);
  }
  return "idxName" in statement ? tableOf(statement.idxName) : undefined;
}

/** A pragma's value may be a bare word, as in `query_only = ON`. */
function wordOf(node: Expr): string | undefined {
  const value = expressionOf(node);
  return value.kind === "column" ? value.name : textOf(value);
}

/** Attaching a file creates it if it is missing, and lets later statements change it. */
function attach(target: string | undefined, findings: Findings): void {
  const [, uriPath, query = ""] =
    /^file:(?:\/\/[^/]*)?([^?#]*)(?:\?([^#]*))?/.exec(target ?? "") ?? [];
  const path = uriPath === undefined ? target : decodeURIComponent(uriPath);
  if (path === "" || path === ":memory:") {
    return;
  }
  findings.file("read", path);
  if (new URLSearchParams(query).getAll("mode").join() !== "ro") {
    findings.file("write", path);
  }
}

/** Records the tables that a statement reads and the functions that it calls. */
function recordSources(statement: Stmt, findings: Findings): void {
  const commonTables: Set<string>[] = [];
  function read(name: QualifiedName): void {
    if (!commonTables.some((names) => names.has(tableOf(name)))) {
      findings.read(tableOf(name));
    }
  }
  function call(name: string, args: readonly Expr[] = []): void {
    callFunction(name, args.map(literalOf), {
      findings,
      runSql() {
        // The other functions that run SQL belong to other databases, whose readings follow them.
        if (name.toLowerCase() === "eval") {
          findings.opaque(DYNAMIC_SQL);
        }
      },
    });
  }
  traverse(statement, {
    enter(node) {
      if ("with" in node && node.with) {
        commonTables.push(new Set(node.with.ctes.map(({ tblName }) => tblName.text.toLowerCase())));
      }
    },
    leave(node) {
      if ("with" in node && node.with) {
        commonTables.pop();
      }
    },
    nodes: {
      TableSelectTable: ({ tblName }) => read(tblName),
      TableCallSelectTable: ({ tblName, args }) => call(tblName.objName.text, args),
      InTableExpr: ({ rhs, args }) => (args ? call(rhs.objName.text, args) : read(rhs)),
      FunctionCallExpr: ({ name, args }) => call(name.name, args),
      FunctionCallStarExpr: ({ name }) => call(name.name),
    },
  });
}
