// Follows a script file that is run by the same command line that downloads or writes it.
import { opaque } from "../effect.js";
import { deeper, type Frame, record } from "./frame.js";
import { savedContent } from "./saved.js";
import { childState, type ShellState, withVariable } from "./state.js";
import type { Value } from "./values.js";

const SHELL = /^(?:ba|z|da|k|a)?sh$/;
const INTERPRETER = /^(?:python[\d.]*|node|deno|bun|ruby|perl|php|lua|fish|pwsh|powershell)$/;

export const RUNS_DOWNLOAD = opaque("runs code that it downloads");

export function followScriptFile(
  program: string,
  words: readonly Value[],
  state: ShellState,
  frame: Frame,
): void {
  const isShell = SHELL.test(program);
  const isInterpreter = isShell || INTERPRETER.test(program);
  if (!isInterpreter && !words[0]?.text.includes("/")) {
    return;
  }
  const position = isInterpreter ? words.findIndex(isScriptOperand) : 0;
  const content = savedContent(words[position], state, frame);
  if (content?.origin === "download") {
    record([RUNS_DOWNLOAD], state, frame, words);
  } else if (
    content !== undefined &&
    (isShell || (position === 0 && isShellScript(content.text)))
  ) {
    const child = scriptState(words.slice(position), state);
    frame.analysis.runShell(content.text, "posix", child, deeper(frame, { isNested: true }));
  }
}

/** The script's own path comes first in `words`. */
function scriptState(words: readonly Value[], parent: ShellState): ShellState {
  return ["0", "BASH_SOURCE"].reduce(
    (state, name) => withVariable(state, name, words.slice(0, 1)),
    withVariable(childState(parent), "@", words.slice(1)),
  );
}

function isScriptOperand({ text }: Value, index: number): boolean {
  return index > 0 && !text.startsWith("-") && text !== "run";
}

/** Whether a file that is run by its own name is read by a shell. */
function isShellScript(text: string): boolean {
  return !text.startsWith("#!") || /^#!.*\b(?:ba|z|da)?sh\b/.test(text);
}
