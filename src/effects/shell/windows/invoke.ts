// Analyses one command of PowerShell or cmd, once its arguments have been expanded.
import { opaque } from "../../effect.js";
import { UNKNOWN } from "../../programs/invocation.js";
import { changeFolder, popFolder, pushFolder } from "../folders.js";
import { deeper, type Frame, record } from "../frame.js";
import { invoke } from "../invoke.js";
import { baseName } from "../paths.js";
import { noteFiles, savedContent } from "../saved.js";
import { RUNS_DOWNLOAD } from "../script-files.js";
import { eitherWay, type Outcome, type ShellState } from "../state.js";
import { originOf, type Stream, streamOf, type Value } from "../values.js";
import { cmdBehaviour } from "./cmd.js";
import { findCmdlet } from "./cmdlets.js";
import type { WindowsBehaviour } from "./commands.js";
import { type Argument, Parameters } from "./parameters.js";
import type { WindowsDialect } from "./syntax.js";

/** These aliases are also the names of programs, which are meant if the options are POSIX ones. */
const ALSO_PROGRAMS = /^(?:rm|rmdir|cp|mv|ls|cat|tee|sort|mkdir|curl|wget)$/;
const POSIX_OPTION = /^-(?:-.*|[a-zA-Z]|[rRfv]{2,3}|[la]{2,3}|[fsSLOk]{2,5})$/;

export function invokeWindows(
  args: readonly Argument[],
  dialect: WindowsDialect,
  state: ShellState,
  frame: Frame,
): Outcome {
  const words = args.flat();
  const written = words[0]?.text;
  if (written === undefined) {
    return eitherWay(state);
  }
  const name = baseName(written).toLowerCase();
  const moved = changeLocation(name, words.slice(1), state, frame);
  if (moved !== undefined) {
    return moved;
  }
  const isHinted = frame.analysis.context.programs.some(
    ({ command }) => command[0]?.toLowerCase() === name,
  );
  const behaviour = isHinted ? undefined : behaviourOf(name, args, dialect, frame);
  if (behaviour !== undefined) {
    record([{ verb: "execute" }], state, frame, words);
    const output = apply(behaviour, words, state, frame);
    frame.stdout?.push(output);
    return eitherWay(state);
  }
  // Unlike a POSIX shell, cmd finds a program in the current folder.
  if (savedContent(words[0], state, frame)?.origin === "download") {
    record([RUNS_DOWNLOAD], state, frame, words);
  }
  invoke(words, state, frame);
  return eitherWay(state);
}

function changeLocation(
  name: string,
  args: readonly Value[],
  state: ShellState,
  frame: Frame,
): Outcome | undefined {
  const target = args.find(({ text }) => !/^(?:-\w+|\/d)$/i.test(text)) ?? { text: "." };
  if (/^(?:cd|chdir|sl|set-location)$/.test(name)) {
    return changeFolder(target, state, frame);
  }
  if (/^(?:pushd|push-location)$/.test(name)) {
    return pushFolder(target, state, frame);
  }
  return /^(?:popd|pop-location)$/.test(name) ? popFolder(state) : undefined;
}

function behaviourOf(
  name: string,
  [program = [], ...args]: readonly Argument[],
  dialect: WindowsDialect,
  { stdin }: Frame,
): WindowsBehaviour | undefined {
  const values = args.flat();
  // cmd's commands are often sent to PowerShell with their switches, and are judged as they are meant.
  const isInCmd = dialect === "cmd" || values.some(({ text }) => /^\/[a-z]$/i.test(text));
  const known = cmdBehaviour(name.replace(/\.(?:exe|com)$/, ""), values, isInCmd);
  const isProgram = ALSO_PROGRAMS.test(name) && values.some(({ text }) => POSIX_OPTION.test(text));
  if (known !== undefined || dialect === "cmd" || isProgram) {
    return known;
  }
  const parameters = new Parameters(args, stdin?.words ?? []);
  const behaviour = findCmdlet(name)?.(parameters, program[0]?.text ?? name);
  return behaviour !== undefined && parameters.has("whatif") ? {} : behaviour;
}

/** Reports what a command or a method does, and returns what it prints. */
export function apply(
  { effects = [], output, command, script }: WindowsBehaviour,
  words: readonly Value[],
  state: ShellState,
  frame: Frame,
): Stream {
  frame.analysis.budget.step();
  record(effects, state, frame, words);
  const isDownload = effects.some(({ verb }) => verb === "send");
  noteFiles("", effects, isDownload, state, frame);
  if (command !== undefined) {
    invokeWindows(
      command.map((word) => [word]),
      "cmd",
      state,
      deeper(frame),
    );
  }
  if (script !== undefined) {
    runCode(script, words, state, frame);
  }
  if (output !== undefined) {
    return {
      text: output.map(({ text }) => text).join("\n"),
      words: output,
      origin: originOf(output),
    };
  }
  const origin = effects.some(({ verb }) => verb === "read")
    ? "data"
    : originOf([...words, frame.stdin ?? {}]);
  return streamOf(UNKNOWN, isDownload ? "download" : origin);
}

function runCode(
  { code, dialect }: NonNullable<WindowsBehaviour["script"]>,
  words: readonly Value[],
  state: ShellState,
  frame: Frame,
): void {
  if (code.origin === "download") {
    record([RUNS_DOWNLOAD], state, frame, words);
  } else if (code.text.trim() !== UNKNOWN) {
    frame.analysis.runShell(
      code.text,
      dialect,
      state,
      deeper(frame, { stdin: undefined, isNested: true }),
    );
  } else if (code.origin !== "setup") {
    record([opaque("runs PowerShell code that is known only at run time")], state, frame, words);
  }
}
