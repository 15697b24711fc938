// Tells what one command does, from a policy's hints or gatekeeper's knowledge of programs.
import type { Effect } from "../effect.js";
import type { ProgramHint } from "../languages.js";
import { act, shown } from "./actions.js";
import { type Arguments, has, joined, type Option, parseArguments } from "./arguments.js";
import { type Entry, findProgram, type Match, matchSubcommands, programName } from "./catalogue.js";
import { hintedActions } from "./hinted.js";
import type { Action, Behaviour, Invocation } from "./invocation.js";
import { KNOWN_PROGRAMS } from "./known.js";
import { withPlacement } from "./placement.js";
import type { Case, Program, Usage } from "./program.js";
import { guessedActions } from "./unknown.js";

export function behaviourOf(invocation: Invocation, hints: readonly ProgramHint[]): Behaviour {
  const [program, ...rest] = invocation.words;
  if (program === undefined) {
    return { words: [], actions: [] };
  }
  const name = programName(program.text);
  const entry = findProgram(KNOWN_PROGRAMS, name);
  const match = entry && matchSubcommands(entry, rest);
  const words = match
    ? [
        program,
        ...match.parents.map(({ subcommand }) => subcommand),
        ...match.rest,
        ...match.skipped,
      ]
    : invocation.words;
  const hinted = hintedActions(words, hints);
  if (hinted !== undefined || match === undefined) {
    return { words, actions: hinted ?? guessedActions(name, rest) };
  }
  return { words, ...knownBehaviour(name, match, invocation) };
}

function knownBehaviour(
  name: string,
  match: Match,
  invocation: Invocation,
): Omit<Behaviour, "words"> {
  const given = argumentsOf(name, match, invocation);
  if (onlyInforms(match, given)) {
    return { actions: [] };
  }
  const usage = usageOf(match.entry.program, given);
  const args = withDefaultOperand(given, usage);
  const actions = [
    ...usageActions(usage, args),
    ...optionActions(match.entry, args.options, args),
    ...match.parents
      .filter(({ entry }) => entry.syntax.stopsAtOperand)
      .flatMap(({ entry, options }) => optionActions(entry, options, args)),
  ];
  return { actions: withPlacement(actions, match, args), output: usage.output?.(args) };
}

function argumentsOf(name: string, match: Match, { stdin, input }: Invocation): Arguments {
  const { entry, parents, rest } = match;
  const parsed = parseArguments(rest, entry.syntax);
  // In `git -C x branch -C y`, the two options have nothing to do with each other.
  const inherited = parents.filter((parent) => !parent.entry.syntax.stopsAtOperand);
  return {
    ...parsed,
    options: [...inherited.flatMap(({ options }) => options), ...match.options, ...parsed.options],
    command: [name, ...parents.map(({ subcommand }) => subcommand.text)].join(" "),
    words: rest,
    stdin,
    input,
  };
}

function optionActions({ roles }: Entry, options: readonly Option[], args: Arguments): Action[] {
  return options.flatMap(({ name, value }) => (value && roles.get(name)?.(value, args)) ?? []);
}

/** Tells whether the command only prints its help, its version or what it would do. */
function onlyInforms({ parents, entry, rest }: Match, args: Arguments): boolean {
  const { dryRun } = entry.program;
  if (args.options.length === 0 || has(args, "--no-dry-run")) {
    return false;
  }
  if (dryRun !== undefined && has(args, dryRun)) {
    return true;
  }
  // `npx --dry-run` and its like still run their command.
  const isDry = !entry.syntax.stopsAtOperand && has(args, "--dry-run --dryrun");
  if (parents.length > 0 || entry.subcommands.size > 0) {
    return isDry || has(args, "--help -help");
  }
  // On macOS, `rm -r x --help` deletes x, because the options of BSD programs end at an operand.
  const first = rest[0]?.text;
  return first === "--help" || first === "--version" || (isDry && first === "--dry-run");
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
