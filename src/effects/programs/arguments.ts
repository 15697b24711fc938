// Splits a command's arguments into options and operands.
import type { Invocation, Word } from "./invocation.js";

export interface Option {
  /** The option with its dashes. An abbreviation is written out. */
  readonly name: string;
  readonly value?: Word;
}

/** What the parser has to know about a program's options. It takes any other option for a flag. */
export interface Syntax {
  readonly valued: ReadonlySet<string>;
  readonly attached: readonly string[];
  readonly abbreviated: readonly string[];
  readonly final: readonly string[];
  readonly hasLongSingleDash: boolean;
  readonly stopsAtOperand: boolean;
}

interface ParsedArguments {
  readonly options: readonly Option[];
  readonly operands: readonly Word[];
  /** How many operands come before `--`. Unset if there is no `--`. */
  readonly separator?: number;
}

/** One command, as the knowledge of its program sees it. */
export interface Arguments extends ParsedArguments, Pick<Invocation, "stdin" | "input"> {
  /** The program's name and its subcommands, such as "git push". */
  readonly command: string;
  /** The words that follow the last subcommand, as they were written. */
  readonly words: readonly Word[];
}

export function parseArguments(words: readonly Word[], syntax: Syntax): ParsedArguments {
  const options: Option[] = [];
  const operands: Word[] = [];
  let index = 0;
  for (let word = words[0]; word !== undefined; word = words[index]) {
    if (word.text === "--") {
      const all = operands.concat(words.slice(index + 1));
      return { options, operands: all, separator: operands.length };
    }
    if (isOption(word)) {
      index += readOption(word, words[index + 1], syntax, options);
      if (syntax.final.includes(options.at(-1)?.name ?? "")) {
        break;
      }
    } else if (syntax.stopsAtOperand) {
      break;
    } else {
      operands.push(word);
      index += 1;
    }
  }
  return { options, operands: operands.concat(words.slice(index)) };
}

export function isOption({ text }: Word): boolean {
  return text.length > 1 && text.startsWith("-");
}

/** Adds the options in `word` to `options`. Returns how many of the two words it has used. */
export function readOption(
  word: Word,
  next: Word | undefined,
  syntax: Syntax,
  options: Option[],
): 1 | 2 {
  const { text } = word;
  if (!text.startsWith("--") && !syntax.hasLongSingleDash && !syntax.valued.has(text)) {
    return readCluster(word, next, syntax, options);
  }
  const equals = text.indexOf("=");
  const name = fullName(equals < 0 ? text : text.slice(0, equals), syntax);
  if (equals >= 0) {
    options.push({ name, value: { ...word, text: text.slice(equals + 1) } });
    return 1;
  }
  const value = syntax.valued.has(name) ? next : undefined;
  options.push({ name, value });
  return value === undefined ? 1 : 2;
}

function readCluster(word: Word, next: Word | undefined, syntax: Syntax, options: Option[]): 1 | 2 {
  const { text } = word;
  for (let index = 1; index < text.length; index += 1) {
    const name = `-${text[index]}`;
    const needsValue = syntax.valued.has(name);
    if (!needsValue && !syntax.attached.includes(name)) {
      options.push({ name });
    } else if (index + 1 < text.length) {
      options.push({ name, value: { ...word, text: text.slice(index + 1).replace(/^=/, "") } });
      return 1;
    } else {
      options.push({ name, value: needsValue ? next : undefined });
      return needsValue ? 2 : 1;
    }
  }
  return 1;
}

function fullName(written: string, { abbreviated, hasLongSingleDash }: Syntax): string {
  if (hasLongSingleDash) {
    return written.replace(/^--/, "-");
  }
  // A whole first word is an option of its own: `--force` is not short for `--force-with-lease`.
  const [only, another] = abbreviated.filter((name) => {
    return name.startsWith(written) && name[written.length] !== "-";
  });
  return only === undefined || another !== undefined ? written : only;
}

/**
 * Tells whether any of some options is given. `names` is a list such as "-f --force". An entry such
 * as "--visibility=public" asks for that value, and an option that is set to `false` is not given.
 */
export function has({ options }: ParsedArguments, names: string): boolean {
  if (options.length === 0) {
    return false;
  }
  const wanted = names.split(" ");
  return options.some(({ name, value }) => {
    if (value === undefined) {
      return wanted.includes(name);
    }
    return wanted.includes(`${name}=${value.text}`) || (wanted.includes(name) && !isOff(value));
  });
}

function isOff({ text }: Word): boolean {
  return text === "false" || text === "none";
}

export function valuesOf({ options }: ParsedArguments, names: string): Word[] {
  const wanted = names.split(" ");
  return options.flatMap(({ name, value }) => (value && wanted.includes(name) ? [value] : []));
}

/** Returns the text of the last value that is given to any of some options. */
export function optionText(args: ParsedArguments, names: string): string | undefined {
  return valuesOf(args, names).at(-1)?.text;
}

export function joined(words: readonly Word[]): string {
  return words.map(({ text }) => text).join(" ");
}
