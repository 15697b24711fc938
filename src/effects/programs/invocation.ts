// What the shell's analyser and the knowledge of programs say to each other about one command.
import type { Effect } from "../effect.js";
import type { ShellDialect, SqlDialect } from "../languages.js";

/** An argument after the shell has removed its quotes and filled in the variables that are known. */
export interface Word {
  /** Each part that is known only at run time is written as `UNKNOWN`. The home folder stays `~`. */
  readonly text: string;
  /** It has an unquoted `*`, `?` or `[…]`. */
  readonly isGlob?: boolean;
  /** It stands for any number of files at or below this path, as `{}` does in `find -exec`. */
  readonly isFoundBelow?: boolean;
}

/** No real argument can hold this character. */
export const UNKNOWN = "\0";

export interface Invocation {
  /** The program comes first. */
  readonly words: readonly Word[];
  /** The text on standard input if that is known, `UNKNOWN` if it is not, and unset if there is none. */
  readonly stdin?: string;
  /** The `output` of the command that is piped into this one, if that is known. */
  readonly input?: readonly Word[];
}

/** Where a nested command runs, if that is not where its parent does. */
export interface Placement {
  readonly cwd?: string;
  /** Another machine or a container, such as "the host example.com". Its paths are not this machine's. */
  readonly remote?: string;
}

/** A program's own effect, or something that it runs and that has to be analysed in its turn. */
export type Action =
  | { readonly kind: "effect"; readonly effect: Effect }
  | ({ readonly kind: "command" } & Invocation & Placement)
  | ({ readonly kind: "script"; readonly text: string; readonly dialect: ShellDialect } & Placement)
  | { readonly kind: "sql"; readonly text: string; readonly dialect?: SqlDialect };

export interface Behaviour {
  /** The words with the subcommands moved to the front: `git -C x push` becomes `git push -C x`. */
  readonly words: readonly Word[];
  /** Paths are as they were written, and the shell's analyser resolves them. `execute` is not listed. */
  readonly actions: readonly Action[];
  /** What it prints, if that can be told. `xargs` and `$(…)` take their words from this. */
  readonly output?: readonly Word[];
}
