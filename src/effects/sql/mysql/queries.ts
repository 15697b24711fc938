// The effects of MySQL's statements that read and change rows. Each is respelt as a SELECT.
import type { Node, SelectStmt } from "libpg-query";
import type { Expression } from "../expression.js";
import type { Findings, RowChange } from "../findings.js";
import { tryParse } from "../postgresql/parse.js";
import { readStatements } from "../postgresql/read.js";
import { expressionOf, tableOf } from "../postgresql/tree.js";
import { Cursor, splitList, UnknownSyntax, unquoted } from "./cursor.js";
import type { Item } from "./script.js";
import { translate, translateAssignments } from "./translate.js";

const MODIFIER = /^(?:low_priority|high_priority|delayed|quick|ignore)$/;
const AFTER_TABLES = /^(?:where|order|limit)$/;
const EMPTY_ROW: Item = { kind: "word", text: "null", start: 0 };

/** Reads a SELECT, an UPDATE or a DELETE, with any WITH clause before it. */
export function query(cursor: Cursor, findings: Findings): void {
  const common = cursor.peek() === "with" ? cursor.until(/^(?:select|update|delete)$/) : [];
  const prefix = translate(common, findings);
  if (cursor.accept("update")) {
    update(prefix, cursor, findings);
  } else if (cursor.accept("delete")) {
    remove(prefix, cursor, findings);
  } else {
    select(`${prefix} ${translate(cursor.until(), findings)}`, findings);
  }
}

/** Records what a list of expressions reads and calls. */
export function evaluate(items: readonly Item[], findings: Findings): void {
  select(`SELECT ${translate(items, findings)}`, findings);
}

export function insert(cursor: Cursor, findings: Findings): void {
  cursor.skip(MODIFIER);
  cursor.accept("into");
  const table = cursor.name();
  cursor.accept("partition", "()");
  if (/^(?:values?|select|with|table|\(\))$/.test(cursor.peek(1))) {
    cursor.accept("()");
  }
  const source: Item[] = [];
  while (!cursor.isDone && !cursor.accept("on", "duplicate", "key", "update")) {
    source.push(cursor.next());
  }
  readSource(new Cursor(source), findings);
  if (!cursor.isDone) {
    select(`SELECT ${translateAssignments(cursor.until(), findings)}`, findings);
  }
  findings.write(table);
}

function readSource(source: Cursor, findings: Findings): void {
  if (source.accept("set")) {
    select(`SELECT ${translateAssignments(source.until(/^as$/), findings)}`, findings);
  } else if (source.accept("values") || source.accept("value")) {
    const rows = source
      .until(/^as$/)
      .map((item) => (item.kind === "group" && item.items.length === 0 ? EMPTY_ROW : item));
    evaluate(rows, findings);
  } else {
    query(source, findings);
  }
  if (source.accept("as")) {
    source.name();
    source.accept("()");
  }
  source.expectEnd();
}

export function load(cursor: Cursor, findings: Findings): void {
  cursor.skip(/^(?:data|xml|low_priority|concurrent|local)$/);
  cursor.expect("infile");
  findings.file("read", unquoted(cursor.next()));
  cursor.skip(/^(?:replace|ignore)$/);
  cursor.expect("into", "table");
  findings.write(cursor.name());
  while (!cursor.isDone) {
    if (!cursor.accept("character", "set") && cursor.next().text === "set") {
      select(`SELECT ${translateAssignments(cursor.until(), findings)}`, findings);
    }
  }
}

function update(prefix: string, cursor: Cursor, findings: Findings): void {
  cursor.skip(MODIFIER);
  const tables = translate(cursor.until(/^set$/), findings);
  cursor.expect("set");
  const assignments = cursor.until(AFTER_TABLES);
  const values = translateAssignments(assignments, findings);
  const targets = splitList(assignments).map((each) => each.name().split(".").at(-2));
  const rest = translate(cursor.until(), findings);
  changeRows(
    "update",
    parseSelect(`${prefix} SELECT ${values} FROM ${tables} ${rest}`),
    targets,
    findings,
  );
}

function remove(prefix: string, cursor: Cursor, findings: Findings): void {
  cursor.skip(MODIFIER);
  const isListFirst = !cursor.accept("from");
  const first = cursor.until(isListFirst ? /^from$/ : /^(?:using|where|order|limit)$/);
  const hasList = cursor.accept("from") || cursor.accept("using");
  const targets = hasList
    ? new Cursor(first).names().map((name) => name.replace(/\.\*$/, "").split(".").at(-1))
    : [undefined];
  const rest = translate([...(hasList ? [] : first), ...cursor.until()], findings);
  changeRows("delete", parseSelect(`${prefix} SELECT FROM ${rest}`), targets, findings);
}

/** A target is a table's name or alias. One that is unset or not found could be any of the tables. */
function changeRows(
  change: RowChange,
  tree: SelectStmt,
  targets: readonly (string | undefined)[],
  findings: Findings,
): void {
  const sources = (tree.fromClause ?? []).flatMap((node) => sourcesOf(node, []));
  const where = tree.whereClause ? [expressionOf(tree.whereClause)] : [];
  const names = new Set(sources.map(({ name }) => name));
  const isCertain = targets.every((target) => names.has(target));
  for (const { name, table, conditions } of sources) {
    if (!isCertain || targets.includes(name)) {
      const operands = [...where, ...conditions];
      findings.changeRows(change, table, { kind: "operation", operator: "and", operands });
    }
  }
  const isAlone =
    tree.fromClause?.length === 1 && tree.fromClause.every((node) => "RangeVar" in node);
  readStatements([{ SelectStmt: isAlone ? { ...tree, fromClause: [] } : tree }], findings);
}

interface Source {
  readonly table: string;
  /** The alias, or else the name without its database. */
  readonly name?: string;
  /** The conditions of the joins that leave out rows of this table. */
  readonly conditions: readonly Expression[];
}

function sourcesOf(node: Node | undefined, conditions: readonly Expression[]): Source[] {
  if (node && "JoinExpr" in node) {
    const { jointype, larg, rarg, quals, usingClause, isNatural } = node.JoinExpr;
    const joined =
      quals || usingClause || isNatural ? [...conditions, expressionOf(quals)] : conditions;
    return [
      ...sourcesOf(larg, jointype === "JOIN_LEFT" ? conditions : joined),
      ...sourcesOf(rarg, jointype === "JOIN_RIGHT" ? conditions : joined),
    ];
  }
  if (node && "RangeVar" in node) {
    const { alias, relname } = node.RangeVar;
    return [{ table: tableOf(node.RangeVar), name: alias?.aliasname ?? relname, conditions }];
  }
  return [];
}

function select(sql: string, findings: Findings): void {
  readStatements([{ SelectStmt: parseSelect(sql) }], findings);
}

function parseSelect(sql: string): SelectStmt {
  const [statement] = tryParse(sql) ?? [];
  if (statement && "SelectStmt" in statement) {
    return statement.SelectStmt;
  }
  throw new UnknownSyntax();
}
