// Dotted paths into a call's arguments: `options.force`, `edits.*.path`, `**`.
import { isList, isObject, type Json, mapChildren, membersOf } from "../json/value.js";
import { compileNames, hasGlobSyntax, type NameMatcher } from "./glob.js";

type Step = { readonly text: string; readonly matches: NameMatcher } | "**";

export interface ArgumentPath {
  readonly text: string;
  /** The steps with their escapes undone. */
  readonly keys: readonly string[];
  readonly steps: readonly Step[];
  readonly hasWildcard: boolean;
}

export interface Found {
  readonly value: Json;
  /** The nearest object key above the value. */
  readonly key: string;
  /** False when it was reached through a key in another letter case. */
  readonly isExact: boolean;
}

export function compilePath(text: string): ArgumentPath {
  const parts = text.split(/(?<!\\)\./);
  const keys = parts.map((part) => part.replace(/\\(.)/g, "$1"));
  const steps = parts.map((part): Step => {
    return part === "**" ? part : { text: part, matches: compileNames([part]) };
  });
  const hasWildcard = parts.some((part) => hasGlobSyntax(part.replace(/\\./g, "")));
  return { text, keys, steps, hasWildcard };
}

/** Every scalar at or below the path. */
export function findScalars(root: Json, path: ArgumentPath): Found[] {
  const found: Found[] = [];
  const visit = (value: Json, key: string, places: Places): void => {
    if (!isList(value) && !isObject(value)) {
      const isExact = places.get(path.steps.length);
      if (isExact !== undefined) {
        found.push({ value, key, isExact });
      }
      return;
    }
    const inList = isList(value);
    for (const [name, child] of inList ? value.entries() : membersOf(value)) {
      const next = advance(path, places, String(name), inList);
      if (next.size > 0) {
        visit(child, inList ? key : String(name), next);
      }
    }
  };
  visit(root, "", start(path));
  return found;
}

/** A copy with each value at the path changed. `undefined` removes an object's member. */
export function changeAt(
  root: Json,
  path: ArgumentPath,
  change: (value: Json, where: string) => Json | undefined,
): Json {
  const visit = (value: Json, where: string, places: Places): Json =>
    mapChildren(value, (child, name) => {
      const next = advance(path, places, name, isList(value));
      if (next.has(path.steps.length)) {
        return change(child, where + name);
      }
      return next.size > 0 ? visit(child, `${where}${name}.`, next) : child;
    });
  return visit(root, "", start(path));
}

/**
 * How many steps of a path may have been taken on the way to a value, and whether exactly.
 * Tracking all of them at once keeps a path with several `**` linear.
 */
type Places = Map<number, boolean>;

function start(path: ArgumentPath): Places {
  const places: Places = new Map();
  enter(path, places, 0, true);
  return places;
}

function advance(path: ArgumentPath, places: Places, name: string, inList: boolean): Places {
  const next: Places = new Map();
  for (const [index, isExact] of places) {
    const step = path.steps[index];
    if (step === undefined || step === "**") {
      enter(path, next, index, isExact);
      continue;
    }
    const fit = step.matches(name);
    if (fit !== "no") {
      enter(path, next, index + 1, isExact && fit === "yes");
    } else if (inList && !/^\d+$/.test(step.text)) {
      // A list where an object was expected: look in each of its items.
      enter(path, next, index, isExact);
    }
  }
  return next;
}

function enter(path: ArgumentPath, places: Places, index: number, isExact: boolean): void {
  places.set(index, isExact || places.get(index) === true);
  if (path.steps[index] === "**") {
    enter(path, places, index + 1, isExact);
  }
}
