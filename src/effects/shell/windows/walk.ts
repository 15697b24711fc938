// Walks a script of PowerShell or cmd. Every block is taken to run once.
import type { Effect } from "../../effect.js";
import { followVariable } from "../environment.js";
import { deeper, type Frame, record } from "../frame.js";
import { checkWordCount } from "../limits.js";
import {
  combine,
  eitherWay,
  type Outcome,
  type ShellState,
  statesOf,
  success,
  withVariable,
} from "../state.js";
import { reportUnparsed } from "../unparsed.js";
import { concatenate, join, originOf, type Stream, UNKNOWN_VALUE, type Value } from "../values.js";
import { onPaths } from "./commands.js";
import { capture, expandItem, type Scope } from "./expand.js";
import { invokeWindows } from "./invoke.js";
import type { Argument } from "./parameters.js";
import { parseWindows } from "./parse.js";
import { bareWord, type Command, type Item, type Script, type WindowsDialect } from "./syntax.js";

interface Step extends Scope {
  readonly dialect: WindowsDialect;
}

const KEYWORD =
  /^(?:if|elseif|else|for|foreach|while|do|until|switch|try|catch|finally|function|param|return|throw|exit)$/;

export function runWindows(
  text: string,
  dialect: WindowsDialect,
  state: ShellState,
  frame: Frame,
): void {
  frame.analysis.budget.spend(text.length);
  const script = parseWindows(text, dialect);
  if (script === undefined) {
    reportUnparsed(text, state, frame);
  } else {
    runScript(script, dialect, state, frame);
  }
}

function runScript(script: Script, dialect: WindowsDialect, start: ShellState, frame: Frame): void {
  const run: Scope["run"] = (nested, state, inner) => runScript(nested, dialect, state, inner);
  let outcome = success(start);
  for (const pipeline of pipelinesOf(script)) {
    const isConditional = pipeline[0]?.operator === "&&" && outcome.succeeded.length > 0;
    const states = isConditional ? outcome.succeeded : statesOf(outcome);
    const skipped: Outcome = { succeeded: [], failed: isConditional ? outcome.failed : [] };
    outcome = combine([
      ...states.map((state) => runPipeline(pipeline, { state, frame, run, dialect })),
      skipped,
    ]);
  }
}

function pipelinesOf(script: Script): Command[][] {
  const pipelines: Command[][] = [];
  for (const command of script) {
    const current = command.operator === "|" ? pipelines.at(-1) : undefined;
    if (current === undefined) {
      pipelines.push([command]);
    } else {
      current.push(command);
    }
  }
  return pipelines;
}

function runPipeline(pipeline: readonly Command[], step: Step): Outcome {
  const assigned = step.dialect === "powershell" ? runAssignment(pipeline, step) : undefined;
  if (assigned !== undefined) {
    return assigned;
  }
  let { stdin } = step.frame;
  let outcome = success(step.state);
  for (const [index, { items }] of pipeline.entries()) {
    const piped: Stream[] = [];
    const stdout = index === pipeline.length - 1 ? step.frame.stdout : piped;
    const state =
      index === 0 || stdin === undefined ? step.state : withVariable(step.state, "_", stdin.words);
    outcome = runCommand(items, { ...step, state, frame: { ...step.frame, stdin, stdout } });
    stdin = concatenate(piped);
  }
  return pipeline.length === 1 ? outcome : eitherWay(step.state);
}

/** Follows `$name = pipeline`, with or without the spaces. Returns nothing for anything else. */
function runAssignment([first, ...rest]: readonly Command[], step: Step): Outcome | undefined {
  const [head, next, ...others] = first?.items ?? [];
  const [target, ...attached] = head?.parts ?? [];
  const [sign, ...start] = attached.length > 0 ? attached : (next?.parts ?? []);
  if (target?.kind !== "variable" || sign?.kind !== "text" || sign.text !== "=" || sign.isQuoted) {
    return undefined;
  }
  const following = attached.length > 0 && next !== undefined ? [next, ...others] : others;
  const items = start.length > 0 ? [{ parts: start }, ...following] : following;
  return assign(target.name, capture([{ operator: ";", items }, ...rest], step).words, step);
}

function assign(name: string, values: readonly Value[], { state, frame }: Step): Outcome {
  followVariable(name, join(values, " "), state, frame);
  return success(withVariable(state, name, values, true));
}

function runCommand(written: readonly Item[], outer: Step): Outcome {
  outer.frame.analysis.budget.step();
  const effects = written.flatMap((item) => redirectionEffects(item, outer));
  record(effects, outer.state, outer.frame);
  const items = written.filter(({ redirection }) => redirection === undefined);
  return outer.dialect === "cmd" ? runCmdCommand(items, outer) : runPowerShellCommand(items, outer);
}

function redirectionEffects(item: Item, step: Step): Effect[] {
  const { redirection } = item;
  if (redirection === undefined) {
    return [];
  }
  const paths = expandItem(item, step);
  if (redirection === "<") {
    return onPaths("read", paths);
  }
  return redirection.endsWith(">>") ? onPaths("write", paths) : onPaths("write", paths, "replace");
}

function runPowerShellCommand(items: readonly Item[], step: Step): Outcome {
  const [first] = items[0]?.parts ?? [];
  const word = first?.kind === "text" && !first.isQuoted ? first.text.toLowerCase() : undefined;
  const isCall = /^[&.]$/.test(bareWord(items[0]) ?? "");
  if (word !== undefined && KEYWORD.test(word)) {
    return runKeyword(items, step);
  }
  if (isCall && items[1]?.parts[0]?.kind !== "block") {
    return invokeWindows(argumentsOf(items.slice(1), step), step.dialect, step.state, step.frame);
  }
  if (word !== undefined && !isCall && !/^(?:[[!-]|\d[\d.]*$)/.test(word)) {
    return invokeWindows(argumentsOf(items, step), step.dialect, step.state, step.frame);
  }
  const args = argumentsOf(items, step);
  const words = valueOfExpression(args);
  step.frame.stdout?.push({ ...join(words, "\n"), words });
  return eitherWay(step.state);
}

/** Knows single values, lists, and strings that are joined with `+`. */
function valueOfExpression(args: readonly Argument[]): Argument {
  const [only] = args;
  if (only !== undefined && args.length === 1) {
    return only;
  }
  const isSum = args.every((argument, index) => index % 2 === 0 || argument[0]?.text === "+");
  const terms = args.filter((_, index) => index % 2 === 0).flat();
  return [isSum ? join(terms, "") : { ...UNKNOWN_VALUE, origin: originOf(args.flat()) }];
}

/** Runs the conditions and blocks of a statement such as `if`, and binds the variable of `foreach`. */
function runKeyword(items: readonly Item[], step: Step): Outcome {
  let { state } = step;
  for (const [index, item] of items.entries()) {
    const isAfterBlock = items[index - 1]?.parts.at(-1)?.kind === "block";
    if (isAfterBlock || /^(?:return|throw)$/.test(bareWord(items[index - 1]) ?? "")) {
      return runPowerShellCommand(items.slice(index), { ...step, frame: deeper(step.frame) });
    }
    for (const part of item.parts) {
      if (part.kind === "group" || part.kind === "block") {
        state = runClause(part.script, { ...step, state });
      }
    }
  }
  return eitherWay(step.state);
}

function runClause(script: Script, step: Step): ShellState {
  const [first, ...rest] = script;
  const [target, keyword, ...items] = first?.items ?? [];
  const variable = target?.parts[0];
  if (variable?.kind !== "variable" || bareWord(keyword) !== "in") {
    capture(script, step);
    return step.state;
  }
  return withVariable(
    step.state,
    variable.name,
    capture([{ operator: ";", items }, ...rest], step).words,
  );
}

function runCmdCommand(items: readonly Item[], step: Step): Outcome {
  const words = items.map((item) => bareWord(item)?.replace(/^@/, ""));
  const inner = { ...step, frame: deeper(step.frame) };
  if (items[0]?.parts[0]?.kind === "block") {
    argumentsOf(items.slice(0, 1), step);
    return runCmdCommand(items.slice(words[1] === "else" ? 2 : 1), inner);
  }
  switch (words[0]) {
    case "if":
      runCmdCommand(items.slice(conditionLength(words)), inner);
      return eitherWay(step.state);
    case "for":
      return runCmdLoop(items, words, inner);
    case "set": {
      const line = join(argumentsOf(items.slice(1), step).flat(), " ");
      const [, name, text] = /^(\w+)=(.*)$/s.exec(line.text) ?? [];
      return name && text !== undefined
        ? assign(name.toUpperCase(), [{ text }], step)
        : success(step.state);
    }
    default: {
      const args = argumentsOf(items, step);
      return invokeWindows(withNameApart(args), "cmd", step.state, step.frame);
    }
  }
}

/** cmd also takes `@del x` and `rd/s/q x`. */
function withNameApart(args: readonly Argument[]): readonly Argument[] {
  const name = args[0]?.[0]?.text ?? "";
  const [, command, switches] = /^@?([a-z]+)((?:\/[a-z])*)$/i.exec(name) ?? [];
  if (command === undefined) {
    return args;
  }
  return [[{ text: command }], ...(switches ? [[{ text: switches }]] : []), ...args.slice(1)];
}

/** How many items `if [/i] [not] condition` has. */
function conditionLength(words: readonly (string | undefined)[]): number {
  const start = words.findIndex((word, index) => index > 0 && word !== "/i" && word !== "not");
  if (start === -1) {
    return words.length;
  }
  if (/^(?:exist|defined|errorlevel)$/.test(words[start] ?? "")) {
    return start + 2;
  }
  return start + (/^(?:==|equ|neq|lss|leq|gtr|geq)$/.test(words[start + 1] ?? "") ? 3 : 1);
}

/** Follows `for [/d] [/r folder] %x in (names) do command`. With `/f`, the items are unknown. */
function runCmdLoop(
  items: readonly Item[],
  words: readonly (string | undefined)[],
  step: Step,
): Outcome {
  const position = words.indexOf("in");
  const variable = items[position - 1]?.parts[0];
  const set = items[position + 1]?.parts[0];
  if (variable?.kind !== "variable" || set?.kind !== "block") {
    return eitherWay(step.state);
  }
  const names = set.script.flatMap((command) => argumentsOf(command.items, step).flat());
  const root = words.includes("/r") ? items[words.indexOf("/r") + 1] : undefined;
  const [folder = { text: "." }] =
    root === undefined || root === items[position - 1] ? [] : expandItem(root, step);
  const found = names.map(({ text }) => ({
    text: root === undefined ? text : `${folder.text}/**/${text}`,
  }));
  const state = withVariable(
    step.state,
    variable.name,
    words.includes("/f") ? [UNKNOWN_VALUE] : found,
  );
  runCmdCommand(items.slice(position + 3), { ...step, state });
  return eitherWay(step.state);
}

function argumentsOf(items: readonly Item[], step: Step): Argument[] {
  const args: Value[][] = [];
  for (const item of items) {
    const list = item.isListed ? args.at(-1) : undefined;
    if (list === undefined) {
      args.push([...expandItem(item, step)]);
    } else {
      list.push(...expandItem(item, step));
    }
    checkWordCount(Math.max(args.length, list?.length ?? 0));
  }
  return args;
}
