// The effects of PostgreSQL's statements that create, alter and drop things.

import type { AlterTableCmd, CreatePolicyStmt, DropStmt, Node, RangeVar } from "libpg-query";
import type { Findings } from "../findings.js";
import { SERVER_PROGRAM } from "../phrases.js";
import type { Handlers, Scope } from "./scope.js";
import { findOption, literalOf, nameOf, tableOf } from "./tree.js";

/** With CASCADE, dropping one of these also drops the columns that use it. */
const COLUMN_TYPES = /^OBJECT_(?:TYPE|DOMAIN|EXTENSION|COLLATION)$/;
/** The name of one of these follows that of its table. */
const TABLE_PARTS = /^OBJECT_(?:POLICY|TRIGGER|RULE)$/;

export const SCHEMA_HANDLERS: Handlers = {
  CreateStmt(create, scope) {
    createTable(create.relation, scope.findings);
    scope.visit(create, scope);
  },
  CreateTableAsStmt({ into, query }, scope) {
    createTable(into?.rel, scope.findings);
    scope.visit(query, scope);
  },
  ViewStmt({ view, query }, scope) {
    scope.findings.write(tableOf(view));
    scope.visit(query, scope);
  },
  CreatePolicyStmt: (policy, { findings }) => createPolicy(policy, findings),
  AlterPolicyStmt: ({ table }, { findings }) => findings.write(tableOf(table)),
  CreateForeignTableStmt({ base, options }, { findings }) {
    findings.write(tableOf(base?.relation));
    useForeignSource(options, findings);
  },
  AlterTableStmt({ relation, cmds = [] }, scope) {
    for (const command of cmds) {
      if ("AlterTableCmd" in command) {
        alterTable(tableOf(relation), command.AlterTableCmd, scope);
      }
    }
  },
  RenameStmt({ relation }, { findings }) {
    findings.temporaryTables.clear();
    findings.write(tableOf(relation));
  },
  DropStmt(drop, { findings }) {
    for (const object of drop.objects ?? []) {
      dropObject(nameOf(object), drop, findings);
    }
  },
  DropdbStmt: ({ dbname }, { findings }) => findings.destroyAll(`the database ${dbname}`),
  DropOwnedStmt({ roles = [] }, { findings }) {
    findings.destroyAll(`everything that ${roles.map(nameOf).join(", ")} owns`);
  },
};

export function createTable(relation: RangeVar | undefined, findings: Findings): void {
  findings.write(tableOf(relation));
  if (relation?.relpersistence === "t") {
    findings.temporaryTables.add(tableOf(relation));
  }
}

/** A table that anyone may read is common. One that anyone may change is open to strangers. */
function createPolicy(policy: CreatePolicyStmt, findings: Findings): void {
  const { table, cmd_name: command = "all", roles = [], qual } = policy;
  findings.write(tableOf(table));
  const isForAnyone = roles.some((role) => /^(?:anon|public)$/i.test(nameOf(role)));
  if (isForAnyone && command !== "select" && literalOf(qual) === "true") {
    findings.elevate(`lets anyone change every row of ${tableOf(table)}`);
  }
}

function useForeignSource(options: readonly Node[] | undefined, findings: Findings): void {
  const filename = findOption(options, "filename");
  if (filename !== undefined) {
    findings.file("read", filename);
  }
  if (findOption(options, "program") !== undefined) {
    findings.opaque(SERVER_PROGRAM);
  }
}

function alterTable(table: string, { subtype, name = "", def }: AlterTableCmd, scope: Scope): void {
  const { findings } = scope;
  if (subtype === "AT_DropColumn" || (subtype === "AT_AlterColumnType" && discardsValues(def))) {
    findings.dropColumn(table, name);
    return;
  }
  findings.write(table);
  if (subtype === "AT_DisableRowSecurity" || subtype === "AT_NoForceRowSecurity") {
    findings.elevate(`turns off row-level security for ${table}`);
  } else if (subtype === "AT_GenericOptions" && def && "List" in def) {
    useForeignSource(def.List.items, findings);
  }
  scope.visit(def, scope);
}

/** `ALTER COLUMN a TYPE text USING NULL` overwrites the column in every row. */
function discardsValues(column: Node | undefined): boolean {
  const conversion = column && "ColumnDef" in column ? column.ColumnDef.raw_default : undefined;
  return literalOf(conversion) !== undefined;
}

function dropObject(
  name: string,
  { removeType = "OBJECT_TABLE", behavior }: DropStmt,
  findings: Findings,
): void {
  if (removeType === "OBJECT_TABLE") {
    findings.dropTable(name);
  } else if (removeType === "OBJECT_SCHEMA") {
    findings.destroyAll(`the schema ${name}`);
  } else if (behavior === "DROP_CASCADE" && COLUMN_TYPES.test(removeType)) {
    findings.destroyAll(`${name} and every column that uses it`);
  } else {
    findings.write(TABLE_PARTS.test(removeType) ? name.slice(0, name.lastIndexOf(".")) : name);
  }
}
