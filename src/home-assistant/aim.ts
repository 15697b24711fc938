// Reads the target of a service call, in every spelling that Home Assistant accepts.
import { isList, type Json, type JsonObject, membersOf } from "../json/value.js";
import { COLLECTIONS } from "./registry.js";
import type { Entity } from "./states.js";
import { AskError, type View } from "./view.js";

export interface Aim {
  /** Named one by one. */
  readonly named: readonly Entity[];
  /** Swept up through "all", an area, a floor, a label or a device. */
  readonly swept: readonly Entity[];
  readonly isAll: boolean;
  /** False if there was no target at all. */
  readonly isGiven: boolean;
}

const TARGET_KEYS = ["entity_id", ...COLLECTIONS.map((kind) => `${kind}_id`)];

export function isBlank(value: Json | undefined): boolean {
  return (
    value === undefined || value === null || value === "" || (isList(value) && value.length === 0)
  );
}

/** Target keys work in the service data too, and add up with those in the target. */
export function aimOf(view: View, places: readonly JsonObject[]): Aim {
  const written = (key: string): string[] => places.flatMap((place) => namesIn(key, place[key]));
  const ids = written("entity_id")
    .flatMap((text) => text.split(","))
    .map((id) => id.trim().toLowerCase());
  const isAll = ids.includes("all");
  const collections = COLLECTIONS.flatMap((kind) =>
    written(`${kind}_id`)
      .filter((name) => name !== "none")
      .map((name) => view.collection(kind, name)),
  );
  return {
    named: [...new Set(ids)]
      .filter((id) => !["all", "none", ""].includes(id))
      .map((id) => view.entity(id)),
    swept: isAll
      ? view.entities()
      : view.entities(new Set(collections.flatMap(({ reached }) => [...reached]))),
    isAll,
    isGiven: TARGET_KEYS.some((key) => written(key).length > 0),
  };
}

/** An empty text may be meant as a value, but never as anything else. */
export function withoutTarget(data: JsonObject): JsonObject {
  const kept = membersOf(data).filter(
    ([key, value]) =>
      !TARGET_KEYS.includes(key) && value !== null && (value !== "" || key === "value"),
  );
  return Object.fromEntries(kept);
}

function namesIn(key: string, value: Json | undefined): string[] {
  const names = (isList(value) ? value : [value]).filter((name) => !isBlank(name));
  return names.map((name) => {
    if (typeof name !== "string") {
      throw new AskError("invalid_arguments", `"${key}" must be a string or a list of strings.`);
    }
    return name;
  });
}
