// An expression in a form that all dialects share, with only as much detail as effects need.

export type Value = string | number | boolean | null;

export type Expression =
  | { readonly kind: "constant"; readonly value: Value }
  /** The name includes any qualifier, as in `u.id`. */
  | { readonly kind: "column"; readonly name: string }
  | Operation
  /** A subquery that selects from one table and filters nothing. */
  | { readonly kind: "table"; readonly name: string; readonly selected: Expression }
  /** A parameter, any other subquery, or a form that is not modelled. */
  | { readonly kind: "unknown" };

export interface Operation {
  readonly kind: "operation";
  /**
   * `and`, `or`, `not`, `=`, `<>`, `<`, `<=`, `>`, `>=`, `is null`, `like`, `~`, `in`, `between`,
   * `exists`, any other operator, or a function's name followed by `()`.
   */
  readonly operator: string;
  readonly operands: readonly Expression[];
}

export const UNKNOWN: Expression = { kind: "unknown" };

export function constant(value: Value): Expression {
  return { kind: "constant", value };
}

export function operation(operator: string, ...operands: Expression[]): Expression {
  return { kind: "operation", operator, operands };
}

export function negatedIf(isNegated: boolean, expression: Expression): Expression {
  return isNegated ? operation("not", expression) : expression;
}

/** Gives the text of a constant, and nothing for a value that is known only at run time. */
export function textOf(expression: Expression | undefined): string | undefined {
  return expression?.kind === "constant" ? String(expression.value) : undefined;
}

export function sizeOf(expression: Expression): number {
  const operands = expression.kind === "operation" ? expression.operands : [];
  return operands.reduce((size, operand) => size + sizeOf(operand), 1);
}

/** Takes the schema or the table off a name such as `public.users`. */
export function unqualified(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}
