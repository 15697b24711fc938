// What the handlers of PostgreSQL's nodes are given.
import type { CreateFunctionStmt, Node } from "libpg-query";
import type { Findings } from "../findings.js";

export interface Scope {
  readonly findings: Findings;
  /** The names that enclosing WITH clauses define. They are not tables. */
  readonly commonTables: readonly ReadonlySet<string>[];
  /** The functions that the text has defined and not yet called, by their names without a schema. */
  readonly routines: Map<string, CreateFunctionStmt[]>;
  /** The statements that the text has prepared. */
  readonly prepared: Set<string>;
  /** How many strings this SQL is nested in. */
  readonly nesting: number;
  /** Records the effects of every node in any part of a tree. */
  readonly visit: (tree: unknown, scope: Scope) => void;
}

type KindOf<Wrapper> = Wrapper extends unknown ? keyof Wrapper : never;

/** A handler visits whichever of its node's children are run. */
export type Handlers = {
  readonly [Kind in KindOf<Node>]?: (
    node: Extract<Node, Record<Kind, unknown>>[Kind],
    scope: Scope,
  ) => void;
};
