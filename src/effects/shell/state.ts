// What a shell remembers from one command to the next. Each branch of a script has its own state.
import type { Function as FunctionNode } from "unbash";
import { UNKNOWN } from "../programs/invocation.js";
import { LimitError, MAX_NAMES, MAX_STATES } from "./limits.js";
import { originOf, UNKNOWN_VALUE, type Value } from "./values.js";

export interface Variable {
  /** An array has any number of values, and any other variable has one. */
  readonly values: readonly Value[];
  readonly isExported?: boolean;
}

export interface ShellState {
  readonly folder: string;
  readonly previousFolder?: string;
  /** The folders that `pushd` has left, the latest last. */
  readonly folderStack: readonly string[];
  /** The positional parameters are the array named `@`. */
  readonly variables: ReadonlyMap<string, Variable>;
  readonly functions: ReadonlyMap<string, FunctionNode>;
  readonly aliases: ReadonlyMap<string, string>;
  readonly traps: readonly string[];
  /** `set -e` is in force. */
  readonly exitsOnError?: boolean;
  /** This state comes about only if a `cd` failed and the script took no notice. */
  readonly isAfterFailedCd?: boolean;
}

/** The states that a command may leave. Both lists are empty if it never returns. */
export interface Outcome {
  readonly succeeded: readonly ShellState[];
  readonly failed: readonly ShellState[];
}

export const NO_RETURN: Outcome = { succeeded: [], failed: [] };

export function initialState(folder: string): ShellState {
  return {
    folder,
    folderStack: [],
    variables: new Map(),
    functions: new Map(),
    aliases: new Map(),
    traps: [],
  };
}

/** The state of a new shell that this one starts. */
export function childState({ folder, variables, isAfterFailedCd }: ShellState): ShellState {
  const exported = [...variables].filter(([, { isExported }]) => isExported);
  return { ...initialState(folder), variables: new Map(exported), isAfterFailedCd };
}

export function withVariable(
  state: ShellState,
  name: string,
  values: readonly Value[],
  isExported = state.variables.get(name)?.isExported,
): ShellState {
  return { ...state, variables: withEntry(state.variables, name, { values, isExported }) };
}

/** Returns a copy of a table of variables, functions or aliases, with one entry set. */
export function withEntry<Entry>(
  table: ReadonlyMap<string, Entry>,
  name: string,
  entry: Entry,
): ReadonlyMap<string, Entry> {
  if (table.size >= MAX_NAMES && !table.has(name)) {
    throw new LimitError("defines too many names to follow");
  }
  return new Map(table).set(name, entry);
}

export function success(...states: ShellState[]): Outcome {
  return { succeeded: states, failed: [] };
}

export function eitherWay(...states: ShellState[]): Outcome {
  return { succeeded: states, failed: states };
}

export function combine(outcomes: readonly Outcome[]): Outcome {
  const [first] = outcomes;
  if (first !== undefined && outcomes.length === 1) {
    return first;
  }
  return {
    succeeded: distinct(outcomes.flatMap(({ succeeded }) => succeeded)),
    failed: distinct(outcomes.flatMap(({ failed }) => failed)),
  };
}

export function statesOf({ succeeded, failed }: Outcome): readonly ShellState[] {
  return succeeded === failed ? succeeded : distinct([...succeeded, ...failed]);
}

/** Removes duplicates, and merges the states into one if there are still too many. */
export function distinct(states: readonly ShellState[]): readonly ShellState[] {
  const kept: ShellState[] = [];
  for (const state of states) {
    if (!kept.some((other) => isSame(state, other))) {
      kept.push(state);
    }
    if (kept.length > MAX_STATES) {
      return mergeAll(states);
    }
  }
  return kept;
}

/** Keeps the folders apart for as long as possible, since every relative path depends on them. */
function mergeAll(states: readonly ShellState[]): ShellState[] {
  const byFolder = new Map<string, ShellState>();
  for (const state of states) {
    const other = byFolder.get(state.folder);
    byFolder.set(state.folder, other === undefined ? state : merge(other, state));
  }
  const merged = [...byFolder.values()];
  return merged.length > MAX_STATES ? [merged.reduce(merge)] : merged;
}

function merge(a: ShellState, b: ShellState): ShellState {
  const variables = new Map([...a.variables, ...b.variables]);
  for (const [name, variable] of variables) {
    const other = a.variables.get(name) ?? variable;
    if (!isSameVariable(variable, other)) {
      const origin = originOf([...variable.values, ...other.values]);
      variables.set(name, { ...variable, values: [{ ...UNKNOWN_VALUE, origin }] });
    }
  }
  return {
    folder: a.folder === b.folder ? a.folder : UNKNOWN,
    folderStack: isSameList(a.folderStack, b.folderStack) ? a.folderStack : [UNKNOWN],
    variables,
    functions: new Map([...a.functions, ...b.functions]),
    aliases: new Map([...a.aliases, ...b.aliases]),
    traps: [...new Set([...a.traps, ...b.traps])],
    exitsOnError: a.exitsOnError && b.exitsOnError,
    isAfterFailedCd: a.isAfterFailedCd && b.isAfterFailedCd,
  };
}

function isSame(a: ShellState, b: ShellState): boolean {
  return (
    a === b ||
    (a.folder === b.folder &&
      a.previousFolder === b.previousFolder &&
      a.functions === b.functions &&
      a.aliases === b.aliases &&
      a.traps === b.traps &&
      a.exitsOnError === b.exitsOnError &&
      a.isAfterFailedCd === b.isAfterFailedCd &&
      isSameList(a.folderStack, b.folderStack) &&
      hasSameVariables(a, b))
  );
}

function hasSameVariables({ variables: a }: ShellState, { variables: b }: ShellState): boolean {
  if (a === b || a.size !== b.size) {
    return a === b;
  }
  return [...a].every(([name, variable]) => isSameVariable(variable, b.get(name)));
}

function isSameVariable(a: Variable, b: Variable | undefined): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function isSameList(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
