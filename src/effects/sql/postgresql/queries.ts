// The effects of PostgreSQL's statements that read and change rows.

import type { CopyStmt, DeleteStmt, ExplainStmt, MergeStmt, Node, UpdateStmt } from "libpg-query";
import { constant, type Expression, operation } from "../expression.js";
import { Findings, type RowChange } from "../findings.js";
import { SERVER_PROGRAM } from "../phrases.js";
import type { Handlers, Scope } from "./scope.js";
import { expressionOf, findOption, nameOf, tableOf } from "./tree.js";

export const QUERY_HANDLERS: Handlers = {
  RangeVar(relation, { findings, commonTables }) {
    if (relation.schemaname || !commonTables.some((names) => names.has(relation.relname ?? ""))) {
      findings.read(tableOf(relation));
    }
  },
  // `FOR UPDATE OF u` names an alias.
  LockingClause() {},
  InsertStmt(insert, scope) {
    scope.findings.write(tableOf(insert.relation));
    scope.visit(insert, scope);
  },
  UpdateStmt: (statement, scope) => changeRows("update", statement, scope),
  DeleteStmt: (statement, scope) => changeRows("delete", statement, scope),
  MergeStmt: merge,
  TruncateStmt({ relations = [] }, { findings }) {
    for (const relation of relations) {
      findings.changeRows("delete", nameOf(relation));
    }
  },
  CopyStmt: copy,
  ExplainStmt: explain,
  DeclareCursorStmt: ({ query }, scope) => scope.visit(query, scope),
  FetchStmt: (_, { findings }) => findings.read(),
  VariableShowStmt: (_, { findings }) => findings.read(),
};

function changeRows(change: RowChange, statement: UpdateStmt | DeleteStmt, scope: Scope): void {
  scope.findings.changeRows(
    change,
    tableOf(statement.relation),
    conditionOf(statement.whereClause),
  );
  scope.visit(statement, scope);
}

function conditionOf(clause: Node | undefined): Expression {
  return clause ? expressionOf(clause) : constant(true);
}

function merge(statement: MergeStmt, scope: Scope): void {
  const table = tableOf(statement.relation);
  scope.findings.write(table);
  for (const clause of statement.mergeWhenClauses ?? []) {
    const { commandType, matchKind, condition } =
      "MergeWhenClause" in clause ? clause.MergeWhenClause : {};
    if (commandType === "CMD_DELETE" || commandType === "CMD_UPDATE") {
      const isMatched = matchKind === "MERGE_WHEN_MATCHED";
      const joins = expressionOf(statement.joinCondition);
      const rows = isMatched ? joins : operation("not", joins);
      const change = commandType === "CMD_DELETE" ? "delete" : "update";
      scope.findings.changeRows(change, table, operation("and", rows, conditionOf(condition)));
    }
  }
  scope.visit(statement, scope);
}

function copy(statement: CopyStmt, scope: Scope): void {
  const { relation, filename, is_from: isImport, is_program: isProgram } = statement;
  const { findings } = scope;
  if (isProgram) {
    findings.opaque(SERVER_PROGRAM);
  } else if (filename && isImport) {
    findings.file("read", filename);
  } else if (filename) {
    findings.file("write", filename, "replace");
  }
  if (isImport) {
    findings.write(tableOf(relation));
  } else {
    findings.read(relation && tableOf(relation));
  }
  scope.visit(statement, scope);
}

function explain({ query, options }: ExplainStmt, scope: Scope): void {
  if (/^(?:false|off|0)$/i.test(findOption(options, "analyze") ?? "off")) {
    const planned = new Findings();
    scope.visit(query, { ...scope, findings: planned, routines: new Map() });
    scope.findings.addPlanned(planned);
  } else {
    scope.findings.read();
    scope.visit(query, scope);
  }
}
