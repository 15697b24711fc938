// The signed statement of what has been pruned. Without one, a missing row is a tampered row.
import * as z from "zod";
import type { AuditTable } from "../store/audit-table.js";
import { ORIGIN } from "./chain.js";
import type { Signer } from "./key-store.js";

const statementSchema = z.object({
  /** The last row removed, to which the first remaining row is chained. */
  removedThrough: z.object({ seq: z.int(), hash: z.string() }),
  /** The last row whose arguments and state were erased. */
  erasedThrough: z.int(),
  signature: z.string(),
});

export type Retention = Omit<z.output<typeof statementSchema>, "signature">;

/**
 * Reads the latest statement, which covers all earlier ones. One with a bad signature is ignored.
 */
export async function readRetention(table: AuditTable, signer: Signer): Promise<Retention> {
  const statement = parseStatement((await table.lastPrune())?.detail);
  if (statement && signer.verify("prune", factsOf(statement), statement.signature)) {
    return statement;
  }
  return { removedThrough: ORIGIN, erasedThrough: 0 };
}

/** Returns the signed statement, to be stored as the `detail` of a `prune` row. */
export function signRetention(retention: Retention, signer: Signer): string {
  const { seq, hash } = retention.removedThrough;
  const signature = signer.sign("prune", factsOf(retention));
  return JSON.stringify({ ...retention, removedThrough: { seq, hash }, signature });
}

function factsOf({ removedThrough, erasedThrough }: Retention): unknown[] {
  return [removedThrough.seq, removedThrough.hash, erasedThrough];
}

function parseStatement(
  detail: string | null | undefined,
): z.output<typeof statementSchema> | undefined {
  try {
    return statementSchema.parse(JSON.parse(detail ?? ""));
  } catch {
    return undefined;
  }
}
