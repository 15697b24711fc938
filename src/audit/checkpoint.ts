// Signs the last row of the log, and records that checkpoint in the database and in the head file.
import { AuditTable, type Checkpoint } from "../store/audit-table.js";
import type { Database } from "../store/database.js";
import { ORIGIN } from "./chain.js";
import { KeyStore, type Signer } from "./key-store.js";

/**
 * Rejects if the log no longer holds what was signed before, because a new signature would hide the
 * loss.
 */
export async function signLog(database: Database): Promise<Checkpoint> {
  const keyStore = new KeyStore(database.keyFolder);
  // The rows reach the disk before the head that names them, or a power cut would look like a cut tail.
  const { signer, checkpoint } = await database.writeDurably(async (connection) => {
    const table = new AuditTable(connection);
    keyStore.setUp();
    const signer = await signerIfIntact(keyStore, table);
    const checkpoint = signer.checkpoint("checkpoint", (await table.last()) ?? ORIGIN);
    await table.addCheckpoint(checkpoint);
    return { signer, checkpoint };
  });
  await database.write(async () => {
    if (checkpoint.seq > (keyStore.head(signer)?.seq ?? Infinity)) {
      keyStore.moveHead(checkpoint, signer);
    }
  });
  return checkpoint;
}

async function signerIfIntact(keyStore: KeyStore, table: AuditTable): Promise<Signer> {
  const signer = keyStore.signer();
  const head = signer && keyStore.head(signer);
  if (signer && head && (await table.holds(head))) {
    return signer;
  }
  throw new Error(
    'the log does not match its last signed checkpoint. Run "gatekeeper audit verify".',
  );
}
