// The surroundings in which a piece of a command line is analysed.
import type { Function as FunctionNode } from "unbash";
import type { Effect } from "../effect.js";
import type { CommandContext, ShellDialect } from "../languages.js";
import type { Word } from "../programs/invocation.js";
import { finish } from "./finish.js";
import { type Budget, LimitError, MAX_DEPTH } from "./limits.js";
import type { Report } from "./report.js";
import type { ShellState } from "./state.js";
import type { Stream } from "./values.js";

/** What all parts of the analysis of one command line share. */
export interface Analysis {
  readonly context: CommandContext;
  /** The folder that the command line starts in. */
  readonly folder: string;
  readonly report: Report;
  readonly budget: Budget;
  /** What the command line has put into files so far, by `fileKey`. */
  readonly files: Map<string, Stream>;
  /** The folders that the command line has made, by `fileKey`. A `cd` to one does not fail. */
  readonly madeFolders: Set<string>;
  readonly calledFunctions: Set<FunctionNode>;
  /** Analyses a script in a shell of its own. Scripts and programs run each other through this. */
  readonly runShell: (text: string, dialect: ShellDialect, state: ShellState, frame: Frame) => void;
}

export interface Frame {
  readonly analysis: Analysis;
  readonly depth: number;
  readonly stdin?: Stream;
  /** Collects what the commands print. Unset if nothing reads it. */
  readonly stdout?: Stream[];
  readonly remote?: string;
  /** The text was an argument of another command, whose shell has already filled in `~`. */
  readonly isNested?: boolean;
  /** A command around this one was given local data, which its unknown words may hold. */
  readonly holdsData?: boolean;
  /** Collect the states in which `exit`, `return`, and `break` or `continue` are reached. */
  readonly exits?: ShellState[];
  readonly returns?: ShellState[];
  readonly breaks?: ShellState[];
  /** The functions that are running. */
  readonly calls?: readonly string[];
  /** Collects the names of the variables that are local to the innermost function. */
  readonly locals?: string[];
  /** The innermost function has started a pipeline or a background job around this command. */
  readonly isForked?: boolean;
}

/** The frame for something that is nested in this one. */
export function deeper(frame: Frame, changes?: Partial<Frame>): Frame {
  if (frame.depth >= MAX_DEPTH) {
    throw new LimitError("is nested too deeply to follow");
  }
  return { ...frame, ...changes, depth: frame.depth + 1 };
}

export function fileKey(path: string, { remote }: Frame): string {
  return remote === undefined ? path : `${remote}:${path}`;
}

/** Finishes the effects of one command, and adds them to the report. */
export function record(
  effects: readonly Effect[],
  state: ShellState,
  frame: Frame,
  words?: readonly Word[],
): void {
  const { folder, isAfterFailedCd } = state;
  const finished = effects.flatMap(
    (effect) => finish(effect, { folder, remote: frame.remote }) ?? [],
  );
  // After `cd x; touch y`, a stray file in the first folder is not worth a doubt. A deletion is.
  const isStray = isAfterFailedCd === true && folder === frame.analysis.folder;
  const kept = isStray ? finished.filter(({ verb }) => verb === "destroy") : finished;
  frame.analysis.report.add(kept, words);
}
