// Matches a command against patterns such as "git status" or "git push --force".
import { compileNames, type NameMatcher } from "./glob.js";
import { all, any, atMostMaybe, type Tristate } from "./tristate.js";

/** The program comes first. A word that is known only at run time is `null`. */
type Command = readonly (string | null)[];

/** A program of the same name in any other folder may be something else entirely. */
const SYSTEM_FOLDER = /^(\/usr(\/local)?|\/opt\/homebrew)?\/s?bin\/[^/]+$/;

/** A pattern's plain words have to begin the command, and its options may stand anywhere in it. */
export function compileCommands(patterns: readonly string[]): (command: Command) => Tristate {
  const matchers = patterns.map(compileCommand);
  return (command) => any(matchers, (matches) => matches(command));
}

function compileCommand(pattern: string): (command: Command) => Tristate {
  const [program = "", ...rest] = pattern.trim().split(/\s+/);
  const compile = (word: string): NameMatcher => compileNames([word]);
  const isProgram = compile(program);
  const leading = rest.filter((word) => !isOption(word)).map(compile);
  const options = rest.filter(isOption);
  return ([first, ...args]) => {
    const fit = program === "*" ? "yes" : programFit(isProgram, first ?? null);
    return fit === "no"
      ? fit
      : all(
          [fit, leadingFit(leading, args), all(options, (one) => optionFit(one, args))],
          (one) => one,
        );
  };
}

function programFit(isProgram: NameMatcher, written: string | null): Tristate {
  if (written === null) {
    return "no";
  }
  const asWritten = isProgram(written);
  if (asWritten !== "no") {
    return asWritten;
  }
  const name = written.replace(/^.*[\\/]|(?<=.)@.*$|\.(exe|cmd|bat|[cm]?js)$/gi, "");
  return name !== written && SYSTEM_FOLDER.test(written)
    ? isProgram(name)
    : atMostMaybe(isProgram(name));
}

/** Once an option is in the way, the next word may be its value, so the match is in doubt. */
function leadingFit(wanted: readonly NameMatcher[], args: Command): Tristate {
  let fit: Tristate = "yes";
  let found = 0;
  for (const [at, word] of args.entries()) {
    const matches = wanted[found];
    if (!matches || word === null) {
      return matches ? "maybe" : fit;
    }
    const wordFit = matches(word);
    if (wordFit === "no" && !isOption(word) && !isOption(args[at - 1] ?? "")) {
      return "no";
    }
    found += wordFit === "no" ? 0 : 1;
    fit = wordFit === "yes" ? fit : "maybe";
  }
  return found === wanted.length ? fit : "no";
}

/** `-f` may be part of `-rf`, and `--force` may be abbreviated or given a value. */
function optionFit(option: string, args: Command): Tristate {
  const mayBe = (word: string): boolean =>
    option.startsWith("--")
      ? word.startsWith(`${option}=`) || (word.length > 3 && option.startsWith(word))
      : /^-[a-z]+$/i.test(word) && [...option.slice(1)].every((letter) => word.includes(letter));
  if (args.includes(option)) {
    return "yes";
  }
  return args.some((word) => word === null || mayBe(word)) ? "maybe" : "no";
}

function isOption(word: string): boolean {
  return word.startsWith("-");
}
