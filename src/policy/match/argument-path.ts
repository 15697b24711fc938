// Dotted paths into a call's arguments: `options.force`, `edits.*.path`, `**`.
import { isList, isObject, type Json, mapChildren, membersOf } from "../../json/value.js";
import { compileNames, hasGlobSyntax, type NameMatcher } from "./glob.js";

type Step = { readonly text: string; readonly matches: NameMatcher } | "**";

/**
 * The states of a search: how many steps of the path may have been matched so far, and for each
 * count whether every key matched in exact letter case. Tracking all states at once keeps the
 * search linear for a path with several `**`.
 */
type MatchStates = ReadonlyMap<number, boolean>;

const NO_STATES: MatchStates = new Map();

export interface ArgumentPath {
  readonly text: string;
  /** The path's steps as literal keys, with backslash escapes removed. */
  readonly keys: readonly string[];
  readonly steps: readonly Step[];
  readonly hasWildcard: boolean;
  readonly start: MatchStates;
}

export interface Found {
  readonly value: Json;
  /** The nearest object key above the value. */
  readonly key: string;
  /** False when the value was reached through a key in another letter case. */
  readonly isExact: boolean;
}

/** This path matches every argument, at any depth. */
export const EVERYWHERE = compilePath("**");

export function compilePath(text: string): ArgumentPath {
  const parts = text.split(/(?<!\\)\./);
  const keys = parts.map((part) => part.replace(/\\(.)/g, "$1"));
  const steps = parts.map((part): Step => {
    return part === "**" ? part : { text: part, matches: compileNames([part]) };
  });
  const hasWildcard = parts.some((part) => hasGlobSyntax(part.replace(/\\./g, "")));
  return { text, keys, steps, hasWildcard, start: withState(steps, NO_STATES, 0, true) };
}

/**
 * Whether the path asks for this key by name, as `{amount,total}` and `items.*.price` do. The value
 * is then meant whatever its type, which is not so for one that `*` or `**` comes across.
 */
export function namesKey({ steps, hasWildcard }: ArgumentPath, key: string): boolean {
  const last = steps.at(-1) ?? "**";
  return !hasWildcard || (last !== "**" && !last.text.includes("*") && last.matches(key) !== "no");
}

/** Returns the values at the path, each whole. */
export function valuesAt(root: Json, path: ArgumentPath): Json[] {
  const values: Json[] = [];
  changeAt(root, path, (value) => {
    values.push(value);
    return value;
  });
  return values;
}

/** Returns every scalar at or below the path. */
export function findScalars(root: Json, path: ArgumentPath): Found[] {
  const found: Found[] = [];
  const visit = (value: Json, key: string, states: MatchStates): void => {
    if (!isList(value) && !isObject(value)) {
      const isExact = states.get(path.steps.length);
      if (isExact !== undefined) {
        found.push({ value, key, isExact });
      }
      return;
    }
    const inList = isList(value);
    for (const [name, child] of inList ? value.entries() : membersOf(value)) {
      const next = advance(path, states, String(name), inList);
      if (next.size > 0) {
        visit(child, inList ? key : String(name), next);
      }
    }
  };
  visit(root, "", path.start);
  return found;
}

/**
 * Returns a copy with each value at the path changed. If `change` returns undefined, the member is
 * removed.
 */
export function changeAt(
  root: Json,
  path: ArgumentPath,
  change: (value: Json, where: string, key: string) => Json | undefined,
): Json {
  const visit = (value: Json, where: string, states: MatchStates): Json =>
    mapChildren(value, (child, name) => {
      const next = advance(path, states, name, isList(value));
      if (next.has(path.steps.length)) {
        return change(child, where + name, name);
      }
      return next.size > 0 ? visit(child, `${where}${name}.`, next) : child;
    });
  return visit(root, "", path.start);
}

function advance(
  { steps }: ArgumentPath,
  states: MatchStates,
  name: string,
  inList: boolean,
): MatchStates {
  if (steps.length === 1 && steps[0] === "**") {
    return states;
  }
  let next = NO_STATES;
  for (const [index, isExact] of states) {
    const step = steps[index];
    if (step === undefined || step === "**") {
      next = withState(steps, next, index, isExact);
      continue;
    }
    const fit = step.matches(name);
    if (fit !== "no") {
      next = withState(steps, next, index + 1, isExact && fit === "yes");
    } else if (inList && !/^\d+$/.test(step.text)) {
      // The path expects an object here but the call has a list, so each item is searched.
      next = withState(steps, next, index, isExact);
    }
  }
  return next;
}

function withState(
  steps: readonly Step[],
  states: MatchStates,
  index: number,
  isExact: boolean,
): MatchStates {
  const next = new Map(states).set(index, isExact || states.get(index) === true);
  return steps[index] === "**" ? withState(steps, next, index + 1, isExact) : next;
}
