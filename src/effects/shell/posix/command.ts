// Analyses a simple command: its assignments, its words and its redirections.
import type {
  Assignment,
  Command,
  CommandNode,
  CompoundList,
  Function as FunctionNode,
} from "unbash";
import { opaque } from "../../effect.js";
import { followVariable } from "../environment.js";
import { deeper, type Frame, record } from "../frame.js";
import { checkWordCount } from "../limits.js";
import {
  combine,
  eitherWay,
  type Outcome,
  type ShellState,
  success,
  withVariable,
} from "../state.js";
import { isKnown, join, UNKNOWN_VALUE, type Value } from "../values.js";
import { type BuiltinCall, runBuiltinOrProgram } from "./builtins.js";
import { Expander, type SubshellRunner } from "./expand.js";
import { lookUp } from "./parameters.js";
import { withRedirections } from "./redirections.js";

const DECLARES = /^(?:export|declare|typeset|local|readonly)$/;

/** The parts of the walker that a simple command leads back to. */
export interface Walker {
  readonly runNode: (node: CommandNode | CompoundList, state: ShellState, frame: Frame) => Outcome;
  readonly runSubshell: SubshellRunner;
  readonly evaluate: BuiltinCall["evaluate"];
}

export function runCommand(
  node: Command,
  state: ShellState,
  frame: Frame,
  walker: Walker,
): Outcome {
  const expander = new Expander(state, frame, walker.runSubshell);
  const words = wordsOf(node, expander, frame);
  const before = expander.state;
  const assignments = node.prefix.filter((item) => item.type === "Assignment");
  for (const assignment of assignments) {
    assign(assignment, expander, frame, words.length > 0);
  }
  const outcome = withRedirections(node.redirects, expander, frame, (redirected) => {
    // `$(< file)` prints the file.
    if (words.length === 0 && redirected.stdin !== frame.stdin && redirected.stdin !== undefined) {
      redirected.stdout?.push(redirected.stdin);
    }
    return dispatch(words, expander.state, redirected, walker);
  });
  if (words.length === 0) {
    const isCertain = assignments.every(({ name }) => lookUp(name, expander.state)?.every(isKnown));
    return isCertain ? success(expander.state) : eitherWay(expander.state);
  }
  const names = assignments.map(({ name }) => name);
  return names.length === 0 ? outcome : restore(outcome, names, before);
}

function wordsOf({ name, args }: Command, expander: Expander, frame: Frame): Value[] {
  const words = name === undefined ? [] : expander.programFields(name);
  for (const arg of args) {
    if (arg.type !== "Assignment") {
      words.push(...expander.fields(arg));
    } else if (DECLARES.test(words[0]?.text ?? "")) {
      assign(arg, expander, frame, false);
      words.push({ text: arg.name });
    } else {
      words.push(join([{ text: `${arg.name}=` }, join(assignedValues(arg, expander), " ")], ""));
    }
    checkWordCount(words.length);
  }
  return words;
}

function assign(
  assignment: Assignment,
  expander: Expander,
  frame: Frame,
  isExported: boolean,
): void {
  frame.analysis.budget.step();
  const values = assignedValues(assignment, expander);
  checkWordCount(values.length);
  followVariable(assignment.name, join(values, " "), expander.state, frame);
  expander.state = withVariable(expander.state, assignment.name, values, isExported || undefined);
}

function assignedValues({ name, value, append, index }: Assignment, expander: Expander): Value[] {
  if (value.type === "ArrayValue") {
    const elements = value.elements.flatMap((element) => expander.fields(element));
    return append ? [...(lookUp(name, expander.state) ?? []), ...elements] : elements;
  }
  const added = expander.value(value);
  const current = lookUp(name, expander.state);
  if (index !== undefined) {
    const position = Number(expander.value(index).text);
    const isPlaced =
      Number.isInteger(position) && position >= 0 && position <= (current?.length ?? 0);
    return isPlaced ? (current ?? []).toSpliced(position, 1, added) : [UNKNOWN_VALUE];
  }
  return append ? [join([current?.[0] ?? UNKNOWN_VALUE, added], "")] : [added];
}

/** Gives variables the values that they had before a command which set them only for itself. */
function restore(outcome: Outcome, names: readonly string[], before: ShellState): Outcome {
  function restored(state: ShellState): ShellState {
    const variables = new Map(state.variables);
    for (const name of names) {
      const variable = before.variables.get(name);
      if (variable === undefined) {
        variables.delete(name);
      } else {
        variables.set(name, variable);
      }
    }
    return { ...state, variables };
  }
  return { succeeded: outcome.succeeded.map(restored), failed: outcome.failed.map(restored) };
}

function dispatch(
  words: readonly Value[],
  state: ShellState,
  frame: Frame,
  walker: Walker,
): Outcome {
  const name = words[0]?.text ?? "";
  const alias = state.aliases.get(name);
  const definition = state.functions.get(name);
  if (alias !== undefined) {
    // A shell that is not interactive ignores aliases, so the command is also judged as written.
    const aliases = new Map([...state.aliases].filter(([other]) => other !== name));
    const inner = withVariable({ ...state, aliases }, "@", words.slice(1));
    walker.evaluate(`${alias} "$@"`, inner, deeper(frame, { exits: [], isNested: true }));
  }
  if (definition !== undefined) {
    return callFunction(definition, words.slice(1), state, frame, walker);
  }
  return runBuiltinOrProgram({ words, state, frame, evaluate: walker.evaluate });
}

export function callFunction(
  definition: FunctionNode,
  args: readonly Value[],
  state: ShellState,
  frame: Frame,
  walker: Walker,
): Outcome {
  const name = definition.name.value;
  const { calls = [] } = frame;
  if (calls.includes(name)) {
    if (frame.isForked) {
      record([opaque("starts copies of itself without end")], state, frame);
    }
    return eitherWay(state);
  }
  frame.analysis.calledFunctions.add(definition);
  const returns: ShellState[] = [];
  const locals = ["@"];
  const isForked = calls.length > 0 && frame.isForked;
  const inner = deeper(frame, { calls: [...calls, name], returns, locals, isForked });
  const outcome = walker.runNode(definition.body, withVariable(state, "@", args), inner);
  return restore(combine([outcome, eitherWay(...returns)]), locals, state);
}
