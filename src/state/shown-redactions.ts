// Remembers where a user's model was shown a mask or the note about a cut, so that any of the user's
// wrappers can tell when one is about to be written over the real content.
import { hash } from "node:crypto";
import { textsIn } from "../json/texts.js";
import { type Json, type JsonObject, membersOf } from "../json/value.js";
import type { KeyValueTable } from "../store/key-value-table.js";
import { neighboursOf, type Redaction, redactionsIn, standsAsValue } from "../text/redactions.js";

/** A conversation can be resumed long after it read a file. */
const LIFETIME_MS = 30 * 24 * 3_600_000;
const MAX_PLACES_PER_RESULT = 512;
const MAX_PLACES_PER_KIND = 4096;

/** The arguments that say which file, page or record a call is about. */
const TARGET_KEY = /(?:path|file|uri|url|id|name|title|key)s?$/i;

interface Shown {
  /** The kinds of redaction that were put into the payload. */
  readonly kinds: readonly string[];
  readonly payload: Json;
  /** The arguments of the call that the payload answers. */
  readonly args: JsonObject;
}

/**
 * There is one note for each user and kind of redaction. It lists the places where that kind was shown:
 * the calls' targets and the neighbouring words, as short hashes.
 */
export class ShownRedactions {
  readonly #notes: KeyValueTable;

  constructor(notes: KeyValueTable) {
    this.#notes = notes;
  }

  async record(user: string | undefined, { kinds, payload, args }: Shown): Promise<void> {
    const places = new Map(kinds.map((kind) => [kind, new Set(targetsOf(args))]));
    for (const redaction of redactionsWithin(payload)) {
      const ofKind = places.get(redaction.kind);
      if (ofKind && ofKind.size < MAX_PLACES_PER_RESULT) {
        for (const neighbour of neighboursOf(redaction)) {
          ofKind.add(neighbour);
        }
      }
    }
    for (const [kind, ofKind] of places) {
      await this.#notes.update(keyOf(user, kind), LIFETIME_MS, (stored) => {
        const newestFirst = new Set([...[...ofKind].map(digestOf), ...(stored?.split(" ") ?? [])]);
        return [[...newestFirst].slice(0, MAX_PLACES_PER_KIND).join(" "), undefined];
      });
    }
  }

  /**
   * Finds a redaction in a call's arguments that stands for real content. Its kind has been shown to
   * this user, and it goes back to the same target, has the same neighbours, or stands as a value.
   */
  async findWrittenBack(
    user: string | undefined,
    args: JsonObject,
  ): Promise<Redaction | undefined> {
    const targets = targetsOf(args).map(digestOf);
    const shown = new Map<string, ReadonlySet<string> | undefined>();
    for (const redaction of redactionsWithin(args)) {
      const { kind } = redaction;
      if (!shown.has(kind)) {
        shown.set(kind, await this.#placesOf(user, kind));
      }
      const places = shown.get(kind);
      if (places) {
        const here = [...targets, ...neighboursOf(redaction).map(digestOf)];
        if (standsAsValue(redaction) || here.some((place) => places.has(place))) {
          return redaction;
        }
      }
    }
    return undefined;
  }

  async #placesOf(user: string | undefined, kind: string): Promise<Set<string> | undefined> {
    const stored = await this.#notes.get(keyOf(user, kind));
    return stored === undefined ? undefined : new Set(stored.split(" "));
  }
}

function* redactionsWithin(value: Json): Generator<Redaction> {
  for (const text of textsIn(value)) {
    yield* redactionsIn(text);
  }
}

function targetsOf(args: JsonObject): string[] {
  return membersOf(args)
    .filter(([key]) => TARGET_KEY.test(key))
    .flatMap(([, value]) => textsIn(value))
    .slice(0, MAX_PLACES_PER_RESULT / 2)
    .map((target) => `target ${target}`);
}

function digestOf(place: string): string {
  return hash("sha256", place, "base64url").slice(0, 6);
}

function keyOf(user: string | undefined, kind: string): string {
  return JSON.stringify([user, kind]);
}
