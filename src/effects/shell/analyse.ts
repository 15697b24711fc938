// Works out the effects of a command line or of an argument vector.
import { type Effect, opaque } from "../effect.js";
import type { CommandAnalyser, CommandContext, ShellDialect } from "../languages.js";
import { programName } from "../programs/catalogue.js";
import { followVariable } from "./environment.js";
import { type Analysis, type Frame, record } from "./frame.js";
import { invoke } from "./invoke.js";
import { hidesPosix, interpreterOf, isPlainlySql, windowsDialectOf } from "./language.js";
import { Budget, LimitError, MAX_LENGTH } from "./limits.js";
import { resolvePath, withForwardSlashes } from "./paths.js";
import { parsesAsPosix, runPosix } from "./posix/walk.js";
import { Report } from "./report.js";
import { initialState, type ShellState, withVariable } from "./state.js";
import { streamOf } from "./values.js";
import { isWindowsProgram } from "./windows/cmd.js";
import { invokeWindows } from "./windows/invoke.js";
import { runWindows } from "./windows/walk.js";

export const analyseCommand: CommandAnalyser = (command, context) => {
  const report = new Report();
  try {
    run(command, context, report);
    return report.effects;
  } catch (error) {
    // What was found before the failure still counts, since it may be stricter than `opaque`.
    return [...report.effects, failure(error)];
  }
};

function failure(error: unknown): Effect {
  return opaque(error instanceof LimitError ? error.message : "could not be analysed");
}

function run(command: string | readonly string[], context: CommandContext, report: Report): void {
  const texts = typeof command === "string" ? [command] : command;
  if (texts.reduce((sum, text) => sum + text.length, 0) > MAX_LENGTH) {
    throw new LimitError("is too long to follow");
  }
  const frame = topFrame(context, report);
  let state = initialState(frame.analysis.folder);
  for (const [name, text] of Object.entries(context.env ?? {})) {
    frame.analysis.budget.step();
    followVariable(name, { text }, state, frame);
    state = withVariable(state, name, [{ text }], true);
  }
  if (typeof command === "string") {
    runLine(command, state, frame);
  } else {
    runVector(command, state, frame);
  }
}

function runLine(text: string, state: ShellState, frame: Frame): void {
  const { dialect, isTyped, analyseSql } = frame.analysis.context;
  if (isTyped && isPlainlySql(text)) {
    record(analyseSql(text), state, frame);
    return;
  }
  const interpreter = isTyped ? interpreterOf(text) : undefined;
  if (interpreter !== undefined) {
    runVector([...interpreter, text], state, frame);
  }
  const guessed = dialect === undefined ? windowsDialectOf(text) : undefined;
  runShell(text, dialect ?? guessed ?? "posix", state, frame);
  // The guess may be wrong, and must not hide anything then.
  if (guessed !== undefined && hidesPosix(text, guessed) && parsesAsPosix(text)) {
    runPosix(text, state, frame);
  }
}

function runVector(command: readonly string[], state: ShellState, frame: Frame): void {
  const [program] = command;
  if (program === undefined) {
    return;
  }
  if (isWindowsProgram(programName(program))) {
    const args = command.map((text) => [{ text: withForwardSlashes(text) }]);
    invokeWindows(args, "cmd", state, frame);
  } else {
    const words = command.map((text) => ({ text }));
    invoke(words, state, frame);
  }
}

function topFrame(context: CommandContext, report: Report): Frame {
  const { cwd = ".", stdin } = context;
  const analysis: Analysis = {
    context,
    folder: resolvePath(".", cwd),
    report,
    budget: new Budget(),
    files: new Map(),
    madeFolders: new Set(),
    calledFunctions: new Set(),
    runShell,
  };
  return { analysis, depth: 0, stdin: stdin === undefined ? undefined : streamOf(stdin) };
}

function runShell(text: string, dialect: ShellDialect, state: ShellState, frame: Frame): void {
  if (dialect === "posix") {
    runPosix(text, state, frame);
  } else {
    runWindows(text, dialect, state, frame);
  }
}
