// Checks the whole log, a page at a time.
import { type AuditRow, AuditTable, type ChainLink, SEALED_COLUMNS } from "../store/audit-table.js";
import type { Database } from "../store/database.js";
import { hashOf, sealOf } from "./chain.js";
import { KeyStore, type Signer } from "./key-store.js";
import { type Retention, readRetention } from "./retention.js";

export interface Intact {
  readonly ok: true;
  readonly rows: number;
  /** The last row that a signature covers. */
  readonly signedThrough: number;
  /** How many earlier rows `audit prune` removed. */
  readonly pruned: number;
}

export interface Broken {
  readonly ok: false;
  /** The first row that can't be trusted. */
  readonly seq: number;
  readonly problem: string;
}

export type Verification = Intact | Broken;

/** A link that the chain has to pass through. `source` names the checkpoint that demands it. */
interface Anchor extends ChainLink {
  readonly source: string;
}

/** `expected` is a checkpoint that was kept elsewhere. */
export async function verifyLog(database: Database, expected?: ChainLink): Promise<Verification> {
  const keyStore = new KeyStore(database.keyFolder);
  // The head is read before the rows. If it moved in between, it would name rows that were not
  // read.
  const signer = keyStore.signer();
  const head = signer && keyStore.head(signer);
  if (!signer || !head) {
    return verifyUnsigned(
      database,
      keyStore,
      signer ? keyStore.headFile : keyStore.keyFile,
      expected,
    );
  }
  const anchors = [{ ...head, source: "the signed checkpoint" }];
  if (expected) {
    anchors.push({ ...head, ...expected, source: "the expected checkpoint" });
  }
  if (!database.exists && anchors.some(({ seq }) => seq > 0)) {
    return broken(1, `${database.name} is missing, but rows were signed`);
  }
  return database.read(async (connection) => {
    const table = new AuditTable(connection);
    const retention = await readRetention(table, signer);
    if (expected && expected.seq > 0 && expected.seq < retention.removedThrough.seq) {
      return broken(expected.seq, `row ${expected.seq} has been pruned, so it can't be compared`);
    }
    return new ChainVerifier(table, signer, retention, anchors).run();
  });
}

/** Without a key and a head, a log verifies only if it was never begun. */
async function verifyUnsigned(
  database: Database,
  keyStore: KeyStore,
  lostFile: string,
  expected: ChainLink | undefined,
): Promise<Verification> {
  const first = database.exists
    ? await database.use((connection) => new AuditTable(connection).first())
    : undefined;
  if (first || keyStore.isSetUp) {
    return broken(
      first?.seq ?? 1,
      `${lostFile} is missing or damaged, so nothing vouches for the log`,
    );
  }
  if (expected && expected.seq > 0) {
    return broken(1, `the log is empty, but the expected checkpoint is at row ${expected.seq}`);
  }
  return { ok: true, rows: 0, signedThrough: 0, pruned: 0 };
}

class ChainVerifier {
  readonly #table: AuditTable;
  readonly #signer: Signer;
  readonly #retention: Retention;
  readonly #anchors: readonly Anchor[];
  #previous: ChainLink;
  #signedThrough: number;

  constructor(table: AuditTable, signer: Signer, retention: Retention, anchors: Anchor[]) {
    this.#table = table;
    this.#signer = signer;
    this.#retention = retention;
    this.#anchors = anchors;
    this.#previous = retention.removedThrough;
    this.#signedThrough = retention.removedThrough.seq;
  }

  async run(): Promise<Verification> {
    let fault = this.#checkAnchors(this.#anchors);
    let page = await this.#table.pageAfter(Number.MIN_SAFE_INTEGER);
    while (page.length > 0 && !fault) {
      fault = await this.#checkPage(page);
      page = await this.#table.pageAfter(this.#previous.seq);
    }
    const pruned = this.#retention.removedThrough.seq;
    const rows = this.#previous.seq - pruned;
    const intact: Intact = { ok: true, rows, signedThrough: this.#signedThrough, pruned };
    return fault ?? (await this.#checkEnd()) ?? intact;
  }

  async #checkPage(page: readonly AuditRow[]): Promise<Broken | undefined> {
    const stored = await this.#storedAnchors(this.#previous.seq + page.length);
    const anchors = [...stored, ...this.#anchors];
    for (const row of page) {
      const fault = this.#checkRow(row) ?? this.#checkAnchors(anchors);
      if (fault) {
        return fault;
      }
    }
    return undefined;
  }

  #checkRow(row: AuditRow): Broken | undefined {
    const seq = this.#previous.seq + 1;
    if (row.seq !== seq) {
      return row.seq > seq
        ? broken(seq, `row ${seq} is missing`)
        : broken(row.seq, `row ${row.seq} does not belong before the start of the log`);
    }
    if (hashOf(this.#previous.hash, row) !== row.hash) {
      return broken(seq, `row ${seq} was changed or moved`);
    }
    this.#previous = row;
    const isBlank = row.salt === null && SEALED_COLUMNS.every((column) => row[column] === null);
    if (isBlank && row.digest !== null && seq > this.#retention.erasedThrough) {
      return broken(seq, `the arguments in row ${seq} were erased, and not by "audit prune"`);
    }
    return isBlank || sealOf(row) === row.digest
      ? undefined
      : broken(seq, `the arguments in row ${seq} were changed`);
  }

  /**
   * A recomputed chain is consistent in itself, so only the signed checkpoints show where it was
   * changed.
   */
  #checkAnchors(anchors: readonly Anchor[]): Broken | undefined {
    const { seq, hash } = this.#previous;
    const here = anchors.filter((anchor) => anchor.seq === seq);
    const contradicting = here.find((anchor) => anchor.hash !== hash);
    if (contradicting) {
      const from = Math.min(this.#signedThrough + 1, seq);
      const where = from === seq ? `at row ${seq}` : `at or before row ${seq}`;
      return broken(
        from,
        `the log was rewritten ${where}: it differs from ${contradicting.source}`,
      );
    }
    this.#signedThrough = here.length > 0 ? seq : this.#signedThrough;
    return undefined;
  }

  async #checkEnd(): Promise<Broken | undefined> {
    const end = this.#previous.seq;
    const anchors = [...this.#anchors, ...(await this.#storedAnchors(Number.MAX_SAFE_INTEGER))];
    const beyond = anchors.find((anchor) => anchor.seq > end);
    return (
      beyond &&
      broken(end + 1, `row ${end + 1} is missing: ${beyond.source} is at row ${beyond.seq}`)
    );
  }

  async #storedAnchors(through: number): Promise<Anchor[]> {
    const checkpoints = await this.#table.checkpointsBetween(this.#previous.seq, through);
    return checkpoints
      .filter((checkpoint) => this.#signer.verifyCheckpoint("checkpoint", checkpoint))
      .map((checkpoint) => ({ ...checkpoint, source: "a signed checkpoint" }));
  }
}

function broken(seq: number, problem: string): Broken {
  return { ok: false, seq, problem };
}
