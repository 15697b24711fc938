// Reads names and expressions out of SQLite's syntax tree.
import type { BinaryExpr, Expr, QualifiedName, Select } from "sqlite3-parser";
import { constant, type Expression, negatedIf, operation, UNKNOWN } from "../expression.js";

const OPERATORS = new Map([
  ["Equals", "="],
  ["Is", "="],
  ["NotEquals", "<>"],
  ["IsNot", "<>"],
  ["Less", "<"],
  ["LessEquals", "<="],
  ["Greater", ">"],
  ["GreaterEquals", ">="],
  ["Like", "like"],
  ["Glob", "glob"],
  ["Regexp", "~"],
]);

/** SQLite ignores the case of names, even of quoted ones. */
export function tableOf({ dbName, objName }: QualifiedName): string {
  return (dbName ? `${dbName.text}.${objName.text}` : objName.text).toLowerCase();
}

/** Gives the text of a string, and nothing for a value that is known only at run time. */
export function literalOf(node: Expr): string | undefined {
  return node.type === "StringLiteral" ? node.value : undefined;
}

export function expressionOf(node: Expr): Expression {
  switch (node.type) {
    case "NumericLiteral":
      return constant(Number(node.value));
    case "StringLiteral":
    case "KeywordLiteral":
      return constant(node.value);
    case "NullLiteral":
      return constant(null);
    case "Id":
      return identifierOf(node.name.toLowerCase());
    case "NameExpr":
      return identifierOf(node.name.text.toLowerCase());
    case "QualifiedExpr":
      return { kind: "column", name: `${node.table.text}.${node.column.text}`.toLowerCase() };
    case "CastExpr":
    case "CollateExpr":
      return expressionOf(node.expr);
    case "ParenthesizedExpr":
      return node.exprs.length === 1 && node.exprs[0] ? expressionOf(node.exprs[0]) : UNKNOWN;
    case "SubqueryExpr":
      return rowsOf(node.select);
    default:
      return operationOf(node);
  }
}

function operationOf(node: Expr): Expression {
  switch (node.type) {
    case "BinaryExpr":
      return binaryOf(node);
    case "UnaryExpr":
      return node.op === "Negative" && node.expr.type === "NumericLiteral"
        ? constant(-Number(node.expr.value))
        : apply(node.op.toLowerCase(), [node.expr]);
    case "IsNullExpr":
    case "NotNullExpr":
      return negatedIf(node.type === "NotNullExpr", apply("is null", [node.expr]));
    case "LikeExpr":
      return negatedIf(node.not, apply(OPERATORS.get(node.op) ?? node.op, [node.lhs, node.rhs]));
    case "BetweenExpr":
      return negatedIf(node.not, apply("between", [node.lhs, node.start, node.end]));
    case "InListExpr":
      return negatedIf(node.not, apply("in", [node.lhs, ...(node.rhs ?? [])]));
    case "InSelectExpr":
      return negatedIf(node.not, operation("in", expressionOf(node.lhs), rowsOf(node.rhs)));
    case "ExistsExpr":
      return operation("exists", rowsOf(node.select));
    case "FunctionCallExpr":
      return apply(`${node.name.name.toLowerCase()}()`, node.args ?? []);
    case "CurrentTimestampLiteral":
      return operation("now()");
    default:
      return UNKNOWN;
  }
}

function identifierOf(name: string): Expression {
  return name === "true" || name === "false" ? constant(name === "true") : { kind: "column", name };
}

function apply(operator: string, operands: readonly Expr[]): Expression {
  return { kind: "operation", operator, operands: operands.map(expressionOf) };
}

function binaryOf(node: BinaryExpr): Expression {
  const { op, left, right } = node;
  if (op === "And" || op === "Or") {
    return apply(op.toLowerCase(), chainOf(node));
  }
  if ((op === "Is" || op === "IsNot") && right.type === "NullLiteral") {
    return negatedIf(op === "IsNot", apply("is null", [left]));
  }
  return apply(OPERATORS.get(op) ?? op, [left, right]);
}

/** Lists the operands of `a OR b OR c`, which the tree nests. */
function chainOf(chain: BinaryExpr): Expr[] {
  const operands: Expr[] = [];
  let rest: Expr = chain;
  while (rest.type === "BinaryExpr" && rest.op === chain.op) {
    operands.push(rest.right);
    rest = rest.left;
  }
  return [...operands, rest];
}

function rowsOf({ select, compounds, limit }: Select): Expression {
  if (select.type !== "SelectFrom" || compounds || limit || select.whereClause || select.having) {
    return UNKNOWN;
  }
  const [column] = select.columns;
  const selected = column?.type === "ExprResultColumn" ? expressionOf(column.expr) : UNKNOWN;
  const source = select.from?.select;
  if (source === undefined) {
    return selected;
  }
  return source.type === "TableSelectTable" && !select.from?.joins
    ? { kind: "table", name: tableOf(source.tblName), selected }
    : UNKNOWN;
}
