// The commands that a POSIX shell carries out itself, because they change or use its state.
import { opaque } from "../../effect.js";
import { UNKNOWN } from "../../programs/invocation.js";
import { followVariable } from "../environment.js";
import { changeFolder, popFolder, previousFolder, pushFolder } from "../folders.js";
import { deeper, type Frame, record } from "../frame.js";
import { invoke } from "../invoke.js";
import { baseName } from "../paths.js";
import { savedContent } from "../saved.js";
import { RUNS_DOWNLOAD } from "../script-files.js";
import {
  eitherWay,
  NO_RETURN,
  type Outcome,
  type ShellState,
  success,
  withEntry,
  withVariable,
} from "../state.js";
import {
  ASSIGNMENT,
  isKnown,
  isPattern,
  join,
  linesOf,
  streamOf,
  UNKNOWN_VALUE,
  type Value,
} from "../values.js";

export interface BuiltinCall {
  /** The name comes first. */
  readonly words: readonly Value[];
  readonly args: readonly Value[];
  readonly state: ShellState;
  readonly frame: Frame;
  /** Analyses a script in the current shell. */
  readonly evaluate: (text: string, state: ShellState, frame: Frame) => Outcome;
}

type Builtin = (call: BuiltinCall) => Outcome;

const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    ":": ({ state }) => success(state),
    cd,
    pushd: ({ args, state, frame }) =>
      pushFolder(operandsOf(args)[0] ?? UNKNOWN_VALUE, state, frame),
    popd: ({ state }) => popFolder(state),
    exit: ({ state, frame }) => jump(frame.exits, state),
    return: ({ state, frame }) => jump(frame.returns ?? frame.exits, state),
    break: ({ state, frame }) => jump(frame.breaks, state),
    continue: ({ state, frame }) => jump(frame.breaks, state),
    export: declare,
    declare,
    typeset: declare,
    local: declare,
    readonly: declare,
    unset,
    set,
    shift,
    read,
    mapfile: readArray,
    readarray: readArray,
    getopts: ({ args, state }) =>
      eitherWay(withVariable(state, args[1]?.text ?? "", [UNKNOWN_VALUE])),
    eval: (call) => evaluateValue(join(call.args, " "), call),
    source,
    ".": source,
    alias,
    trap,
    exec: runOperands,
    builtin: runOperands,
    command: runOperands,
  }),
);

const READ_OPTION_WITH_VALUE = /^-[a-z]*[dnNptui]$/;
const DOTENV_FILE = /^\.env(?:rc|\..+)?$|\.env$/;

/** Runs a builtin or a program. Functions and aliases have been ruled out. */
export function runBuiltinOrProgram(call: Omit<BuiltinCall, "args">): Outcome {
  const { words, state, frame } = call;
  const [name, ...args] = words;
  if (name === undefined) {
    return success(state);
  }
  const builtin = BUILTINS.get(name.text);
  if (builtin !== undefined) {
    return builtin({ ...call, args });
  }
  invoke(words, state, frame);
  if (name.text === "printf" && args[0]?.text === "-v") {
    return success(withVariable(state, args[1]?.text ?? "", [UNKNOWN_VALUE]));
  }
  // What follows `$(mktemp -d || …)` or `$(pwd || …)` is another way to the same result.
  return /^(?:mktemp|pwd|true)$/.test(name.text) ? success(state) : eitherWay(state);
}

function operandsOf(args: readonly Value[]): readonly Value[] {
  const start = args.findIndex(({ text }) => !/^[-+]./.test(text));
  return start === -1 ? [] : args.slice(start);
}

function cd({ args, state, frame }: BuiltinCall): Outcome {
  const [target = { text: "~" }] = operandsOf(args);
  return target.text === "-" ? previousFolder(state) : changeFolder(target, state, frame);
}

function jump(destination: ShellState[] | undefined, state: ShellState): Outcome {
  destination?.push(state);
  return destination === undefined ? success(state) : NO_RETURN;
}

/** The walker has made the plain assignments, and passes on only their names. */
function declare({ words, args, state, frame }: BuiltinCall): Outcome {
  const isExport = words[0]?.text === "export" || args.some(({ text }) => /^-\w*x/.test(text));
  const isReference = args.some(({ text }) => /^-\w*n/.test(text));
  const operands = operandsOf(args);
  if (operands.length === 0) {
    invoke(words, state, frame);
  }
  let result = state;
  for (const operand of operands) {
    const [, name = operand.text, text] = ASSIGNMENT.exec(operand.text) ?? [];
    if (/^(?:local|declare|typeset)$/.test(words[0]?.text ?? "")) {
      frame.locals?.push(name);
    }
    if (text !== undefined) {
      followVariable(name, { ...operand, text }, state, frame);
    }
    const values = text === undefined ? result.variables.get(name)?.values : [{ ...operand, text }];
    if (values !== undefined) {
      result = withVariable(
        result,
        name,
        isReference ? [UNKNOWN_VALUE] : values,
        isExport || undefined,
      );
    }
  }
  return success(result);
}

function unset({ args, state }: BuiltinCall): Outcome {
  const names = operandsOf(args).map(({ text }) => text);
  const functions = new Map([...state.functions].filter(([name]) => !names.includes(name)));
  const cleared = names.reduce((result, name) => withVariable(result, name, [{ text: "" }]), state);
  return success({ ...cleared, functions });
}

function set({ words, args, state, frame }: BuiltinCall): Outcome {
  if (args.length === 0) {
    invoke(words, state, frame);
  }
  const end = args.findIndex(({ text }) => text === "--");
  const options = (end === -1 ? args : args.slice(0, end)).map(({ text }) => text);
  const flags = options.map((text, index) =>
    text === "errexit" ? `${options[index - 1]}e` : text,
  );
  const choice = flags.findLast((text) => /^[-+]/.test(text) && text.includes("e"));
  const result = { ...state, exitsOnError: choice?.startsWith("-") ?? state.exitsOnError };
  const hasParameters = end !== -1 || /^[^-+]/.test(options[0] ?? "");
  return success(hasParameters ? withVariable(result, "@", args.slice(end + 1)) : result);
}

function shift({ args, state }: BuiltinCall): Outcome {
  const values = state.variables.get("@")?.values;
  if (values === undefined || values.some((value) => isPattern(value) || !isKnown(value))) {
    return eitherWay(state);
  }
  return eitherWay(withVariable(state, "@", values.slice(Number(args[0]?.text ?? 1))));
}

function read({ args, state, frame }: BuiltinCall): Outcome {
  const isName = ({ text }: Value, index: number): boolean =>
    /^\w+$/.test(text) && !READ_OPTION_WITH_VALUE.test(args[index - 1]?.text ?? "");
  const names = args.filter(isName).map(({ text }) => text);
  const [line] = frame.stdin === undefined ? [] : linesOf(frame.stdin);
  const isWhole = names.length <= 1 && !args.some(({ text }) => /^-\w*a/.test(text));
  const value = isWhole && line !== undefined ? line : { text: UNKNOWN, origin: line?.origin };
  const targets = names.length === 0 ? ["REPLY"] : names;
  return eitherWay(targets.reduce((result, name) => withVariable(result, name, [value]), state));
}

function readArray({ args, state, frame }: BuiltinCall): Outcome {
  const last = args.at(-1)?.text ?? "";
  const lines = frame.stdin === undefined ? [UNKNOWN_VALUE] : linesOf(frame.stdin);
  return success(withVariable(state, /^\w+$/.test(last) ? last : "MAPFILE", lines));
}

function evaluateValue({ text, origin }: Value, call: BuiltinCall): Outcome {
  const { words, state, frame, evaluate } = call;
  if (origin === "setup" && text.trim() === UNKNOWN) {
    return eitherWay(state);
  }
  if (origin === "download") {
    record([RUNS_DOWNLOAD], state, frame, words);
    return eitherWay(state);
  }
  if (origin === "data" || text.trim() === UNKNOWN) {
    record([opaque("runs shell code that is known only at run time")], state, frame, words);
  }
  return text.trim() === UNKNOWN
    ? eitherWay(state)
    : evaluate(text, state, deeper(frame, { isNested: true }));
}

function source(call: BuiltinCall): Outcome {
  const { words, args, state, frame } = call;
  const [file] = args;
  if (file === undefined) {
    return eitherWay(state);
  }
  record([{ verb: "execute" }], state, frame, words);
  const isStdin = /^\/dev\/(?:stdin|fd\/0)$/.test(file.text);
  const content = isStdin ? frame.stdin : savedContent(file, state, frame);
  if (content !== undefined) {
    return evaluateValue(content, call);
  }
  if (!isKnown({ text: baseName(file.text) })) {
    record([opaque("runs a script that is named only at run time")], state, frame, words);
  } else if (!DOTENV_FILE.test(baseName(file.text))) {
    // A dotenv file is left out: sourcing it sets variables, and shows none of them.
    record([{ verb: "read", path: file.text, isGlob: file.isGlob }], state, frame, words);
  }
  return eitherWay(state);
}

/** An alias is analysed where it is defined too, since the shell may outlive this command line. */
function alias({ args, state, frame, evaluate }: BuiltinCall): Outcome {
  let { aliases } = state;
  for (const { text } of args) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name !== undefined && value !== undefined) {
      aliases = withEntry(aliases, name, value);
      evaluate(value, state, deeper(frame, { stdout: undefined, exits: [], isNested: true }));
    }
  }
  return success({ ...state, aliases });
}

function trap({ args, state }: BuiltinCall): Outcome {
  const [action, signal] = operandsOf(args);
  const isSet = action !== undefined && signal !== undefined && action.text !== "-";
  return success(isSet ? { ...state, traps: [...state.traps, action.text] } : state);
}

/** `exec`, `command` and `builtin` run their operands. `command -v` only looks a name up. */
function runOperands(call: BuiltinCall): Outcome {
  const { words, args, state, frame } = call;
  const operands = operandsOf(args[0]?.text === "-a" ? args.slice(2) : args);
  if (words[0]?.text === "command" && /^-p?[vV]/.test(args[0]?.text ?? "")) {
    frame.stdout?.push(streamOf(`/usr/bin/${baseName(operands[0]?.text ?? "")}`));
    return eitherWay(state);
  }
  return runBuiltinOrProgram({ ...call, words: operands, frame: deeper(frame) });
}
