// The effects of PostgreSQL's statements on sessions, roles and the server.

import type { GrantStmt, Node, VariableSetStmt } from "libpg-query";

import type { Findings } from "../findings.js";
import { FOREIGN_CODE, SERVER_SETTINGS } from "../phrases.js";
import { changeSetting, grantPrivileges, grantRole } from "../settings.js";
import type { Handlers, Scope } from "./scope.js";
import { literalOf, nameOf, optionsOf, optionText } from "./tree.js";

const POWERS = new Map([
  ["superuser", "a superuser"],
  ["createrole", "able to create roles"],
  ["bypassrls", "exempt from row-level security"],
  ["isreplication", "able to copy the whole server"],
]);

export const ACCESS_HANDLERS: Handlers = {
  TransactionStmt({ options }, { findings }) {
    // The end of a transaction may take a temporary table with it, and uncover a real one.
    findings.temporaryTables.clear();
    setOptions(options, findings);
  },
  VariableSetStmt: (statement, { findings }) => set(statement, findings),
  DiscardStmt: (_, { findings }) => findings.temporaryTables.clear(),
  ConstraintsSetStmt() {},
  ClosePortalStmt() {},
  DeallocateStmt() {},
  ListenStmt() {},
  UnlistenStmt() {},
  GrantStmt: grant,
  AlterDefaultPrivilegesStmt: ({ action = {} }, scope) => grant(action, scope),
  GrantRoleStmt(
    { is_grant: isGrant, granted_roles: roles = [], grantee_roles: to = [] },
    { findings },
  ) {
    findings.write();
    for (const role of isGrant ? roles : []) {
      grantRole(findings, nameOf(role), to.map(nameOf));
    }
  },
  CreateRoleStmt: ({ role = "", options }, { findings }) => defineRole(role, options, findings),
  AlterRoleStmt({ role = {}, options }, { findings }) {
    defineRole(nameOf({ RoleSpec: role }), options, findings);
  },
  DropRoleStmt({ roles = [] }, { findings }) {
    findings.elevate(`removes the database role ${roles.map(nameOf).join(", ")}`);
  },
  AlterRoleSetStmt: setDefault,
  AlterDatabaseSetStmt: setDefault,
  ReassignOwnedStmt: (_, { findings }) =>
    findings.elevate("gives all of a role's objects to another"),
  AlterSystemStmt: (_, { findings }) => findings.elevate(SERVER_SETTINGS),
  CreateSubscriptionStmt: (_, { findings }) =>
    findings.elevate("makes the database follow another server"),
  LoadStmt: (_, { findings }) => findings.opaque(FOREIGN_CODE),
};

function set({ kind, name = "", args }: VariableSetStmt, findings: Findings): void {
  if (kind === "VAR_SET_MULTI") {
    setOptions(args, findings);
  } else if (kind === "VAR_RESET_ALL") {
    changeSetting(findings, "default_transaction_read_only");
  } else {
    changeSetting(findings, name, literalOf(args?.[0]));
  }
}

function setOptions(options: readonly Node[] | undefined, findings: Findings): void {
  for (const option of optionsOf(options)) {
    changeSetting(findings, option.defname ?? "", optionText(option));
  }
}

function setDefault({ setstmt = {} }: { setstmt?: VariableSetStmt }, { findings }: Scope): void {
  findings.write();
  set(setstmt, findings);
}

function grant(statement: GrantStmt, { findings }: Scope): void {
  const tables = statement.objects?.filter((object) => "RangeVar" in object).map(nameOf) ?? [];
  if (!statement.is_grant) {
    for (const table of tables.length > 0 ? tables : [undefined]) {
      findings.write(table);
    }
    return;
  }
  grantPrivileges(findings, {
    privileges: statement.privileges?.map(nameOf) ?? ["all"],
    grantees: statement.grantees?.map(nameOf) ?? [],
    hasGrantOption: statement.grant_option === true,
    tables: tables.length > 0 ? tables : undefined,
  });
}

function defineRole(role: string, options: readonly Node[] | undefined, findings: Findings): void {
  findings.write();
  for (const option of optionsOf(options)) {
    const { defname = "", arg } = option;
    const roles = arg && "List" in arg ? (arg.List.items ?? []).map(nameOf) : [];
    if (defname === "password") {
      findings.elevate(`sets the password of the database role ${role}`);
    } else if (POWERS.has(defname) && optionText(option) === "true") {
      findings.elevate(`makes the database role ${role} ${POWERS.get(defname)}`);
    } else if (defname === "rolemembers") {
      grantRole(findings, role, roles);
    } else if (defname === "addroleto") {
      for (const granted of roles) {
        grantRole(findings, granted, [role]);
      }
    }
  }
}
