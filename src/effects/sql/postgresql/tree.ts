// Reads names and expressions out of PostgreSQL's syntax tree.
import type { A_Const, A_Expr, DefElem, Node, RangeVar, SelectStmt, SubLink } from "libpg-query";
import {
  constant,
  type Expression,
  negatedIf,
  operation,
  UNKNOWN,
  type Value,
} from "../expression.js";

/** The tree spells `LIKE`, `ILIKE` and their like as operators. */
const OPERATORS = new Map([
  ["~~", "like"],
  ["~~*", "like"],
  ["~*", "~"],
]);

export function tableOf(relation: RangeVar | undefined): string {
  return [relation?.schemaname, relation?.relname].filter(Boolean).join(".");
}

/** Gives the dotted name of a table, a role, a function or any other object. */
export function nameOf(node: Node | readonly Node[] | undefined): string {
  if (node === undefined) {
    return "";
  }
  if ("length" in node) {
    return node.map(nameOf).join(".");
  }
  if ("String" in node) {
    return node.String.sval ?? "";
  }
  if ("RangeVar" in node) {
    return tableOf(node.RangeVar);
  }
  if ("RoleSpec" in node) {
    return node.RoleSpec.rolename ?? node.RoleSpec.roletype?.slice("ROLESPEC_".length) ?? "";
  }
  if ("AccessPriv" in node) {
    return node.AccessPriv.priv_name ?? "all";
  }
  if ("ObjectWithArgs" in node) {
    return nameOf(node.ObjectWithArgs.objname);
  }
  if ("TypeName" in node) {
    return nameOf(node.TypeName.names);
  }
  return "List" in node ? nameOf(node.List.items) : "";
}

export function optionsOf(nodes: readonly Node[] = []): DefElem[] {
  return nodes.flatMap((node) => ("DefElem" in node ? [node.DefElem] : []));
}

/** An option that is written with no value, as in `EXPLAIN (ANALYZE)`, is on. */
export function optionText({ arg }: DefElem): string {
  if (arg === undefined) {
    return "true";
  }
  if ("Boolean" in arg) {
    return String(arg.Boolean.boolval === true);
  }
  return "Integer" in arg ? String(arg.Integer.ival ?? 0) : (literalOf(arg) ?? nameOf(arg));
}

export function findOption(nodes: readonly Node[] | undefined, name: string): string | undefined {
  const option = optionsOf(nodes).findLast(({ defname }) => defname === name);
  return option && optionText(option);
}

/** Gives the text of a constant, and nothing for a value that is known only at run time. */
export function literalOf(node: Node | undefined): string | undefined {
  if (node && "TypeCast" in node) {
    return literalOf(node.TypeCast.arg);
  }
  if (node && "NamedArgExpr" in node) {
    return literalOf(node.NamedArgExpr.arg);
  }
  return node && "A_Const" in node ? String(constantOf(node.A_Const)) : undefined;
}

export function expressionOf(node: Node | undefined): Expression {
  if (node === undefined) {
    return UNKNOWN;
  }
  if ("A_Const" in node) {
    return constant(constantOf(node.A_Const));
  }
  if ("ColumnRef" in node) {
    return { kind: "column", name: nameOf(node.ColumnRef.fields) };
  }
  if ("TypeCast" in node) {
    return expressionOf(node.TypeCast.arg);
  }
  if ("A_Expr" in node) {
    return comparisonOf(node.A_Expr);
  }
  return "SubLink" in node ? subqueryOf(node.SubLink) : operationOf(node);
}

function operationOf(node: Node): Expression {
  if ("BoolExpr" in node) {
    const { boolop = "", args } = node.BoolExpr;
    return apply(boolop.replace("_EXPR", "").toLowerCase(), args);
  }
  if ("NullTest" in node) {
    const { nulltesttype, arg } = node.NullTest;
    return negatedIf(nulltesttype === "IS_NOT_NULL", operation("is null", expressionOf(arg)));
  }
  if ("BooleanTest" in node) {
    const { booltesttype = "", arg } = node.BooleanTest;
    return negatedIf(/^IS_(?:FALSE|NOT_TRUE|UNKNOWN)$/.test(booltesttype), expressionOf(arg));
  }
  if ("FuncCall" in node) {
    return apply(`${nameOf(node.FuncCall.funcname)}()`, node.FuncCall.args);
  }
  if ("CoalesceExpr" in node) {
    return apply("coalesce()", node.CoalesceExpr.args);
  }
  if ("SQLValueFunction" in node) {
    return operation(node.SQLValueFunction.op === "SVFOP_CURRENT_TIMESTAMP" ? "now()" : "value()");
  }
  return UNKNOWN;
}

function apply(operator: string, operands: readonly Node[] = []): Expression {
  return { kind: "operation", operator, operands: operands.map(expressionOf) };
}

/** The tree leaves out a value that is zero, false or empty. */
function constantOf({ ival, fval, boolval, sval, bsval }: A_Const): Value {
  if (ival || fval) {
    return Number(ival?.ival ?? fval?.fval ?? 0);
  }
  if (boolval) {
    return boolval.boolval === true;
  }
  return sval ? (sval.sval ?? "") : (bsval?.bsval ?? null);
}

function comparisonOf({ kind, name, lexpr, rexpr }: A_Expr): Expression {
  const symbol = nameOf(name);
  const right = rexpr && "List" in rexpr ? (rexpr.List.items ?? []) : [rexpr];
  const operands = [lexpr, ...right].filter((operand) => operand !== undefined);
  switch (kind) {
    case "AEXPR_IN":
      return negatedIf(symbol === "<>", apply("in", operands));
    case "AEXPR_BETWEEN":
      return apply("between", operands);
    case "AEXPR_DISTINCT":
      return apply("<>", operands);
    case "AEXPR_OP":
    case "AEXPR_LIKE":
    case "AEXPR_ILIKE":
    case "AEXPR_NOT_DISTINCT":
      return apply(OPERATORS.get(symbol) ?? symbol, operands);
    default:
      return apply(`${kind} ${symbol}`, operands);
  }
}

function subqueryOf({ subLinkType, testexpr, subselect }: SubLink): Expression {
  const rows = subselect && "SelectStmt" in subselect ? rowsOf(subselect.SelectStmt) : UNKNOWN;
  if (subLinkType === "ANY_SUBLINK") {
    return operation("in", expressionOf(testexpr), rows);
  }
  if (subLinkType === "EXISTS_SUBLINK") {
    return operation("exists", rows);
  }
  return subLinkType === "EXPR_SUBLINK" ? rows : UNKNOWN;
}

function rowsOf(select: SelectStmt): Expression {
  const [target] = select.targetList ?? [];
  const [source, ...others] = select.fromClause ?? [];
  const isFiltered =
    select.whereClause ?? select.limitCount ?? select.limitOffset ?? select.havingClause;
  if (isFiltered || others.length > 0 || !target || !("ResTarget" in target)) {
    return UNKNOWN;
  }
  const selected = expressionOf(target.ResTarget.val);
  if (source === undefined) {
    return selected;
  }
  return "RangeVar" in source ? { kind: "table", name: nameOf(source), selected } : UNKNOWN;
}
