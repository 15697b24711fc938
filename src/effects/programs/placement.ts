// Applies the options that say where a program works, such as `git -C` and `gh --repo`.
import { act } from "./actions.js";
import { type Arguments, optionText, valuesOf } from "./arguments.js";
import type { Match } from "./catalogue.js";
import type { Action } from "./invocation.js";
import { inFolder } from "./paths.js";

/** Returns the `owner/name` in that text itself, in a clone's address or in a link to a page. */
export function repositoryIn(text: string): string | undefined {
  const host = /^(?:[a-z+]+:\/\/[^/]+\/|[\w.-]+@[\w.-]+:|[\w-]+\.[\w.-]+\/(?=.+\/))/;
  return /^[\w-][\w.-]*\/[\w.-]+/.exec(text.replace(host, ""))?.[0].replace(/\.git$/, "");
}

export function withPlacement(actions: Action[], match: Match, args: Arguments): Action[] {
  let placed = actions;
  for (const { entry, options } of [{ ...args, entry: match.entry }, ...match.parents]) {
    const { folder, repository } = entry.program;
    const scope = entry.syntax.stopsAtOperand ? { ...args, options } : args;
    for (const { text } of folder ? valuesOf(scope, folder).reverse() : []) {
      placed = placed.map((action) => movedTo(text, action));
    }
    const named = repository && optionText(scope, repository);
    if (named) {
      placed = placed.map((action) => inRepository(named, action));
    }
  }
  return placed;
}

function movedTo(folder: string, action: Action): Action {
  if (action.kind === "effect") {
    const { path } = action.effect;
    return path === undefined ? action : act({ ...action.effect, path: inFolder(folder, path) });
  }
  if (action.kind === "sql") {
    return action;
  }
  return { ...action, cwd: action.cwd === undefined ? folder : inFolder(folder, action.cwd) };
}

function inRepository(written: string, action: Action): Action {
  if (action.kind !== "effect" || action.effect.path !== undefined) {
    return action;
  }
  return act({ repository: repositoryIn(written) ?? written, ...action.effect });
}
