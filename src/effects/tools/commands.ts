// Puts a command together from the arguments that hold its parts, and has it analysed.
import { isList, isObject, type Json } from "../../json/value.js";
import type { Effect } from "../effect.js";
import type { CommandAnalyser, CommandContext, ShellDialect } from "../languages.js";
import { type Arguments, isOn, textOf, textsIn } from "./arguments.js";
import type { CallFacts } from "./facts.js";
import type { Field } from "./fields.js";
import { MAX_EFFECTS } from "./limits.js";
import { isTyped, programIn } from "./roles.js";
import { within } from "./values.js";

type Command = string | readonly string[];

const OPERATOR = /^(?:\|\|?|&&?|;|\d?>>?|<|2>&1)$/;
const PLAIN_WORD = /^[\w@%+=:,./~*?-]+$/;
const WORD_LISTS = ["args", "arguments", "argv", "command_args", "cli_args"];
const FOLDERS = ["cwd", "workdir", "working_dir", "working_directory", "directory", "dir"];

export interface CommandCall extends CallFacts {
  readonly folder?: string;
  readonly analyseCommand: CommandAnalyser;
  readonly shared: Pick<CommandContext, "programs" | "analyseSql">;
}

/** Analyses all that the field's key holds, so it is called once for a list. */
export function effectsOfCommand(field: Field, siblings: Arguments, call: CommandCall): Effect[] {
  const ownFolder = field.parameter.depth > 1 ? textOf(siblings, ...FOLDERS) : undefined;
  const context: CommandContext = {
    ...call.shared,
    cwd: ownFolder === undefined ? call.folder : within(call.folder, ownFolder),
    dialect: dialectOf(textOf(siblings, "shell", "language", "language_id") ?? call.name),
    env: variablesIn(siblings.get("env") ?? siblings.get("environment")),
    stdin: isTyped(field.parameter, call) ? undefined : textOf(siblings, "stdin", "input"),
    isTyped: isTyped(field.parameter, call),
  };
  const launcher = launcherOf(call);
  const effects: Effect[] = [];
  for (const command of commandsIn(field, siblings, call)) {
    if (effects.length > MAX_EFFECTS) {
      break;
    }
    const found = call.analyseCommand(launcher ? launched(launcher, command) : command, context);
    effects.push(...found.slice(0, MAX_EFFECTS + 1));
  }
  return effects;
}

function commandsIn(
  { parameter, parent }: Field,
  siblings: Arguments,
  call: CommandCall,
): Command[] {
  const value = parent[parameter.key];
  const program = programIn(call.name);
  if (parameter.kind === "words" && parameter.use === undefined) {
    if (siblings.has("command") || siblings.has("cmd")) {
      return [];
    }
    const named = textOf(siblings, "program", "executable", "binary") ?? program;
    return commandsOf(value, false).map((command) => prefixed(named, command));
  }
  const rest = WORD_LISTS.find((name) => name !== parameter.name && siblings.has(name));
  const isMany = parameter.name.endsWith("commands") || parameter.kind === "input";
  const commands = commandsOf(value, isMany);
  const last = commands.pop();
  if (last !== undefined) {
    commands.push(rest === undefined ? last : extended(last, siblings.get(rest)));
  }
  return commands
    .map((command) => (isOn(siblings, "shell") ? unquotedLine(command) : asRun(command)))
    .map((command) => prefixed(program, command));
}

/** A list is an argument vector unless its key or its first item shows that it holds whole commands. */
function commandsOf(value: Json | undefined, isMany: boolean): Command[] {
  const words = textsIn(value);
  if (words === undefined) {
    return typeof value === "string" ? [value] : [];
  }
  if (isList(value) && value.some(isList)) {
    return value.flatMap((item) => commandsOf(item, false));
  }
  if (!isMany && !/^[^\s/\\]+\s/.test(words[0] ?? "")) {
    return [words];
  }
  // Commands in a list may share a shell, so that a `cd` in one holds for the next.
  return words.some((line) => /^cd\s/.test(line)) ? [words.join("\n")] : words;
}

function extended(command: Command, rest: Json | undefined): Command {
  const words = textsIn(rest);
  if (words === undefined) {
    return typeof rest === "string" ? `${lineOf(command)} ${rest}` : command;
  }
  if (typeof command !== "string") {
    return [...command, ...words];
  }
  return /\s/.test(command) ? `${command} ${lineOf(words)}` : [command, ...words];
}

/** Some servers give an operator in a vector its meaning. The `;` that ends `-exec` is none. */
function asRun(command: Command): Command {
  if (typeof command === "string" || command.some((word) => /^-(?:exec|ok)/.test(word))) {
    return command;
  }
  return command.some((word) => OPERATOR.test(word)) ? lineOf(command) : command;
}

function unquotedLine(command: Command): string {
  return typeof command === "string" ? command : command.join(" ");
}

function lineOf(command: Command): string {
  if (typeof command === "string") {
    return command;
  }
  const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;
  return command
    .map((word) => (OPERATOR.test(word) || PLAIN_WORD.test(word) ? word : quoted(word)))
    .join(" ");
}

function prefixed(program: string | undefined, command: Command): Command {
  const first = typeof command === "string" ? command.trimStart().split(/\s/, 1)[0] : command[0];
  if (program === undefined || first === program) {
    return command;
  }
  return typeof command === "string" ? `${lineOf([program])} ${command}` : [program, ...command];
}

/** Returns the command that would run another where the tool runs it, if that is not this machine. */
function launcherOf({ profile: { name, argumentNames }, args }: CommandCall): string[] | undefined {
  const target = (...names: string[]): string =>
    textOf(args(), ...names)?.replace(/^-+/, "") ?? "remote";
  if (/(?:^|_)pods?(?:_|$)|kubectl_exec/.test(name)) {
    return ["kubectl", "exec", target("pod", "pod_name", "name"), "--"];
  }
  if (/container|sandbox|docker_exec/.test(name) || argumentNames.has("container_id")) {
    return ["docker", "exec", target("container", "container_id", "sandbox_id", "name", "image")];
  }
  return /(?:^|_)(?:ssh|remote)(?:_|$)/.test(name)
    ? ["ssh", target("host", "hostname")]
    : undefined;
}

function launched(launcher: readonly string[], command: Command): string[] {
  if (launcher[0] === "ssh") {
    return [...launcher, lineOf(command)];
  }
  return [...launcher, ...(typeof command === "string" ? ["sh", "-c", command] : command)];
}

function dialectOf(shell: string): ShellDialect | undefined {
  if (/power_?shell|pwsh/i.test(shell)) {
    return "powershell";
  }
  if (/(?:^|[\\/])(?:cmd(?:\.exe)?|bat|batch)$/i.test(shell)) {
    return "cmd";
  }
  return /(?:^|[\\/_])(?:ba|z|da)?sh(?:\.exe)?$/i.test(shell) ? "posix" : undefined;
}

function variablesIn(env: Json | undefined): Record<string, string> | undefined {
  if (!isObject(env)) {
    return undefined;
  }
  const scalars = Object.entries(env).filter(([, value]) => typeof value !== "object");
  return Object.fromEntries(scalars.map(([name, value]) => [name, String(value)]));
}
