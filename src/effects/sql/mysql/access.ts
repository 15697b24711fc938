// The effects of MySQL's statements on sessions, accounts and the server.

import type { Findings } from "../findings.js";
import { SERVER_SETTINGS } from "../phrases.js";
import { changeSetting, grantPrivileges, grantRole } from "../settings.js";
import { Cursor, splitList, unquoted } from "./cursor.js";
import { evaluate } from "./queries.js";

const GLOBAL = /^(?:@@)?(?:global|persist|persist_only)(?:\.|$)/i;

export function set(cursor: Cursor, findings: Findings): void {
  if (cursor.peek() === "transaction" || cursor.peek(1) === "transaction") {
    setTransaction(cursor, findings);
  } else if (cursor.accept("password")) {
    findings.elevate("sets the password of a database role");
  } else if (cursor.accept("role") || cursor.accept("default", "role")) {
    changeSetting(findings, "role", cursor.name());
  } else {
    for (const assignment of splitList(cursor.until())) {
      assign(assignment, findings);
    }
  }
}

export function setTransaction(cursor: Cursor, findings: Findings): void {
  const items = cursor.until();
  if (items.some(({ text }) => text === "write")) {
    changeSetting(findings, "transaction_read_only", "off");
  }
  new Cursor(items).skipOptions();
}

function assign(cursor: Cursor, findings: Findings): void {
  if (cursor.accept("names") || cursor.accept("character", "set") || cursor.accept("charset")) {
    changeSetting(findings, "names", cursor.name());
    cursor.skipOptions();
    return;
  }
  const target = cursor.until(/^:?=$/).map(unquoted);
  cursor.next();
  const value = cursor.until();
  const [first, ...others] = value;
  const isPlain = first !== undefined && first.kind !== "group" && others.length === 0;
  if (!isPlain) {
    evaluate(value, findings);
  }
  if (GLOBAL.test(target[0] ?? "")) {
    findings.elevate(SERVER_SETTINGS);
  }
  const name = target.at(-1)?.replace(/^@@(?:\w+\.)?/, "") ?? "";
  // In a trigger, `NEW.role` is a column.
  if (!/^(?:new|old)$/.test(target[0] ?? "")) {
    changeSetting(findings, name, isPlain ? unquoted(first) : undefined);
  }
}

export function grant(cursor: Cursor, findings: Findings): void {
  const granted = splitList(cursor.until(/^(?:on|to)$/));
  const isOnObject = cursor.accept("on");
  cursor.skip(/^(?:table|function|procedure)$/);
  const object = isOnObject ? cursor.name() : undefined;
  cursor.until(/^to$/);
  cursor.expect("to");
  const accounts = splitList(cursor.until(/^with$/));
  const grantees = accounts.map((account) => changeAccount(account, findings));
  if (object === undefined) {
    for (const role of granted) {
      grantRole(findings, role.name(), grantees);
    }
    return;
  }
  const privileges = granted.map((privilege) =>
    privilege
      .until(/^(?:privileges|\(\))$/)
      .map(unquoted)
      .join(" "),
  );
  grantPrivileges(findings, {
    privileges,
    grantees,
    hasGrantOption: cursor.accept("with", "grant") || privileges.includes("grant option"),
    tables: object.endsWith("*") ? undefined : [object],
  });
}

/** Reads an account and its options, and gives its name. */
export function changeAccount(cursor: Cursor, findings: Findings): string {
  const name = cursor.name();
  const options = cursor.until();
  new Cursor(options).skipOptions();
  findings.write();
  if (options.some(({ text }) => text === "identified")) {
    findings.elevate(`sets the password of the database role ${name}`);
  }
  return name;
}
