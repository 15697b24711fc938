// Parsed JSON, and safe ways to look into it.

export type JsonScalar = string | number | boolean | null;
export type Json = JsonScalar | readonly Json[] | JsonObject;

/** A member that is `undefined` is absent. */
export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

/** Returns undefined for text that is not JSON. */
export function parseJson(text: string): Json | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isList(value: Json | undefined): value is readonly Json[] {
  return Array.isArray(value);
}

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value below a chain of own keys, or undefined where the chain breaks. */
export function valueAt(root: Json | undefined, ...keys: readonly string[]): Json | undefined {
  let value = root;
  for (const key of keys) {
    value = isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  }
  return value;
}

/** Like `valueAt`, with an empty object standing in for anything that is not one. */
export function objectAt(root: Json | undefined, ...keys: readonly string[]): JsonObject {
  const value = valueAt(root, ...keys);
  return isObject(value) ? value : {};
}

/** Like `valueAt`, with an empty list standing in for anything that is not one. */
export function listAt(root: Json | undefined, ...keys: readonly string[]): readonly Json[] {
  const value = valueAt(root, ...keys);
  return isList(value) ? value : [];
}

/**
 * Replaces the children of a list or an object; `undefined` removes an object's member.
 * Returns the very same value when no child changed, which is how `respell` knows what to keep.
 */
export function mapChildren(
  value: Json,
  change: (child: Json, key: string) => Json | undefined,
): Json {
  if (isList(value)) {
    const changed = value.map((child, index) => {
      const replacement = change(child, String(index));
      return replacement === undefined ? child : replacement;
    });
    return changed.every((child, index) => child === value[index]) ? value : changed;
  }
  return isObject(value) ? mapMembers(value, change) : value;
}

export function mapMembers(
  object: JsonObject,
  change: (child: Json, key: string) => Json | undefined,
): JsonObject {
  let changed: Map<string, Json | undefined> | undefined;
  for (const key of Object.keys(object)) {
    const child = object[key];
    const replacement = child === undefined ? child : change(child, key);
    if (replacement !== child) {
      changed ??= new Map(Object.entries(object));
      changed.set(key, replacement);
    }
  }
  return changed
    ? Object.fromEntries([...changed].filter(([, child]) => child !== undefined))
    : object;
}

/** Counts the keys of a value, at any depth. */
export function keysIn(value: Json | undefined): number {
  if (typeof value !== "object" || value === null) {
    return 0;
  }
  const children = isList(value) ? value : Object.values(value);
  let keys = isList(value) ? 0 : children.length;
  for (const child of children) {
    keys += keysIn(child);
  }
  return keys;
}

export function membersOf(object: JsonObject): [key: string, value: Json][] {
  return Object.entries(object).filter((entry): entry is [string, Json] => entry[1] !== undefined);
}
