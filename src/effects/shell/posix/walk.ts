// Walks the syntax of a POSIX shell script, in every state that its branches may lead to.
import {
  type AndOr,
  type Case,
  type CompoundList,
  type For,
  type If,
  type ParsedScript,
  type Pipeline,
  type PipelineNode,
  parse,
  type Select,
  type Statement,
  type While,
} from "unbash";
import { deeper, type Frame } from "../frame.js";
import {
  combine,
  distinct,
  eitherWay,
  NO_RETURN,
  type Outcome,
  type ShellState,
  statesOf,
  success,
  withEntry,
  withVariable,
} from "../state.js";
import { reportUnparsed } from "../unparsed.js";
import { concatenate, isKnown, linesOf, type Stream, UNKNOWN_VALUE } from "../values.js";
import { callFunction, runCommand, type Walker } from "./command.js";
import { Expander } from "./expand.js";
import { lookUp } from "./parameters.js";
import { withRedirections } from "./redirections.js";

type Node = PipelineNode | AndOr | CompoundList;
type States = readonly ShellState[];

const WALKER: Walker = { runNode, runSubshell, evaluate };

/** Analyses a script that has a shell to itself. */
export function runPosix(text: string, state: ShellState, frame: Frame): void {
  inOwnShell(state, frame, (start, inner) => evaluate(text, start, inner));
}

function evaluate(text: string, state: ShellState, frame: Frame): Outcome {
  frame.analysis.budget.spend(text.length);
  const script = parse(text);
  if (!hasErrors(script)) {
    return runList(script.commands, [state], frame);
  }
  reportUnparsed(text, state, frame);
  // A shell has run the lines before the one that it can't parse.
  const firstError = script.errors?.[0]?.pos ?? 0;
  const lineStart = text.lastIndexOf("\n", firstError - 1);
  const before = script.commands.filter(({ end }) => end <= lineStart);
  return combine([runList(before, [state], frame), eitherWay(state)]);
}

export function parsesAsPosix(text: string): boolean {
  return !hasErrors(parse(text));
}

function hasErrors({ errors = [] }: ParsedScript): boolean {
  return errors.length > 0;
}

function runSubshell(script: ParsedScript | undefined, state: ShellState, frame: Frame): void {
  frame.analysis.budget.step();
  if (script === undefined || hasErrors(script)) {
    reportUnparsed("", state, frame);
  }
  // A substitution needs its output even after a failed `cd`, which `runNode` would discard.
  const start = state.isAfterFailedCd ? { ...state, isAfterFailedCd: false } : state;
  inOwnShell(start, frame, (own, inner) => runList(script?.commands ?? [], [own], inner));
}

/** Runs something in a shell whose state is lost afterwards, and then what it left for later. */
function inOwnShell(
  state: ShellState,
  frame: Frame,
  run: (state: ShellState, frame: Frame) => Outcome,
): void {
  const exits: ShellState[] = [];
  const inner: Frame = { ...frame, exits, returns: undefined, breaks: undefined };
  const remaining = statesOf(run(state.traps.length > 0 ? { ...state, traps: [] } : state, inner));
  for (const last of distinct([...remaining, ...exits])) {
    for (const trap of last.traps) {
      runPosix(trap, last, deeper(inner, { stdout: undefined, isNested: true }));
    }
    // A function that is only defined may be called by a later command line in the same shell.
    for (const [name, definition] of last.functions) {
      if (
        !frame.analysis.calledFunctions.has(definition) &&
        state.functions.get(name) !== definition
      ) {
        callFunction(definition, [UNKNOWN_VALUE], last, { ...inner, stdout: undefined }, WALKER);
      }
    }
  }
}

function runList(statements: readonly Statement[], states: States, frame: Frame): Outcome {
  let outcome = success(...states);
  let reached = states;
  for (const { command, background } of statements) {
    const current = statesOf(outcome);
    reached = current.length > 0 ? current : reached;
    if (background) {
      for (const state of reached) {
        inOwnShell(state, { ...frame, isForked: true }, (own, inner) =>
          runNode(command, own, inner),
        );
      }
      continue;
    }
    const { succeeded, failed } = runInEach(command, current, reached, frame);
    const isUnchecked = command.type !== "AndOr";
    const stops = (state: ShellState): boolean => isUnchecked && state.exitsOnError === true;
    const goesOn = failed.some(stops) ? failed.filter((state) => !stops(state)) : failed;
    outcome = { succeeded, failed: goesOn };
  }
  return outcome;
}

/**
 * Runs a node in each state. If there is none, the node seems never to be reached. It is still
 * analysed, in the `fallback` states, so that a wrong belief about that can hide nothing.
 */
function runInEach(node: Node, states: States, fallback: States, frame: Frame): Outcome {
  if (states.length > 0) {
    return combine(states.map((state) => runNode(node, state, frame)));
  }
  const unreached: Frame = { ...frame, stdout: undefined, exits: [], returns: [], breaks: [] };
  for (const state of fallback) {
    runNode(node, state, unreached);
  }
  return NO_RETURN;
}

function runNode(node: Node, state: ShellState, outer: Frame): Outcome {
  outer.analysis.budget.step();
  const frame = state.isAfterFailedCd ? { ...outer, stdout: undefined } : outer;
  switch (node.type) {
    case "Command":
      return runCommand(node, state, frame, WALKER);
    case "Pipeline":
      return runPipeline(node, state, frame);
    case "AndOr":
      return runAndOr(node, state, frame);
    case "CompoundList":
      return runList(node.commands, [state], deeper(frame));
    case "BraceGroup":
      return runNode(node.body, state, frame);
    case "Subshell":
    case "Coproc":
      inOwnShell(state, frame, (own, inner) => runNode(node.body, own, inner));
      return eitherWay(state);
    case "Redirected": {
      const expander = new Expander(state, frame, runSubshell);
      return withRedirections(node.redirects, expander, frame, (inner) =>
        runNode(node.command, state, inner),
      );
    }
    case "Function":
      return success({ ...state, functions: withEntry(state.functions, node.name.value, node) });
    case "If":
      return runIf(node, state, frame);
    case "Case":
      return runCase(node, state, frame);
    case "For":
    case "Select":
      return runFor(node, state, frame);
    case "While":
      return runWhile(node, state, frame);
    case "ArithmeticFor":
      for (const expression of [node.initialize, node.test, node.update]) {
        if (expression !== undefined) {
          new Expander(state, frame, runSubshell).visit(expression);
        }
      }
      return eitherWay(...runRound(node.body, [state], frame));
    case "TestCommand":
    case "ArithmeticCommand":
      new Expander(state, frame, runSubshell).visit(node);
      return eitherWay(state);
  }
}

function runPipeline({ commands, prefixes }: Pipeline, state: ShellState, frame: Frame): Outcome {
  const [only] = commands;
  if (only !== undefined && commands.length === 1) {
    const { succeeded, failed } = runNode(only, state, frame);
    const isNegated = prefixes.filter(({ type }) => type === "Negation").length % 2 === 1;
    return isNegated
      ? { succeeded: noticed(failed, state), failed: succeeded }
      : { succeeded, failed };
  }
  let { stdin } = frame;
  for (const [index, command] of commands.entries()) {
    const piped: Stream[] = [];
    const stdout = index === commands.length - 1 ? frame.stdout : piped;
    inOwnShell(state, { ...frame, stdin, stdout, isForked: true }, (own, inner) =>
      runNode(command, own, inner),
    );
    stdin = concatenate(piped);
  }
  return eitherWay(state);
}

function runAndOr({ commands, operators }: AndOr, state: ShellState, frame: Frame): Outcome {
  let outcome = success(state);
  let reached: States = [state];
  const printedBefore = frame.stdout?.length;
  for (const [index, command] of commands.entries()) {
    const { succeeded, failed } = outcome;
    const isOr = operators[index - 1] === "||";
    const current = isOr ? noticed(failed, state) : succeeded;
    reached = current.length > 0 ? current : reached;
    const skipped = isOr ? { succeeded, failed: [] } : { succeeded: [], failed };
    // In `$(git rev-parse --show-toplevel || pwd)`, only one of the two prints.
    const printed = frame.stdout?.slice(printedBefore) ?? [];
    const isSpare = isOr && index === 1 && printed.length > 0 && printed.every(isKnown);
    const inner = isSpare ? { ...frame, stdout: undefined } : frame;
    outcome = combine([runInEach(command, current, reached, inner), skipped]);
  }
  return outcome;
}

/** The states in which a script deals with a failure. A failed `cd` is then a branch like any other. */
function noticed(failed: States, before: ShellState): States {
  if (before.isAfterFailedCd) {
    return failed;
  }
  return failed.map((state) =>
    state.isAfterFailedCd ? { ...state, isAfterFailedCd: undefined } : state,
  );
}

function runIf(node: If, state: ShellState, frame: Frame): Outcome {
  const outcomes: Outcome[] = [];
  let remaining: States = [state];
  for (const { clause, then } of [node, ...node.elif]) {
    const { succeeded, failed } = runCondition(clause, remaining, state, frame);
    outcomes.push(runInEach(then, succeeded, [state], frame));
    remaining = noticed(failed, state);
  }
  outcomes.push(
    node.else ? runInEach(node.else, remaining, [state], frame) : success(...remaining),
  );
  return combine(outcomes);
}

/** Runs the test of an `if` or a `while`, whose failure does not end a script under `set -e`. */
function runCondition(
  clause: CompoundList,
  states: States,
  before: ShellState,
  frame: Frame,
): Outcome {
  const { exitsOnError } = before;
  if (!exitsOnError) {
    return runInEach(clause, states, [before], frame);
  }
  const lenient = states.map((state) => ({ ...state, exitsOnError: false }));
  const { succeeded, failed } = runInEach(clause, lenient, [before], frame);
  const strict = (state: ShellState): ShellState => ({ ...state, exitsOnError });
  return { succeeded: succeeded.map(strict), failed: failed.map(strict) };
}

function runCase({ word, items }: Case, state: ShellState, frame: Frame): Outcome {
  const expander = new Expander(state, frame, runSubshell);
  const patterns = items.flatMap(({ pattern }) => pattern);
  for (const tested of [word, ...patterns]) {
    expander.visit(tested);
  }
  const outcomes = items.map(({ body }) => runNode(body, state, frame));
  const isExhaustive = patterns.some(({ text }) => text === "*");
  return combine(isExhaustive ? outcomes : [...outcomes, success(state)]);
}

function runFor({ name, wordlist, body }: For | Select, state: ShellState, frame: Frame): Outcome {
  const expander = new Expander(state, frame, runSubshell);
  const listed = wordlist?.flatMap((word) => expander.fields(word)) ?? lookUp("@", state) ?? [];
  let states: States = [state];
  for (const item of listed.length > 0 ? listed : [UNKNOWN_VALUE]) {
    const bound = states.map((each) => withVariable(each, name.value, [item]));
    states = runRound(body, bound, frame);
  }
  return eitherWay(...states);
}

function runWhile({ clause, body }: While, state: ShellState, frame: Frame): Outcome {
  let states: States = [state];
  const inputs = inputsOfRounds(clause, frame);
  for (const stdin of inputs) {
    const tested = statesOf(runCondition(clause, states, state, { ...frame, stdin }));
    const inner = stdin === frame.stdin ? frame : { ...frame, stdin: undefined };
    states = runRound(body, tested.length > 0 ? tested : [state], inner);
  }
  // A loop that changes its folder or a variable does something else in its second round.
  const changed = states.filter((next) => next !== state && inputs.includes(frame.stdin));
  const later = changed.length > 0 ? runRound(body, changed, frame) : [];
  return eitherWay(...distinct([state, ...states, ...later]));
}

/** `while read` has one round for each line of its input. Any other loop is followed once. */
function inputsOfRounds({ commands }: CompoundList, { stdin }: Frame): (Stream | undefined)[] {
  const command = commands[0]?.command;
  const first = command?.type === "AndOr" ? command.commands[0] : command;
  const isRead = first?.type === "Command" && first.name?.value === "read";
  const lines = isRead && stdin !== undefined ? linesOf(stdin) : [];
  return lines.length > 0 ? lines.map((line) => ({ ...line, words: [line] })) : [stdin];
}

/** Runs a loop's body once, and returns the states in which the next round may begin. */
function runRound(body: CompoundList, states: States, frame: Frame): States {
  const breaks: ShellState[] = [];
  const outcome = runInEach(body, distinct(states), [], { ...frame, breaks });
  const next = distinct([...statesOf(outcome), ...breaks]);
  return next.length > 0 ? next : states;
}
