// Indexes the descriptions of programs, and finds the one that fits a command.
import { isOption, type Option, readOption, type Syntax } from "./arguments.js";
import type { Word } from "./invocation.js";
import type { Program, Programs, Role } from "./program.js";

export interface Entry {
  readonly program: Program;
  readonly syntax: Syntax;
  readonly roles: ReadonlyMap<string, Role>;
  readonly subcommands: Catalogue;
}

export type Catalogue = ReadonlyMap<string, Entry>;

/** A program or a subcommand that is followed by a subcommand. */
interface Parent {
  readonly entry: Entry;
  /** The options that come between it and its subcommand. */
  readonly options: readonly Option[];
  readonly subcommand: Word;
}

export interface Match {
  readonly parents: readonly Parent[];
  /** The entry of the last subcommand that is known, or of the program if there is none. */
  readonly entry: Entry;
  /** The options that come between that one and a subcommand that is not known. */
  readonly options: readonly Option[];
  /** The words of all the options that come before a subcommand. */
  readonly skipped: readonly Word[];
  readonly rest: readonly Word[];
}

export function catalogueOf(families: readonly Programs[], parent?: Entry): Catalogue {
  const catalogue = new Map<string, Entry>();
  const groups = new Map<string, Record<string, Program>>();
  for (const [names, program] of families.flatMap((family) => Object.entries(family))) {
    let entry: Entry | undefined;
    for (const name of names.split(", ")) {
      const [group = name, ...inner] = name.split(" ");
      if (catalogue.has(name)) {
        throw new Error(`The program or subcommand "${name}" is described twice.`);
      }
      if (inner.length > 0) {
        groups.set(group, { ...groups.get(group), [inner.join(" ")]: program });
      } else {
        entry ??= entryOf(program, parent);
        catalogue.set(name, entry);
      }
    }
  }
  for (const [group, subcommands] of groups) {
    const program = catalogue.get(group)?.program;
    const merged = { ...program, subcommands: { ...program?.subcommands, ...subcommands } };
    catalogue.set(group, entryOf(merged, parent));
  }
  return catalogue;
}

function entryOf(program: Program, parent: Entry | undefined): Entry {
  const inherited = parent?.syntax.stopsAtOperand ? undefined : parent;
  const own = Object.entries(program.options ?? {}).flatMap(([names, role]) => {
    return listed(names).map((name) => [name, role] as const);
  });
  const roles = new Map([...(inherited?.roles ?? []), ...own]);
  const valued = [program.valued, program.folder, program.repository].flatMap(listed);
  const syntax: Syntax = {
    valued: new Set([...(inherited?.syntax.valued ?? []), ...roles.keys(), ...valued]),
    attached: listed(program.attached),
    abbreviated: listed(program.abbreviated),
    final: listed(program.final),
    hasLongSingleDash: program.hasLongSingleDash ?? parent?.syntax.hasLongSingleDash ?? false,
    stopsAtOperand: program.stopsAtOperand ?? false,
  };
  const entry: Entry = { program, syntax, roles, subcommands: new Map() };
  return program.subcommands
    ? { ...entry, subcommands: catalogueOf([program.subcommands], entry) }
    : entry;
}

function listed(names: string | undefined): string[] {
  return names?.split(" ") ?? [];
}

/** Returns a program's name in lower case, without its folder or an ending such as ".exe". */
export function programName(written: string): string {
  const start = Math.max(written.lastIndexOf("/"), written.lastIndexOf("\\")) + 1;
  const name = written.slice(start).toLowerCase();
  return name.replace(/\.(?:exe|cmd|bat|com)$/, "");
}

/** Also finds a program whose name ends in a version or a type, such as python3.12 or mkfs.ext4. */
export function findProgram(catalogue: Catalogue, name: string): Entry | undefined {
  const stem = /^mkfs(?=\.)|^[a-z]+(?=\d[\d.]*$)/.exec(name)?.[0];
  return catalogue.get(name) ?? (stem === undefined ? undefined : catalogue.get(stem));
}

/** Follows the subcommands in the words after a program's name. */
export function matchSubcommands(entry: Entry, words: readonly Word[]): Match {
  const { options, index } = skipToSubcommand(entry, words);
  const subcommand = words[index];
  if (subcommand === undefined) {
    return { parents: [], entry, options: [], skipped: [], rest: words };
  }
  const skipped = words.slice(0, index);
  const next = entry.subcommands.get(subcommand.text);
  if (next === undefined) {
    return { parents: [], entry, options, skipped, rest: words.slice(index) };
  }
  const inner = matchSubcommands(next, words.slice(index + 1));
  return {
    ...inner,
    parents: [{ entry, options, subcommand }, ...inner.parents],
    skipped: [...skipped, ...inner.skipped],
  };
}

function skipToSubcommand(
  entry: Entry,
  words: readonly Word[],
): { options: Option[]; index: number } {
  const options: Option[] = [];
  let index = 0;
  if (entry.subcommands.size === 0) {
    return { options, index };
  }
  for (let word = words[0]; word !== undefined && word.text !== "--"; word = words[index]) {
    if (isOption(word)) {
      index += readOption(word, words[index + 1], entry.syntax, options);
    } else if (isToolchain(word, index) || isUnlistedValue(entry, words, index)) {
      index += 1;
    } else {
      break;
    }
  }
  return { options, index };
}

/** Tells whether a word is like the one after the program in `cargo +nightly publish`. */
function isToolchain({ text }: Word, index: number): boolean {
  return index === 0 && text.startsWith("+");
}

/** Tells whether a word stands between an option and a subcommand, as in `npm --otp 1 publish`. */
function isUnlistedValue({ subcommands }: Entry, words: readonly Word[], index: number): boolean {
  const [before, word, after] = [words[index - 1], words[index], words[index + 1]];
  if (before === undefined || word === undefined || after === undefined) {
    return false;
  }
  const mayTakeValue = isOption(before) && !before.text.includes("=");
  return mayTakeValue && !subcommands.has(word.text) && subcommands.has(after.text);
}
