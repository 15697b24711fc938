// Dotted paths into a call's arguments: `options.force`, `edits.*.path`, `**`.
import { isList, isObject, type Json, mapChildren, membersOf } from "../../json/value.js";
import { compileNames, hasGlobSyntax, type NameMatcher } from "./glob.js";

type Step = { readonly text: string; readonly matches: NameMatcher } | "**";

/**
 * How many steps of a path may have been taken on the way to a value, and whether exactly.
 * Tracking all of them at once keeps a path with several `**` linear.
 */
type Progress = ReadonlyMap<number, boolean>;

const NOWHERE: Progress = new Map();

export interface ArgumentPath {
  readonly text: string;
  /** The steps with their escapes undone. */
  readonly keys: readonly string[];
  readonly steps: readonly Step[];
  readonly hasWildcard: boolean;
  readonly start: Progress;
}

export interface Found {
  readonly value: Json;
  /** The nearest object key above the value. */
  readonly key: string;
  /** False when it was reached through a key in another letter case. */
  readonly isExact: boolean;
}

/** Every argument, at any depth. */
export const EVERYWHERE = compilePath("**");

export function compilePath(text: string): ArgumentPath {
  const parts = text.split(/(?<!\\)\./);
  const keys = parts.map((part) => part.replace(/\\(.)/g, "$1"));
  const steps = parts.map((part): Step => {
    return part === "**" ? part : { text: part, matches: compileNames([part]) };
  });
  const hasWildcard = parts.some((part) => hasGlobSyntax(part.replace(/\\./g, "")));
  return { text, keys, steps, hasWildcard, start: entered(steps, NOWHERE, 0, true) };
}

/** Every scalar at or below the path. */
export function findScalars(root: Json, path: ArgumentPath): Found[] {
  const found: Found[] = [];
  const visit = (value: Json, key: string, progress: Progress): void => {
    if (!isList(value) && !isObject(value)) {
      const isExact = progress.get(path.steps.length);
      if (isExact !== undefined) {
        found.push({ value, key, isExact });
      }
      return;
    }
    const inList = isList(value);
    for (const [name, child] of inList ? value.entries() : membersOf(value)) {
      const next = advance(path, progress, String(name), inList);
      if (next.size > 0) {
        visit(child, inList ? key : String(name), next);
      }
    }
  };
  visit(root, "", path.start);
  return found;
}

/** A copy with each value at the path changed. `undefined` removes an object's member. */
export function changeAt(
  root: Json,
  path: ArgumentPath,
  change: (value: Json, where: string) => Json | undefined,
): Json {
  const visit = (value: Json, where: string, progress: Progress): Json =>
    mapChildren(value, (child, name) => {
      const next = advance(path, progress, name, isList(value));
      if (next.has(path.steps.length)) {
        return change(child, where + name);
      }
      return next.size > 0 ? visit(child, `${where}${name}.`, next) : child;
    });
  return visit(root, "", path.start);
}

function advance(
  { steps }: ArgumentPath,
  progress: Progress,
  name: string,
  inList: boolean,
): Progress {
  if (steps.length === 1 && steps[0] === "**") {
    return progress;
  }
  let next = NOWHERE;
  for (const [index, isExact] of progress) {
    const step = steps[index];
    if (step === undefined || step === "**") {
      next = entered(steps, next, index, isExact);
      continue;
    }
    const fit = step.matches(name);
    if (fit !== "no") {
      next = entered(steps, next, index + 1, isExact && fit === "yes");
    } else if (inList && !/^\d+$/.test(step.text)) {
      // A list where an object was expected: look in each of its items.
      next = entered(steps, next, index, isExact);
    }
  }
  return next;
}

function entered(
  steps: readonly Step[],
  progress: Progress,
  index: number,
  isExact: boolean,
): Progress {
  const next = new Map(progress).set(index, isExact || progress.get(index) === true);
  return steps[index] === "**" ? entered(steps, next, index + 1, isExact) : next;
}
