// Follows a change of the current folder, in any shell.
import { UNKNOWN } from "../programs/invocation.js";
import { type Frame, fileKey } from "./frame.js";
import { resolvePath } from "./paths.js";
import { NO_RETURN, type Outcome, type ShellState } from "./state.js";
import type { Value } from "./values.js";

const ALWAYS_THERE = /^(?:\/|~|\/tmp|\.|\.\.(?:\/\.\.)*)$/;

export function changeFolder(target: Value, state: ShellState, frame: Frame): Outcome {
  const written = target.isFoundBelow ? `${target.text}/*` : target.text;
  return moveTo(resolvePath(state.folder, written), state, frame);
}

export function pushFolder(target: Value, state: ShellState, frame: Frame): Outcome {
  const { succeeded, failed } = changeFolder(target, state, frame);
  const folderStack = [...state.folderStack, state.folder];
  return { succeeded: succeeded.map((moved) => ({ ...moved, folderStack })), failed };
}

export function popFolder(state: ShellState): Outcome {
  const folder = state.folderStack.at(-1) ?? state.folder;
  return returnTo(folder, { ...state, folderStack: state.folderStack.slice(0, -1) });
}

export function previousFolder(state: ShellState): Outcome {
  return returnTo(state.previousFolder ?? UNKNOWN, state);
}

function returnTo(folder: string, state: ShellState): Outcome {
  // The doubt about one `cd` ends at the next, or `cd a; make; cd ..` would leave the project.
  if (state.isAfterFailedCd) {
    return NO_RETURN;
  }
  return { succeeded: [{ ...state, folder, previousFolder: state.folder }], failed: [] };
}

function moveTo(folder: string, state: ShellState, frame: Frame): Outcome {
  const { succeeded } = returnTo(folder, state);
  const isCertain =
    ALWAYS_THERE.test(folder) ||
    folder === frame.analysis.folder ||
    state.folder.startsWith(`${folder}/`) ||
    frame.analysis.madeFolders.has(fileKey(folder, frame));
  const mayFail = succeeded.length > 0 && !isCertain;
  return { succeeded, failed: mayFail ? [{ ...state, isAfterFailedCd: true }] : [] };
}
