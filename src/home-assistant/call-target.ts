// Reads the target of a service call, in every spelling that Home Assistant accepts.
import { isList, type Json, type JsonObject, membersOf } from "../json/value.js";
import { COLLECTIONS } from "./registry.js";
import type { Entity } from "./states.js";
import { ToolCallError, type View } from "./view.js";

export interface CallTarget {
  /** The entities that the call names by their ids. */
  readonly named: readonly Entity[];
  /** The entities that the call includes through "all", an area, a floor, a label or a device. */
  readonly expanded: readonly Entity[];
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

/**
 * Home Assistant also accepts target keys in the service data, and adds them to those in the
 * target.
 */
export function parseCallTarget(view: View, sources: readonly JsonObject[]): CallTarget {
  const written = (key: string): string[] => sources.flatMap((source) => namesIn(key, source[key]));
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
    expanded: isAll
      ? view.entities()
      : view.entities(new Set(collections.flatMap(({ reached }) => [...reached]))),
    isAll,
    isGiven: TARGET_KEYS.some((key) => written(key).length > 0),
  };
}

/**
 * Removes the target keys and the blank fields. An empty string is kept only for the key `value`.
 */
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
      throw new ToolCallError(
        "invalid_arguments",
        `"${key}" must be a string or a list of strings.`,
      );
    }
    return name;
  });
}
