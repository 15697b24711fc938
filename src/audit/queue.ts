// The audit entries that are not committed yet, oldest first.
import type { ChainLink } from "../store/audit-table.js";
import type { Entry, TimedEntry } from "./chain.js";

interface Waiter {
  resolve(): void;
  reject(error: unknown): void;
}

export interface QueuedEntry extends TimedEntry {
  /** The caller that waits for the commit, if there is one. */
  readonly waiter?: Waiter;
  /** For a `gap` entry, the number of dropped entries that it reports. */
  readonly dropped?: number;
  /** The last row of a failed commit that held this entry, and that may have gone through. */
  unconfirmed?: ChainLink;
}

/** How much is kept while the database is down, in characters. It is some 20,000 ordinary rows. */
const BACKLOG_SIZE = 16 * 2 ** 20;
/** What an entry costs besides its text. */
const ENTRY_OVERHEAD = 512;

export class AuditQueue {
  readonly #entries: QueuedEntry[] = [];
  /** The space that is left in the backlog. It is undefined while commits succeed. */
  #room: number | undefined;
  #dropped = 0;

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  get hasWaiter(): boolean {
    return this.#entries.some(({ waiter }) => waiter);
  }

  /** Whether the last commit failed. */
  get isBacklogged(): boolean {
    return this.#room !== undefined;
  }

  add(entry: Entry, waiter?: Waiter): void {
    this.#admit({ time: new Date().toISOString(), entry, waiter });
  }

  /** Returns the oldest entries. They stay queued until `commit` or `discard` removes them. */
  peek(count: number): QueuedEntry[] {
    return this.#entries.slice(0, count);
  }

  /**
   * Removes the oldest entries, which are in the log now. If any were dropped since the last
   * commit, it queues a `gap` entry that says so, and returns their number.
   */
  commit(count: number): number {
    for (const { waiter } of this.#entries.splice(0, count)) {
      waiter?.resolve();
    }
    const dropped = this.#dropped;
    this.#room = undefined;
    this.#dropped = 0;
    if (dropped > 0) {
      const entry: Entry = { kind: "gap", detail: JSON.stringify({ dropped }) };
      this.#admit({ time: new Date().toISOString(), entry, dropped });
    }
    return dropped;
  }

  /** Gives up on the oldest entry, which the database will never take. */
  discard(error: unknown): void {
    const oldest = this.#entries.shift();
    if (oldest?.waiter) {
      oldest.waiter.reject(error);
    } else if (oldest) {
      this.#drop(oldest);
    }
  }

  /**
   * Rejects every waiting caller, since each would only meet the same failure in turn.
   * The other entries stay for a later attempt, as far as they fit.
   */
  fail(error: unknown): void {
    this.#room = BACKLOG_SIZE;
    for (const queued of this.#entries.splice(0)) {
      if (queued.waiter) {
        queued.waiter.reject(error);
      } else {
        this.#admit(queued);
      }
    }
  }

  /** Empties the queue, and returns how many entries are lost. No commit may be under way. */
  abandon(): number {
    for (const queued of this.#entries.splice(0)) {
      this.#drop(queued);
    }
    const lost = this.#dropped;
    this.#dropped = 0;
    return lost;
  }

  #admit(queued: QueuedEntry): void {
    if (this.#room !== undefined && !queued.waiter) {
      const size = sizeOf(queued.entry);
      if (size > this.#room) {
        this.#drop(queued);
        return;
      }
      this.#room -= size;
    }
    this.#entries.push(queued);
  }

  #drop({ dropped = 1 }: QueuedEntry): void {
    this.#dropped += dropped;
  }
}

function sizeOf(entry: Entry): number {
  return Object.values(entry).reduce<number>(
    (size, value) => size + (typeof value === "string" ? value.length : 0),
    ENTRY_OVERHEAD,
  );
}
