// The format in which the files in families/ describe programs.
import type { Effect } from "../effect.js";
import type { Arguments } from "./arguments.js";
import type { Action, Word } from "./invocation.js";

/** What a program does with one argument, such as reading the file that it names. */
export type Role = (word: Word, args: Arguments) => readonly Action[];

/** Works out the actions that depend on several arguments at once. */
export type Analysis = (args: Arguments) => readonly Action[];

/** Works out what a program prints, or returns nothing if that can't be told. */
export type Output = (args: Arguments) => readonly Word[] | undefined;

/** What a program does. An operand without a role is plain text. */
export interface Usage {
  /**
   * The effect that it always has. In `what`, "{command}" stands for the program with its
   * subcommands, and "{operands}" for its operands. A case removes the effect with `null`.
   */
  readonly effect?: Effect | null;
  /** The roles of the first operands. */
  readonly first?: readonly Role[];
  /** The role of each operand after those. */
  readonly operands?: Role;
  /** The operand that it takes when it is given none, such as "." for `ls`. */
  readonly defaultOperand?: string;
  readonly analyse?: Analysis;
  readonly output?: Output;
}

/** A usage that applies when all of its conditions hold. Its fields replace the program's. */
export interface Case extends Usage {
  /** Any of these options is given. */
  readonly with?: string;
  /** None of these options is given. */
  readonly without?: string;
  /** The operands, joined by spaces, match this. */
  readonly matching?: RegExp;
}

/**
 * A program or a subcommand. Each list of options is one string, such as "-o --output". Flags need
 * no mention, unless a case asks for them.
 *
 * ```ts
 * rm: { operands: destroy, cases: [{ with: "-r -R --recursive", operands: destroyTree }] }
 * ```
 */
export interface Program extends Usage {
  /** The options whose values have a role. */
  readonly options?: Readonly<Record<string, Role>>;
  /** The options whose values are plain text. */
  readonly valued?: string;
  /** The short options whose value is optional and in the same word, as in `sed -i.bak`. */
  readonly attached?: string;
  /** The long options that change the effect and that the program lets its user shorten. */
  readonly abbreviated?: string;
  /** The options after which the other words are operands, as after `python -m`. */
  readonly final?: string;
  /** The options whose value is the folder that the program works in. */
  readonly folder?: string;
  /** The options whose value is the hosted repository that the program acts on. */
  readonly repository?: string;
  /** The options with which it only shows what it would do, apart from `--dry-run`. */
  readonly dryRun?: string;
  /** It has options such as `-auto-approve`, and so no clusters such as `-rf`. */
  readonly hasLongSingleDash?: boolean;
  /** Its options end at the first operand, so that its subcommands do not inherit them. */
  readonly stopsAtOperand?: boolean;
  /** Each case that holds applies, in this order. */
  readonly cases?: readonly Case[];
  /** With a subcommand that is not listed, the program's own usage applies. */
  readonly subcommands?: Programs;
}

/** A key lists names with commas between them. A subcommand's name may have several words. */
export type Programs = Readonly<Record<string, Program>>;
