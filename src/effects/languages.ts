// The interfaces of the analysers for commands and SQL, which are loaded only when they are needed.
import type { Effect, Trait, Verb } from "./effect.js";

export type ShellDialect = "posix" | "powershell" | "cmd";

export type SqlDialect = "postgresql" | "mysql" | "sqlite";

/** Never throws. Without a dialect, the effects are those of every dialect that could be meant. */
export type SqlAnalyser = (text: string, dialect?: SqlDialect) => Effect[];

/** What a policy says about a program. It takes the place of what gatekeeper knows about that command. */
export interface ProgramHint {
  /** The program and any subcommands, such as `["acme", "deploy"]`. */
  readonly command: readonly string[];
  /** What the command does, whatever its arguments are. */
  readonly effect?: Verb;
  readonly traits?: readonly Trait[];
  /** What it does to each operand, which is taken for a path. */
  readonly operands?: "read" | "write" | "destroy";
}

export interface CommandContext {
  /** The folder that the command starts in, if the call names one. Otherwise paths stay relative. */
  readonly cwd?: string;
  /** Unset if the call does not say which shell runs the command. */
  readonly dialect?: ShellDialect;
  /** Variables that the call sets. */
  readonly env?: Readonly<Record<string, string>>;
  /** The text that the call gives the command on its standard input. */
  readonly stdin?: string;
  /** The text is typed into a running process, which may not be a shell. Not parsing is then no fault. */
  readonly isTyped?: boolean;
  readonly programs: readonly ProgramHint[];
  readonly analyseSql: SqlAnalyser;
}

/** Takes a command line, or an argument vector that no shell reads. Never throws. */
export type CommandAnalyser = (
  command: string | readonly string[],
  context: CommandContext,
) => Effect[];

export interface Analysers {
  readonly command: CommandAnalyser;
  readonly sql: SqlAnalyser;
}
