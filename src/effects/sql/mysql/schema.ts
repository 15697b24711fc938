// The effects of MySQL's statements that create, alter and drop things.
import type { Findings } from "../findings.js";
import { changeAccount } from "./access.js";
import { Cursor, splitList, UnknownSyntax } from "./cursor.js";
import { query } from "./queries.js";

const KIND =
  /^(?:tables?|view|index|database|schema|user|role|sequence|procedure|function|trigger|event)$/;
const ROUTINE = /^(?:procedure|function|trigger|event)$/;
/** After DROP in an ALTER TABLE, any other word is the name of a column. */
const TABLE_PART = /^(?:index|key|primary|foreign|constraint|check)$/;

interface Heading {
  readonly kind: string;
  readonly isTemporary: boolean;
  readonly isReplacing: boolean;
}

/** Takes the words up to the name, as in `OR REPLACE DEFINER = root VIEW IF NOT EXISTS`. */
function readHeading(cursor: Cursor): Heading {
  const isReplacing = cursor.accept("or", "replace");
  const options = cursor.until(KIND);
  if (
    !/^(?:temp|temporary|unique|fulltext|spatial|algorithm|definer|sql|aggregate|ignore|online)?$/.test(
      options[0]?.text ?? "",
    )
  ) {
    throw new UnknownSyntax();
  }
  const kind = cursor.next().text.replace(/s$/, "");
  cursor.accept("if", "not", "exists");
  cursor.accept("if", "exists");
  return { kind, isReplacing, isTemporary: /^temp/.test(options[0]?.text ?? "") };
}

/** Leaves the cursor after the name if the statement defines a routine, whose body is still to read. */
export function create(cursor: Cursor, findings: Findings): void {
  const { kind, isTemporary, isReplacing } = readHeading(cursor);
  if (kind === "user" || kind === "role") {
    changeAccount(cursor, findings);
    return;
  }
  const name = cursor.name();
  if (isTemporary) {
    findings.temporaryTables.add(name);
  }
  if (isReplacing) {
    dropObject(kind, name, findings);
  }
  if (kind === "index") {
    cursor.until(/^on$/);
    cursor.expect("on");
  }
  findings.write(kind === "index" ? cursor.name() : name);
  if (!ROUTINE.test(kind)) {
    readDefinition(cursor, findings);
  }
}

/** Reads what follows the name of a table or a view, which may end in a query. */
function readDefinition(cursor: Cursor, findings: Findings): void {
  const options = cursor.until(/^(?:as|select)$/);
  new Cursor(options).skipOptions();
  const last = options.at(-1);
  if (last?.kind === "group" && /^(?:select|with|\(\))$/.test(last.items[0]?.text ?? "")) {
    query(new Cursor([last]), findings);
  }
  cursor.accept("as");
  const items = cursor.until();
  const checkOption =
    items.at(-1)?.text === "option"
      ? items.findLastIndex(({ text }) => text === "with")
      : undefined;
  if (items.length > 0) {
    query(new Cursor(items.slice(0, checkOption)), findings);
  }
}

export function alter(cursor: Cursor, findings: Findings): void {
  const { kind } = readHeading(cursor);
  if (kind === "user") {
    changeAccount(cursor, findings);
    return;
  }
  const name = cursor.name();
  if (kind === "table") {
    for (const change of splitList(cursor.until())) {
      alterTable(name, change, findings);
    }
    return;
  }
  findings.write(name);
  if (!ROUTINE.test(kind)) {
    readDefinition(cursor, findings);
  }
}

function alterTable(table: string, change: Cursor, findings: Findings): void {
  if (change.accept("drop", "partition") || change.accept("truncate", "partition")) {
    findings.destroy(table, `the partition ${change.name()} of ${table}`);
  } else if (change.accept("discard")) {
    findings.changeRows("delete", table);
  } else if (change.accept("drop") && !TABLE_PART.test(change.peek())) {
    change.accept("column");
    change.accept("if", "exists");
    findings.dropColumn(table, change.name());
  } else {
    findings.write(table);
    if (change.accept("rename")) {
      findings.temporaryTables.clear();
    } else if (change.accept("alter")) {
      change.until(/^drop$/);
      change.accept("drop", "default");
    }
  }
  change.skipOptions();
}

export function drop(cursor: Cursor, findings: Findings): void {
  const { kind, isTemporary } = readHeading(cursor);
  for (const name of cursor.names()) {
    if (isTemporary) {
      findings.temporaryTables.add(name);
    }
    dropObject(kind, name, findings);
  }
  cursor.skipOptions();
}

function dropObject(kind: string, name: string, findings: Findings): void {
  if (kind === "table") {
    findings.dropTable(name);
  } else if (kind === "database" || kind === "schema") {
    findings.destroyAll(`the ${kind} ${name}`);
  } else if (kind === "user" || kind === "role") {
    findings.elevate(`removes the database role ${name}`);
  } else {
    findings.write(name);
  }
}

export function truncate(cursor: Cursor, findings: Findings): void {
  cursor.accept("table");
  findings.changeRows("delete", cursor.name());
  cursor.expectEnd();
}

export function rename(cursor: Cursor, findings: Findings): void {
  const { kind } = readHeading(cursor);
  findings.temporaryTables.clear();
  for (const pair of splitList(cursor.until())) {
    const name = pair.name();
    if (kind === "user") {
      findings.elevate(`renames the database role ${name}`);
    } else {
      pair.expect("to");
      findings.write(name);
      findings.write(pair.name());
    }
    pair.skipOptions();
  }
}
