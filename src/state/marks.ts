// Marks record what a connection has been exposed to. A mark lasts until it expires or a person
// clears it.
import { objectAt } from "../json/value.js";
import type { KeyValueTable } from "../store/key-value-table.js";

export interface Mark {
  readonly mark: string;
  /** A connection's id, or a name that all of one user's wrappers share. */
  readonly scope: string;
  /** The call that last set it. */
  readonly server: string;
  readonly tool: string;
  readonly expires: string;
}

/** A mark with more than this share of its life left is not renewed. */
const FRESH_SHARE = 0.99;

const SHARED = "shared";

export function sharedScope(user: string | undefined): string {
  return user === undefined ? SHARED : `${SHARED} by ${user}`;
}

export function isSharedScope(scope: string): boolean {
  return scope.startsWith(SHARED);
}

export class Marks {
  readonly #notes: KeyValueTable;

  constructor(notes: KeyValueTable) {
    this.#notes = notes;
  }

  /**
   * Sets or renews a mark. A short lifetime never shortens a longer one that another wrapper has
   * set.
   */
  async set(mark: Omit<Mark, "expires">, lifetimeMs: number): Promise<void> {
    // Some marks are set by nearly every call, and a read costs far less than a write.
    if (timeLeft(await this.#notes.get(keyOf(mark))) > lifetimeMs * FRESH_SHARE) {
      return;
    }
    await this.#notes.update(keyOf(mark), lifetimeMs, (stored) => {
      const longer = Math.max(lifetimeMs, timeLeft(stored));
      const expires = new Date(Date.now() + longer);
      return [JSON.stringify({ ...mark, expires }), undefined, longer];
    });
  }

  async hasAll(marks: readonly string[], scopes: readonly string[]): Promise<boolean> {
    for (const mark of marks) {
      const found = await Promise.all(
        scopes.map((scope) => this.#notes.get(keyOf({ scope, mark }))),
      );
      if (found.every((stored) => stored === undefined)) {
        return false;
      }
    }
    return true;
  }

  async all(): Promise<Mark[]> {
    return (await this.#notes.all()).map(({ value }) => JSON.parse(value));
  }

  remove(mark: Pick<Mark, "scope" | "mark">): Promise<boolean> {
    return this.#notes.remove(keyOf(mark));
  }
}

function timeLeft(stored: string | undefined): number {
  return Date.parse(String(objectAt(JSON.parse(stored ?? "{}")).expires)) - Date.now() || 0;
}

function keyOf({ scope, mark }: Pick<Mark, "scope" | "mark">): string {
  return JSON.stringify([scope, mark]);
}
