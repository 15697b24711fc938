// The live state of every entity, kept up by Home Assistant's stream of differences.
import { EventEmitter } from "node:events";
import type { JsonObject } from "../json/value.js";

export interface Entity {
  readonly id: string;
  readonly state: string;
  readonly attributes: JsonObject;
  /** When the state last changed, in seconds since 1970. */
  readonly changed: number;
  readonly updated: number;
}

interface Compressed {
  readonly s?: string;
  readonly a?: JsonObject;
  readonly lc?: number;
  readonly lu?: number;
}

/** One event of `subscribe_entities`: the entities that were added, changed and removed. */
export interface StateDiff {
  readonly a?: Readonly<Record<string, Compressed>>;
  readonly c?: Readonly<Record<string, { "+"?: Compressed; "-"?: { a?: readonly string[] } }>>;
  readonly r?: readonly string[];
}

export function domainOf(id: string): string {
  return id.slice(0, id.indexOf("."));
}

/** The library's own cache copies the whole home at every change, so this one is kept here. */
export class States extends EventEmitter<{ change: [] }> {
  readonly byId = new Map<string, Entity>();

  apply({ a = {}, c = {}, r = [] }: StateDiff): void {
    for (const [id, { s = "unknown", a: attributes = {}, lc = 0, lu = lc }] of Object.entries(a)) {
      this.byId.set(id, { id, state: s, attributes, changed: lc, updated: lu });
    }
    for (const [id, { "+": added = {}, "-": removed = {} }] of Object.entries(c)) {
      const before = this.byId.get(id);
      if (before) {
        const kept = Object.entries(before.attributes).filter(
          ([name]) => !removed.a?.includes(name),
        );
        this.byId.set(id, {
          id,
          state: added.s ?? before.state,
          attributes: { ...Object.fromEntries(kept), ...added.a },
          changed: added.lc ?? before.changed,
          updated: added.lu ?? added.lc ?? before.updated,
        });
      }
    }
    for (const id of r) {
      this.byId.delete(id);
    }
    this.emit("change");
  }
}
