// Works out the effects of a command line or of an argument vector.
import { type Effect, opaque } from "../effect.js";
import type { CommandAnalyser, CommandContext, ShellDialect } from "../languages.js";
import { followVariable } from "./environment.js";
import type { Analysis, Frame } from "./frame.js";
import { invoke } from "./invoke.js";
import { Budget, LimitError, MAX_LENGTH } from "./limits.js";
import { resolvePath, withForwardSlashes } from "./paths.js";
import { runPosix } from "./posix/walk.js";
import { Report } from "./report.js";
import { initialState, type ShellState, withVariable } from "./state.js";
import { streamOf } from "./values.js";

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
    runShell(command, context.dialect ?? "posix", state, frame);
  } else if (command.length > 0) {
    const words = command.map((text) => ({ text }));
    invoke(words, state, frame);
  }
}

function topFrame(context: CommandContext, report: Report): Frame {
  const { cwd = ".", stdin } = context;
  const analysis: Analysis = {
    context,
    folder: resolvePath(".", /^(?:[A-Za-z]:|~|\\)\\/.test(cwd) ? withForwardSlashes(cwd) : cwd),
    report,
    budget: new Budget(),
    files: new Map(),
    madeFolders: new Set(),
    calledFunctions: new Set(),
    runShell,
  };
  return { analysis, depth: 0, stdin: stdin === undefined ? undefined : streamOf(stdin) };
}

function runShell(text: string, _dialect: ShellDialect, state: ShellState, frame: Frame): void {
  runPosix(text, state, frame);
}
