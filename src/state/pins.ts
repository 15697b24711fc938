// What a server said of itself when it was first seen, and what it has said differently since.
import { isDeepStrictEqual } from "node:util";
import { type Json, type JsonObject, membersOf, objectAt, valueAt } from "../json/value.js";
import { FOREVER, type KeyValueTable } from "../store/key-value-table.js";

/** The name under which a server's instructions are pinned. A tool's name has no brackets. */
export const INSTRUCTIONS = "(instructions)";

/** One server's pins. `pinned` and `pending` both map a tool's name to its definition. */
export interface PinSet {
  readonly pinned: JsonObject;
  /** The latest definition of each tool that differs from its pin, or has no pin. */
  readonly pending: JsonObject;
  /** The first list was seen to its end, so a tool without a pin is a new one. */
  readonly isComplete: boolean;
}

export interface Review {
  readonly differing: ReadonlySet<string>;
  /** The differences that nobody had seen before. */
  readonly news: readonly { readonly name: string; readonly verdict: "changed" | "new" }[];
}

/**
 * Compares tools with their pins. `seen` may be one page of a list, and `endsList` says if it is
 * the last.
 */
export function review(pins: PinSet, seen: JsonObject, endsList: boolean): [PinSet, Review] {
  const pinned = new Map(membersOf(pins.pinned));
  const pending = new Map(membersOf(pins.pending));
  const news: Review["news"][number][] = [];
  for (const [name, definition] of membersOf(seen)) {
    if (!pinned.has(name) && (!pins.isComplete || name === INSTRUCTIONS)) {
      pinned.set(name, definition);
    }
    if (isDeepStrictEqual(pinned.get(name), definition)) {
      pending.delete(name);
    } else if (!isDeepStrictEqual(pending.get(name), definition)) {
      pending.set(name, definition);
      news.push({ name, verdict: pinned.has(name) ? "changed" : "new" });
    }
  }
  const isComplete = pins.isComplete || endsList;
  const reviewed = {
    pinned: Object.fromEntries(pinned),
    pending: Object.fromEntries(pending),
    isComplete,
  };
  return [
    reviewed,
    { news, differing: new Set(Object.keys(seen).filter((name) => pending.has(name))) },
  ];
}

/** Stores one set of pins for each server's name. */
export class PinStore {
  readonly #notes: KeyValueTable;

  constructor(notes: KeyValueTable) {
    this.#notes = notes;
  }

  async get(server: string): Promise<PinSet> {
    return parse(await this.#notes.get(server));
  }

  async all(): Promise<Map<string, PinSet>> {
    return new Map((await this.#notes.all()).map(({ key, value }) => [key, parse(value)]));
  }

  /** Takes the write lock only if there is something to write. */
  async review(server: string, seen: JsonObject, endsList: boolean): Promise<Review> {
    const known = await this.get(server);
    const [reviewed, result] = review(known, seen, endsList);
    return isDeepStrictEqual(known, reviewed)
      ? result
      : this.#change(server, (pins) => review(pins, seen, endsList));
  }

  /** Accepts what a person was shown, and not what may have replaced it since. Returns the names. */
  accept(server: string, shown: JsonObject): Promise<string[]> {
    return this.#change(server, (pins) => {
      const isShown = ([name, definition]: [string, Json]): boolean =>
        isDeepStrictEqual(valueAt(shown, name), definition);
      const accepted = membersOf(pins.pending).filter(isShown);
      const pending = Object.fromEntries(
        membersOf(pins.pending).filter((entry) => !isShown(entry)),
      );
      const pinned = { ...pins.pinned, ...Object.fromEntries(accepted) };
      return [{ ...pins, pinned, pending }, accepted.map(([name]) => name)];
    });
  }

  forget(server: string): Promise<boolean> {
    return this.#notes.remove(server);
  }

  #change<T>(server: string, change: (pins: PinSet) => [PinSet, T]): Promise<T> {
    return this.#notes.update(server, FOREVER, (stored) => {
      const [pins, result] = change(parse(stored));
      return [JSON.stringify({ format: 1, ...pins }), result];
    });
  }
}

function parse(stored: string | undefined): PinSet {
  const json: Json = JSON.parse(stored ?? "{}");
  const isComplete = valueAt(json, "isComplete") === true;
  return { pinned: objectAt(json, "pinned"), pending: objectAt(json, "pending"), isComplete };
}
