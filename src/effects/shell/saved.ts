// Remembers what a command line puts into files, in case it goes on to run one of them.
import { type Effect, hasTrait } from "../effect.js";
import { UNKNOWN } from "../programs/invocation.js";
import { type Frame, fileKey } from "./frame.js";
import { resolvePath } from "./paths.js";
import type { ShellState } from "./state.js";
import { concatenate, type Stream, streamOf, type Value } from "./values.js";

/** What the command line itself has put into a file. */
export function savedContent(
  path: Value | undefined,
  state: ShellState,
  frame: Frame,
): Stream | undefined {
  const { files } = frame.analysis;
  if (path === undefined || files.size === 0) {
    return undefined;
  }
  return files.get(fileKey(resolvePath(state.folder, path.text), frame));
}

/** Remembers the output that is redirected to a file. */
export function saveOutput(
  path: Value,
  output: readonly Stream[],
  isAppended: boolean,
  state: ShellState,
  frame: Frame,
): void {
  const { files, budget } = frame.analysis;
  const key = fileKey(resolvePath(state.folder, path.text), frame);
  const before = isAppended ? files.get(key) : undefined;
  const content = concatenate(before === undefined ? output : [before, ...output]);
  budget.spend(content.text.length);
  if (isWorthKeeping(content) && key !== "/dev/null") {
    files.set(key, content);
  } else {
    files.delete(key);
  }
}

export function noteFolder(path: string, state: ShellState, frame: Frame): void {
  frame.analysis.madeFolders.add(fileKey(resolvePath(state.folder, path), frame));
}

/** Remembers the folders that a command makes, and the files whose content it is known to set. */
export function noteFiles(
  program: string,
  effects: readonly Effect[],
  isDownload: boolean,
  state: ShellState,
  frame: Frame,
): void {
  const content = writtenContent(program, effects, isDownload, state, frame);
  for (const effect of effects) {
    if (effect.verb !== "write" || effect.path === undefined || hasTrait(effect, "move")) {
      continue;
    }
    if (program === "mkdir") {
      noteFolder(effect.path, state, frame);
    } else if (content !== undefined) {
      frame.analysis.files.set(fileKey(resolvePath(state.folder, effect.path), frame), content);
    }
  }
}

function writtenContent(
  program: string,
  effects: readonly Effect[],
  isDownload: boolean,
  state: ShellState,
  frame: Frame,
): Stream | undefined {
  if (isDownload) {
    return streamOf(UNKNOWN, "download");
  }
  if (/^(?:cp|mv|install)$/.test(program)) {
    const source = effects.find((effect) => effect.verb === "read" || hasTrait(effect, "move"));
    return savedContent({ text: source?.path ?? UNKNOWN }, state, frame);
  }
  const { stdin } = frame;
  return program === "tee" && stdin !== undefined && isWorthKeeping(stdin) ? stdin : undefined;
}

/** A file of which nothing is known is like any other script on the disk, which is not followed. */
function isWorthKeeping({ text, origin }: Stream): boolean {
  return origin === "download" || !text.startsWith(UNKNOWN);
}
