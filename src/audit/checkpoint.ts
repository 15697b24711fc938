// Signs the log as it stands.
import { AuditTable, type Checkpoint } from "../store/audit-table.js";
import type { Database } from "../store/database.js";
import { ORIGIN } from "./chain.js";
import { Notary, type Signer } from "./notary.js";

/** Rejects rather than sign a log that has lost what was signed before: that would hide the loss. */
export async function signLog(database: Database): Promise<Checkpoint> {
  const notary = new Notary(database.keyFolder);
  // The rows reach the disk before the head that names them, or a power cut would look like a cut tail.
  const { signer, checkpoint } = await database.writeDurably(async (connection) => {
    const table = new AuditTable(connection);
    notary.setUp();
    const signer = await signerIfIntact(notary, table);
    const checkpoint = signer.checkpoint("checkpoint", (await table.last()) ?? ORIGIN);
    await table.addCheckpoint(checkpoint);
    return { signer, checkpoint };
  });
  await database.write(async () => {
    if (checkpoint.seq > (notary.head(signer)?.seq ?? Infinity)) {
      notary.moveHead(checkpoint, signer);
    }
  });
  return checkpoint;
}

async function signerIfIntact(notary: Notary, table: AuditTable): Promise<Signer> {
  const signer = notary.signer();
  const head = signer && notary.head(signer);
  if (signer && head && (await table.holds(head))) {
    return signer;
  }
  throw new Error(
    'the log does not match its last signed checkpoint. Run "gatekeeper audit verify".',
  );
}
