// Removes old rows, or erases their arguments, and leaves a signed row that says so.
import { AuditTable } from "../store/audit-table.js";
import type { Database } from "../store/database.js";
import { chain, ORIGIN } from "./chain.js";
import { signLog } from "./checkpoint.js";
import { KeyStore } from "./key-store.js";
import { readRetention, signRetention } from "./retention.js";
import { verifyLog } from "./verify.js";

export interface PruneOptions {
  readonly before: Date;
  /** Keep the rows, and erase only their arguments and state. */
  readonly erase: boolean;
}

export interface Pruned {
  readonly removed: number;
  readonly erased: number;
  /** This is false if a reader kept old pages in the write-ahead log, where they stay for now. */
  readonly scrubbed: boolean;
}

export async function pruneLog(database: Database, options: PruneOptions): Promise<Pruned> {
  const verification = await verifyLog(database);
  if (!verification.ok) {
    throw new Error(`nothing was pruned, as it could destroy evidence: ${verification.problem}.`);
  }
  const count =
    verification.rows === 0
      ? 0
      : await database.write((connection) => cut(new AuditTable(connection), database, options));
  if (count === 0) {
    return { removed: 0, erased: 0, scrubbed: true };
  }
  await signLog(database);
  const scrubbed = await database.use((connection) => new AuditTable(connection).scrub());
  return { removed: options.erase ? 0 : count, erased: options.erase ? count : 0, scrubbed };
}

async function cut(table: AuditTable, database: Database, options: PruneOptions): Promise<number> {
  const signer = new KeyStore(database.keyFolder).signer();
  const through = await table.lastBefore(options.before.toISOString());
  if (!signer || !through) {
    return 0;
  }
  const { removedThrough, erasedThrough } = await readRetention(table, signer);
  const erased = options.erase ? await table.eraseThrough(through.seq) : undefined;
  if (erased === 0) {
    return 0;
  }
  const retention = options.erase
    ? { removedThrough, erasedThrough: Math.max(erasedThrough, through.seq) }
    : { removedThrough: through, erasedThrough };
  // The row is appended before anything is removed, since it may be chained to the last row to go.
  const entry = { kind: "prune", detail: signRetention(retention, signer) } as const;
  const last = (await table.last()) ?? ORIGIN;
  const rows = chain(last, [{ time: new Date().toISOString(), entry }]);
  await table.append(rows);
  await table.addCheckpoint(signer.checkpoint("checkpoint", rows.at(-1) ?? last));
  return erased ?? table.removeThrough(through.seq);
}
