// Appends to the audit log. Entries that arrive together share one commit.
import { type Database, isDataError } from "../store/database.js";
import { messageOf } from "../text/failure.js";
import { Backoff } from "../time/backoff.js";
import type { Entry } from "./chain.js";
import { signLog } from "./checkpoint.js";
import { AuditQueue } from "./queue.js";
import { ChainWriter } from "./writer.js";

const ROWS_PER_COMMIT = 256;
/** How long an entry that nobody waits for is held back, so that it can share a commit. */
const BATCH_DELAY_MS = 10;
/** Rows newer than this could be cut off unnoticed after a crash. */
const SIGN_AFTER_MS = 1000;
const RETRY = { firstMs: 100, longestMs: 5000, jitter: true };

export class AuditLog {
  readonly #database: Database;
  readonly #warn: (message: string) => void;
  readonly #writer: ChainWriter;
  readonly #queue = new AuditQueue();
  readonly #backoff = new Backoff(RETRY);
  #writing: Promise<void> | undefined;
  #writeTimer: NodeJS.Timeout | undefined;
  /** How many of the next entries get a commit each, to find one that the database refuses. */
  #suspects = 0;
  #hasUnsignedRows = false;
  #signing = Promise.resolve();
  #signTimer: NodeJS.Timeout | undefined;

  constructor(database: Database, warn: (message: string) => void) {
    this.#database = database;
    this.#warn = warn;
    this.#writer = new ChainWriter(database);
  }

  /** Resolves once the entry is committed. If it rejects with a `StoreError`, there is no retry. */
  append(entry: Entry): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#queue.add(entry, { resolve, reject });
      this.#startWriting();
    });
  }

  /** Queues an entry that no call has to wait for. If its commit fails, it is written later. */
  appendSoon(entry: Entry): void {
    this.#queue.add(entry);
    this.#writeTimer ??= this.#writeAfter(BATCH_DELAY_MS);
  }

  /** Makes one attempt to commit and sign whatever is outstanding. Failures become warnings. */
  async flush(): Promise<void> {
    await this.#writing;
    this.#cancelWriteTimer();
    this.#startWriting();
    await this.#writing;
    await this.#sign();
  }

  /** Flushes the log, and gives up on what could not be written. */
  async close(): Promise<void> {
    await this.flush();
    if (this.#writing || !this.#queue.isBacklogged) {
      return;
    }
    this.#cancelWriteTimer();
    const lost = this.#queue.abandon();
    if (lost > 0) {
      this.#warn(`${rows(lost)} could not be written to the audit log before it was closed.`);
    }
  }

  #writeAfter(delayMs: number): NodeJS.Timeout {
    return setTimeout(() => {
      this.#writeTimer = undefined;
      this.#startWriting();
    }, delayMs);
  }

  #cancelWriteTimer(): void {
    clearTimeout(this.#writeTimer);
    this.#writeTimer = undefined;
  }

  #startWriting(): void {
    if (!this.#writing && !this.#queue.isEmpty) {
      this.#writing = this.#writeQueue();
    }
  }

  /** Entries that nobody waits for are left to the timer, if one is running. */
  async #writeQueue(): Promise<void> {
    try {
      do {
        const batch = this.#queue.peek(this.#suspects > 0 ? 1 : ROWS_PER_COMMIT);
        this.#suspects = Math.max(0, this.#suspects - 1);
        await this.#writer.commit(batch).then(
          () => this.#onCommitted(batch.length),
          (error: unknown) =>
            isDataError(error) ? this.#onRefused(batch.length, error) : this.#onFailed(error),
        );
      } while (this.#writeTimer ? this.#queue.hasWaiter : !this.#queue.isEmpty);
    } finally {
      this.#writing = undefined;
    }
  }

  #onCommitted(count: number): void {
    if (this.#queue.isBacklogged) {
      this.#backoff.reset();
      this.#cancelWriteTimer();
    }
    const dropped = this.#queue.commit(count);
    this.#hasUnsignedRows = true;
    this.#signTimer ??= setTimeout(() => void this.#sign(), SIGN_AFTER_MS).unref();
    if (dropped > 0) {
      this.#warn(`the audit log is being written again, but it lacks ${rows(dropped)}.`);
    }
  }

  /** An entry that can never be stored would otherwise block the log, and every call with it. */
  #onRefused(count: number, error: unknown): void {
    if (count > 1) {
      this.#suspects = count;
    } else {
      this.#queue.discard(error);
      this.#warn(`cannot write the audit log: ${messageOf(error)}`);
    }
  }

  #onFailed(error: unknown): void {
    const isOnlyRetry = this.#queue.isBacklogged && !this.#queue.hasWaiter;
    this.#queue.fail(error);
    this.#cancelWriteTimer();
    // A retry does not keep the process alive, since `close` makes the last attempt.
    this.#writeTimer = this.#writeAfter(this.#backoff.fail()).unref();
    if (!isOnlyRetry) {
      this.#warn(`cannot write the audit log: ${messageOf(error)}`);
    }
  }

  /** Signatures are made one at a time, so that `flush` also waits for one that is under way. */
  #sign(): Promise<void> {
    clearTimeout(this.#signTimer);
    this.#signTimer = undefined;
    this.#signing = this.#signing.then(() => this.#signIfNeeded());
    return this.#signing;
  }

  async #signIfNeeded(): Promise<void> {
    if (!this.#hasUnsignedRows) {
      return;
    }
    this.#hasUnsignedRows = false;
    try {
      await signLog(this.#database);
    } catch (error) {
      this.#hasUnsignedRows = true;
      this.#warn(`cannot sign the audit log: ${messageOf(error)}`);
    }
  }
}

function rows(count: number): string {
  return count === 1 ? "1 row" : `${count} rows`;
}
