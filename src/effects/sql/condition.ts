// Tells whether a WHERE clause spares any rows.
import {
  type Expression,
  type Operation,
  operation,
  textOf,
  unqualified,
  type Value,
} from "./expression.js";

/** `most` is every row but a few that are named by their keys. */
type Reach = "all" | "most" | "some";

const KEY = /^(?:id|_id|rowid|_rowid_|oid|ctid|uuid|guid|pk)$/;
const CREATION_TIME = /^(?:created|inserted)(?:_?at|_on)?$/;
const PRESENT = /^(?:now|clock_timestamp|sysdate)\(\)$/;
const ANY_TEXT: Readonly<Record<string, RegExp>> = {
  // Every e-mail address has an "@".
  like: /^(?:%+(?:_%*|@%+(?:\.%+)?)?|_%+)$/,
  glob: /^\*+$/,
  "~": /^\^?(?:\.[*+]\$?|\.)?$/,
};
/** Keys are taken to lie between 1 and this number. */
const HIGHEST_KEY = 999_999;
const OPPOSITES = new Map([
  ["=", "<>"],
  ["<>", "="],
  ["<", ">="],
  [">=", "<"],
  [">", "<="],
  ["<=", ">"],
]);
const MIRRORED = new Map([
  ["<", ">"],
  [">", "<"],
  ["<=", ">="],
  [">=", "<="],
]);

/** Tells how many of a table's rows meet a condition. */
export function reachOf(condition: Expression | undefined, table: string): Reach {
  return condition ? reach(withoutNegation(condition, false), unqualified(table)) : "all";
}

/** Moves each `not` down to a single test, and removes it where the test has an opposite. */
function withoutNegation(expression: Expression, isNegated: boolean): Expression {
  if (expression.kind === "operation") {
    const { operator, operands } = expression;
    if (operator === "not" && operands[0]) {
      return withoutNegation(operands[0], !isNegated);
    }
    if (operator === "and" || operator === "or") {
      const dual = operator === "and" ? "or" : "and";
      return {
        kind: "operation",
        operator: isNegated ? dual : operator,
        operands: operands.map((operand) => withoutNegation(operand, isNegated)),
      };
    }
    const opposite = OPPOSITES.get(operator);
    if (isNegated && opposite) {
      return { ...expression, operator: opposite };
    }
  }
  return isNegated ? operation("not", expression) : expression;
}

function reach(condition: Expression, table: string): Reach {
  if (condition.kind === "operation" && /^(?:and|or)$/.test(condition.operator)) {
    return reachOfJunction(condition, table);
  }
  if (isSameForEveryRow(condition)) {
    // Such a condition takes all rows or none, and only a plainly false one is trusted to take none.
    return truthOf(condition) === false ? "some" : "all";
  }
  if (condition.kind !== "operation") {
    return isKey(condition, table) ? "all" : "some";
  }
  if (holdsForAll(condition, table) || holdsForAll(mirrored(condition), table)) {
    return "all";
  }
  return excludesKeys(condition, table) ? "most" : "some";
}

function reachOfJunction({ operator, operands }: Operation, table: string): Reach {
  const reaches = new Set(operands.map((operand) => reach(operand, table)));
  if (operator === "and") {
    return (["some", "most"] as const).find((each) => reaches.has(each)) ?? "all";
  }
  if (hasOpposites(operands)) {
    return "all";
  }
  return (["all", "most"] as const).find((each) => reaches.has(each)) ?? "some";
}

/** Finds pairs such as `a = 1 OR a <> 1`. */
function hasOpposites(alternatives: readonly Expression[]): boolean {
  const tests = alternatives.filter(
    (each) => each.kind !== "operation" || !/^(?:and|or)$/.test(each.operator),
  );
  const written = new Set(tests.map((test) => JSON.stringify(test)));
  return tests.some((test) => written.has(JSON.stringify(withoutNegation(test, true))));
}

function isSameForEveryRow(expression: Expression): boolean {
  if (expression.kind === "operation") {
    return expression.operands.every(isSameForEveryRow);
  }
  return expression.kind === "constant" || expression.kind === "table";
}

/** Works out a constant or a comparison of two, and gives nothing for anything harder. */
function truthOf(expression: Expression): boolean | undefined {
  if (expression.kind === "constant") {
    return ![null, false, 0, "", "0", "f", "false"].includes(expression.value);
  }
  if (expression.kind !== "operation") {
    return undefined;
  }
  const [left, right] = expression.operands;
  if (expression.operator === "not" && left) {
    const truth = truthOf(left);
    return truth === undefined ? undefined : !truth;
  }
  return left?.kind === "constant" && right?.kind === "constant"
    ? compare(left.value, expression.operator, right.value)
    : undefined;
}

/** Only numbers are compared, because texts compare by the server's collation. */
function compare(left: Value, operator: string, right: Value): boolean | undefined {
  if (typeof left !== "number" || typeof right !== "number") {
    return undefined;
  }
  const results = new Map([
    ["=", left === right],
    ["<>", left !== right],
    ["<", left < right],
    ["<=", left <= right],
    [">", left > right],
    [">=", left >= right],
  ]);
  return results.get(operator);
}

function mirrored(test: Operation): Operation {
  const operator = /^(?:=|<>)$/.test(test.operator) ? test.operator : MIRRORED.get(test.operator);
  return operator ? { ...test, operator, operands: test.operands.toReversed() } : test;
}

function holdsForAll({ operator, operands }: Operation, table: string): boolean {
  const [left, right, upper] = operands;
  if (/^(?:=|<=|>=|like|in)$/.test(operator) && isSameValue(left, right)) {
    return true;
  }
  switch (operator) {
    case "not":
      return left?.kind === "operation" && left.operator === "is null"
        ? isKey(left.operands[0], table) || isCreationTime(left.operands[0])
        : false;
    case "like":
    case "glob":
    case "~":
      // MySQL and SQLite take "%" for a string, and PostgreSQL's parser takes it for a column.
      return (
        ANY_TEXT[operator]?.test(right?.kind === "column" ? right.name : (textOf(right) ?? "?")) ===
        true
      );
    case "in":
      return right?.kind === "table" && selectsOwnColumn(left, right, table);
    case "between":
      return isKey(left, table) && numberOf(right) <= 1 && numberOf(upper) >= HIGHEST_KEY;
    case ">":
    case ">=":
      return isKey(left, table) && numberOf(right) <= (operator === ">" ? 0 : 1);
    case "<":
    case "<=":
      return isCreationTime(left)
        ? right?.kind === "operation" && PRESENT.test(right.operator)
        : isKey(left, table) && numberOf(right) >= HIGHEST_KEY;
    case "<>":
      return isKey(left, table) && (numberOf(right) <= 0 || /^[0-]*$/.test(textOf(right) ?? "?"));
    default:
      return false;
  }
}

/** Finds `id <> 1` and `id NOT IN (1, 2)`. */
function excludesKeys(test: Operation, table: string): boolean {
  const [inner] = test.operands;
  const isNotIn = test.operator === "not" && inner?.kind === "operation" && inner.operator === "in";
  if (!isNotIn && test.operator !== "<>") {
    return false;
  }
  const [column, ...values] = isNotIn ? inner.operands : test.operands;
  return isKey(column, table) && values.every(({ kind }) => kind === "constant");
}

function selectsOwnColumn(
  column: Expression | undefined,
  { name, selected }: Extract<Expression, { kind: "table" }>,
  table: string,
): boolean {
  const own = columnNameOf(column);
  return own !== "" && own === columnNameOf(selected) && unqualified(name) === table;
}

function isSameValue(left: Expression | undefined, right: Expression | undefined): boolean {
  return left !== undefined && isKnown(left) && JSON.stringify(left) === JSON.stringify(right);
}

function isKnown(expression: Expression): boolean {
  return expression.kind === "operation"
    ? expression.operands.every(isKnown)
    : expression.kind !== "unknown";
}

/** Without the schema, a key is known by its name: `id`, or `user_id` in the table `users`. */
function isKey(expression: Expression | undefined, table: string): boolean {
  const name = columnNameOf(expression);
  const owner = /^(.+?)_?id$/.exec(name)?.[1];
  const tables = owner ? [owner, `${owner}s`, `${owner}es`, owner.replace(/y$/, "ies")] : [];
  return KEY.test(name) || tables.includes(table.toLowerCase());
}

function isCreationTime(expression: Expression | undefined): boolean {
  return CREATION_TIME.test(columnNameOf(expression));
}

function columnNameOf(expression: Expression | undefined): string {
  return expression?.kind === "column" ? unqualified(expression.name).toLowerCase() : "";
}

function numberOf(expression: Expression | undefined): number {
  return Number(textOf(expression));
}
