// Tells what one command does, from a policy's hints or gatekeeper's knowledge of programs.
import type { Effect } from "../effect.js";
import type { ProgramHint } from "../languages.js";
import { act, onPath, shown } from "./actions.js";
import { type Arguments, has, joined, parseArguments } from "./arguments.js";
import { findProgram, type Match, matchSubcommands, programName } from "./catalogue.js";
import { hintedActions } from "./hinted.js";
import type { Action, Behaviour, Invocation, Word } from "./invocation.js";
import { KNOWN_PROGRAMS } from "./known.js";
import { isAnchored } from "./paths.js";
import { withPlacement } from "./placement.js";
import type { Case, Program, Usage } from "./program.js";

export function behaviourOf(invocation: Invocation, hints: readonly ProgramHint[]): Behaviour {
  const [program, ...rest] = invocation.words;
  if (program === undefined) {
    return { words: [], actions: [] };
  }
  const name = programName(program.text);
  const entry = findProgram(KNOWN_PROGRAMS, name);
  const match = entry && matchSubcommands(entry, rest);
  const words = match
    ? [program, ...match.subcommands, ...match.rest, ...match.leadingWords]
    : invocation.words;
  const hinted = hintedActions(words, hints);
  if (hinted !== undefined || match === undefined) {
    return { words, actions: hinted ?? rest.flatMap(plainPathRead) };
  }
  return { words, ...knownBehaviour(name, match, invocation) };
}

/** An unknown program is taken to read each argument that can only be a path. */
function plainPathRead(word: Word): Action[] {
  const text = word.text.replace(/^--?[\w-]+=/, "");
  const isPath = isAnchored(text) && !/\s[-/~]|[\n"'|;]|^\/\/|^\/dev\/null$/.test(text);
  return isPath ? [onPath("read", { ...word, text })] : [];
}

function knownBehaviour(
  name: string,
  match: Match,
  { stdin, input }: Invocation,
): Omit<Behaviour, "words"> {
  const { entry, leading, rest } = match;
  const parsed = parseArguments(rest, entry.syntax);
  const command = [name, ...match.subcommands.map(({ text }) => text)].join(" ");
  const whole: Arguments = {
    ...parsed,
    options: [...leading.map(({ option }) => option), ...parsed.options],
    command,
    words: rest,
    stdin,
    input,
  };
  if (onlyInforms(match, whole)) {
    return { actions: [] };
  }
  // In `git -C x branch -C y`, the two options have nothing to do with each other.
  const own = leading.filter((one) => one.entry === entry || !one.entry.syntax.stopsAtOperand);
  const given = { ...whole, options: [...own.map(({ option }) => option), ...parsed.options] };
  const usage = usageOf(entry.program, given);
  const args = withDefaultOperand(given, usage);
  const options = [...leading, ...parsed.options.map((option) => ({ option, entry }))];
  const actions = [
    ...usageActions(usage, args),
    ...options.flatMap(({ option: { name: option, value }, entry: { roles } }) => {
      return (value && roles.get(option)?.(value, args)) ?? [];
    }),
  ];
  return { actions: withPlacement(actions, match, whole), output: usage.output?.(args) };
}

/** Tells whether the command only prints its help, its version or what it would do. */
function onlyInforms({ entries, entry, rest }: Match, args: Arguments): boolean {
  const { dryRun } = entry.program;
  if (args.options.length === 0 || has(args, "--no-dry-run")) {
    return false;
  }
  if (dryRun !== undefined && has(args, dryRun)) {
    return true;
  }
  if (entries.length > 1 || entry.subcommands.size > 0) {
    return has(args, "--help -help --dry-run --dryrun");
  }
  // On macOS, `rm -r x --help` deletes x, because the options of BSD programs end at an operand.
  const [first] = rest;
  return /^--(?:help|version|dry-run)$/.test(first?.text ?? "");
}

function usageOf(program: Program, args: Arguments): Usage {
  const cases = program.cases?.filter((one) => holds(one, args)) ?? [];
  return cases.length === 0 ? program : Object.assign({}, program, ...cases);
}

function holds(condition: Case, args: Arguments): boolean {
  return (
    (condition.with === undefined || has(args, condition.with)) &&
    (condition.without === undefined || !has(args, condition.without)) &&
    (condition.matching === undefined || condition.matching.test(joined(args.operands)))
  );
}

function withDefaultOperand(args: Arguments, { defaultOperand, first = [] }: Usage): Arguments {
  return defaultOperand !== undefined && args.operands.length === first.length
    ? { ...args, operands: [...args.operands, { text: defaultOperand }] }
    : args;
}

function usageActions({ effect, first, operands, analyse }: Usage, args: Arguments): Action[] {
  return [
    ...(effect ? [act(filledIn(effect, args))] : []),
    ...args.operands.flatMap((word, index) => (first?.[index] ?? operands)?.(word, args) ?? []),
    ...(analyse?.(args) ?? []),
  ];
}

function filledIn(effect: Effect, { command, operands }: Arguments): Effect {
  if (!effect.what?.includes("{")) {
    return effect;
  }
  const what = effect.what.replace(/\{(command|operands)\}/g, (_, key: string) => {
    return key === "command" ? command : shown(joined(operands));
  });
  return { ...effect, what: what.trim() };
}
