// find and fd, which delete the files that they find or run a command on them.
import { runCommand } from "../actions.js";
import { type Arguments, has, isOption, valuesOf } from "../arguments.js";
import { type Action, UNKNOWN, type Word } from "../invocation.js";
import { filesBelow, HERE } from "../paths.js";
import type { Programs } from "../program.js";
import { destroy, listTree, replace, touch } from "../roles.js";
import { substituted } from "./wrappers.js";

interface Search {
  readonly folders: readonly Word[];
  readonly found: readonly Word[];
  readonly commands: readonly (readonly Word[])[];
  /** The words of the expression, without those of its commands. */
  readonly expression: readonly string[];
}

const FD_RUNS = "-x --exec -X --exec-batch";
const RUNS = /^-(?:exec|execdir|ok|okdir)$/;
const NAMES = /^-i?(?:name|path|wholename)$/;

function parseFind({ words }: Arguments): Search {
  const rest = words.filter(({ text }, index) => index > 1 || !/^-[HLPEx]$/.test(text));
  const start = rest.findIndex((word) => isOption(word) || /^[(!]$/.test(word.text));
  const given = start < 0 ? rest : rest.slice(0, start);
  const commands: Word[][] = [];
  const expression: string[] = [];
  let command: Word[] | undefined;
  for (const word of rest.slice(given.length)) {
    if (command === undefined) {
      expression.push(word.text);
      if (RUNS.test(word.text)) {
        command = [];
        commands.push(command);
      }
    } else if (word.text === ";" || (word.text === "+" && command.at(-1)?.text === "{}")) {
      command = undefined;
    } else {
      command.push(word);
    }
  }
  const folders = given.length > 0 ? given : [HERE];
  const patterns = namePatterns(expression);
  const found = folders.flatMap((folder) => filesBelow(folder, patterns));
  return { folders, found, commands, expression };
}

/** Returns patterns that cover all that the expression acts on, or none if no names limit it. */
function namePatterns(expression: readonly string[]): string[] {
  // An action that comes before the tests acts on every file.
  const firstName = expression.findIndex((word) => NAMES.test(word));
  const firstAction = expression.findIndex((word) => word === "-delete" || RUNS.test(word));
  if (firstAction >= 0 && firstAction < firstName) {
    return [];
  }
  const alternatives: string[][] = [[]];
  for (const word of withoutExclusions(expression)) {
    if (word === "-o" || word === "-or") {
      alternatives.push([]);
    } else {
      alternatives.at(-1)?.push(word);
    }
  }
  const patterns = alternatives.filter((words) => !onlyPrunes(words)).map(namePattern);
  return patterns.every((pattern) => pattern !== undefined) ? patterns : [];
}

/** Drops the negated tests and groups, which can only narrow what is found. */
function withoutExclusions(expression: readonly string[]): string[] {
  const kept: string[] = [];
  let isNegated = false;
  let depth = 0;
  for (const word of expression) {
    if (isNegated) {
      depth += Number(word === "(") - Number(word === ")");
      isNegated = depth > 0;
    } else if (word === "!" || word === "-not") {
      isNegated = true;
    } else {
      kept.push(word);
    }
  }
  return kept;
}

function onlyPrunes(words: readonly string[]): boolean {
  return words.at(-1) === "-prune" && words.length > 1 && !words.includes("-delete");
}

function namePattern(words: readonly string[]): string | undefined {
  const index = words.findIndex((word) => NAMES.test(word));
  return index < 0 ? undefined : words[index + 1]?.replace(/^[.*]\//, "");
}

function find(args: Arguments): Action[] {
  const { folders, found, commands, expression } = parseFind(args);
  const isEmptyOnly =
    expression.includes("-empty") && !expression.some((word) => /^(?:!|-not|-or?)$/.test(word));
  const deleted = expression.includes("-delete") ? found : [];
  const outputs = expression.filter((_, index) =>
    /^-f(?:print[0f]?|ls)$/.test(expression[index - 1] ?? ""),
  );
  return [
    ...folders.flatMap((folder) => listTree(folder, args)),
    ...deleted.flatMap((word) => (isEmptyOnly ? touch : destroy)(word, args)),
    ...outputs.flatMap((text) => replace({ text }, args)),
    ...commands.flatMap((words) => substituted(words, "{}", found)),
  ];
}

function parseFd(args: Arguments): Pick<Search, "folders" | "found"> {
  const [pattern, ...given] = args.operands.slice(0, args.operands.length - fdCommand(args).length);
  const folders = given.length > 0 ? given : [HERE];
  const extensions = valuesOf(args, "-e --extension").map(({ text }) => `*.${text}`);
  const patterns = extensions.length > 0 ? extensions : fdPatterns(pattern?.text ?? "", args);
  return { folders, found: folders.flatMap((folder) => filesBelow(folder, patterns)) };
}

function fdCommand({ words }: Arguments): readonly Word[] {
  const start = words.findIndex(({ text }) => FD_RUNS.split(" ").includes(text));
  return start < 0 ? [] : words.slice(start + 1);
}

/** Turns a regular expression into a glob, if it is no more than a part of a name. */
function fdPatterns(pattern: string, args: Arguments): string[] {
  if (has(args, "-g --glob")) {
    return pattern === "" ? [] : [pattern];
  }
  const [, start, name, end] = /^(\^?)((?:[\w.-]|\\\.)+)(\$?)$/.exec(pattern) ?? [];
  return name ? [`${start ? "" : "*"}${name.replaceAll("\\", "")}${end ? "" : "*"}`] : [];
}

function fd(args: Arguments): Action[] {
  const { folders, found } = parseFd(args);
  const words = fdCommand(args).map((word) => {
    return { ...word, text: word.text.replace(/\{(?:\/\.?|\/\/|\.)\}/g, UNKNOWN) };
  });
  const listed = folders.flatMap((folder) => listTree(folder, args));
  if (words.length === 0) {
    return listed;
  }
  const hasPlaceholder = words.some(({ text }) => text.includes("{}"));
  const commands = hasPlaceholder
    ? substituted(words, "{}", found)
    : runCommand({ words: [...words, ...found] });
  return [...listed, ...commands];
}

export const FIND: Programs = {
  "find, gfind": {
    hasLongSingleDash: true,
    analyse: find,
    output: (args) => {
      const { found, commands, expression } = parseFind(args);
      return commands.length > 0 || expression.includes("-printf") ? undefined : found;
    },
  },
  "fd, fdfind": {
    valued:
      "-e --extension -t --type -E --exclude -d --max-depth -S --size --changed-within --changed-before",
    final: FD_RUNS,
    analyse: fd,
    output: (args) => (has(args, FD_RUNS) ? undefined : parseFd(args).found),
  },
};
