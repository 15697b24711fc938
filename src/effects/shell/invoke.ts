// Analyses one run of a program, and whatever that program runs in its turn.
import { type Effect, hasTrait, opaque } from "../effect.js";
import { behaviourOf } from "../programs/behaviour.js";
import { programName } from "../programs/catalogue.js";
import {
  type Action,
  type Behaviour,
  type Invocation,
  type Placement,
  UNKNOWN,
} from "../programs/invocation.js";
import { followVariable } from "./environment.js";
import { withTrait } from "./finish.js";
import { deeper, type Frame, record } from "./frame.js";
import { checkWordCount } from "./limits.js";
import { outputOf } from "./output.js";
import { resolvePath, unanchored } from "./paths.js";
import { noteFiles, savedContent } from "./saved.js";
import { childState, initialState, type ShellState, withVariable } from "./state.js";
import {
  ASSIGNMENT,
  GLOB_SYNTAX,
  isKnown,
  linesOf,
  originOf,
  type Stream,
  streamOf,
  type Value,
} from "./values.js";
import { encodedScript } from "./windows/encoded.js";

const SHELL = /^(?:ba|z|da|k|a)?sh$/;
const INTERPRETER = /^(?:python[\d.]*|node|deno|bun|ruby|perl|php|lua|fish|pwsh|powershell)$/;
const POWERSHELL = /^(?:powershell|pwsh)$/;
const SETS_VARIABLES = /^(?:env|sudo|cross-env)$/;

/** A send that has one of these traits carries its command's arguments along. */
const CARRYING_TRAITS = ["payload", "query", "message"] as const;

export const RUNS_DOWNLOAD = opaque("runs code that it downloads");

export function invoke(written: readonly Value[], state: ShellState, frame: Frame): void {
  const words = prepare(written, state, frame);
  const program = programName(words[0]?.text ?? "");
  if (!isKnown({ text: program }) || words[0]?.isFoundBelow || GLOB_SYNTAX.test(program)) {
    const isDownload = words[0]?.origin === "download";
    const effect = isDownload
      ? RUNS_DOWNLOAD
      : opaque("runs a program that is named only at run time");
    record([{ verb: "execute" }, effect], state, frame, words);
    frame.stdout?.push(streamOf(UNKNOWN, "data"));
    return;
  }
  const { stdin } = frame;
  frame.analysis.budget.spend(stdin?.text.length ?? 0);
  const behaviour = behaviourOf(
    { words, stdin: stdin?.text, input: stdin && linesOf(stdin) },
    frame.analysis.context.programs,
  );
  const effects = ownEffects(behaviour, words, frame);
  record([{ verb: "execute" }, ...effects], state, frame, behaviour.words);
  const isOpaque = effects.some(({ verb }) => verb === "opaque");
  if (!isOpaque) {
    followCode(program, words, state, frame);
  }
  const decoded = POWERSHELL.test(program) ? encodedScript(words) : undefined;
  if (decoded) {
    frame.analysis.runShell(decoded, "powershell", state, deeper(frame, { isNested: true }));
  }

  const isDownload = effects.some(({ verb }) => verb === "send");
  noteFiles(program, effects, isDownload, state, frame);
  const nested = behaviour.actions.filter(({ kind }) => kind === "command" || kind === "script");
  if (nested.length > 0) {
    const inner = SETS_VARIABLES.test(program) ? withAssignments(words, state, frame) : state;
    const holdsData = frame.holdsData || originOf([...words, stdin ?? {}]) === "data";
    for (const action of nested) {
      runNested(action, words, inner, deeper(frame, { holdsData }));
    }
  } else {
    frame.stdout?.push(outputOf({ program, words: written, behaviour, isDownload }, state, frame));
  }
}

function prepare(words: readonly Value[], { folder }: ShellState, frame: Frame): Value[] {
  frame.analysis.budget.step();
  checkWordCount(words.length);
  return words.map((word, index) => {
    frame.analysis.budget.spend(word.text.length + 1);
    const text = unanchored(word.text, folder);
    const known = index === 0 ? withoutUnknownFolder(text) : text;
    return known === word.text ? word : { ...word, text: known };
  });
}

/** `$VENV/bin/python` is python, wherever it is. */
function withoutUnknownFolder(program: string): string {
  const unknown = program.lastIndexOf(UNKNOWN);
  const slash = unknown === -1 ? -1 : program.indexOf("/", unknown);
  return slash === -1 ? program : `.${program.slice(slash)}`;
}

function ownEffects({ actions }: Behaviour, words: readonly Value[], frame: Frame): Effect[] {
  const isPiped = frame.stdin?.origin === "data";
  const data = words.filter(
    (word) => word.origin === "data" || (frame.holdsData === true && !isKnown(word)),
  );
  return actions.flatMap((action) => {
    if (action.kind === "sql") {
      return sqlEffects(action, frame);
    }
    if (action.kind !== "effect") {
      return [];
    }
    const { effect } = action;
    const isUpload = effect.verb === "send" && (isPiped || carriesAny(effect, data));
    return isUpload ? withTrait(effect, "upload") : effect;
  });
}

/** Whether a send takes any of these words along, in its address, a header or its body. */
function carriesAny(send: Effect, words: readonly Value[]): boolean {
  const { address = "" } = send;
  // In `xargs curl < urls`, the data is where the request goes, and not something that it carries.
  if (words.length <= (address === UNKNOWN ? 1 : 0)) {
    return false;
  }
  const isInAddress = address.includes(UNKNOWN) && !address.startsWith(UNKNOWN);
  const isInHeader = /^https?:/.test(address);
  return isInAddress || isInHeader || CARRYING_TRAITS.some((trait) => hasTrait(send, trait));
}

function sqlEffects({ text, dialect }: Action & { kind: "sql" }, frame: Frame): Effect[] {
  if (text.replaceAll(UNKNOWN, "").trim() === "" && !isKnown({ text })) {
    return [opaque("runs SQL that is known only at run time")];
  }
  // An unknown part is nearly always a name or a value, and a name parses in both places.
  return frame.analysis.context.analyseSql(text.replaceAll(UNKNOWN, "unknown_value"), dialect);
}

/** Follows a script that the same command line has downloaded, or has written to a file. */
function followCode(
  program: string,
  words: readonly Value[],
  state: ShellState,
  frame: Frame,
): void {
  const isShell = SHELL.test(program);
  const isInterpreter = isShell || INTERPRETER.test(program);
  if (!isInterpreter && !words[0]?.text.includes("/")) {
    return;
  }
  const position = isInterpreter ? words.findIndex(isScriptOperand) : 0;
  const content = savedContent(words[position], state, frame);
  if (content?.origin === "download") {
    record([RUNS_DOWNLOAD], state, frame, words);
  } else if (
    content !== undefined &&
    (isShell || (position === 0 && isShellScript(content.text)))
  ) {
    const child = withVariable(childState(state), "@", words.slice(position + 1));
    frame.analysis.runShell(content.text, "posix", child, deeper(frame, { isNested: true }));
  }
}

function isScriptOperand({ text }: Value, index: number): boolean {
  return index > 0 && !text.startsWith("-") && text !== "run";
}

/** Whether a file that is run by its own name is read by a shell. */
function isShellScript(text: string): boolean {
  return !text.startsWith("#!") || /^#!.*\b(?:ba|z|da)?sh\b/.test(text);
}

/** The state with the variables that `env A=1 B=2 program` sets. */
function withAssignments(words: readonly Value[], state: ShellState, frame: Frame): ShellState {
  let result = state;
  for (const word of words.slice(1)) {
    const [, name, text] = ASSIGNMENT.exec(word.text) ?? [];
    if (name !== undefined && text !== undefined) {
      followVariable(name, { ...word, text }, state, frame);
      result = withVariable(result, name, [{ ...word, text }], true);
    } else if (result !== state) {
      break;
    }
  }
  return result;
}

function runNested(
  action: Action,
  parent: readonly Value[],
  state: ShellState,
  frame: Frame,
): void {
  if (action.kind !== "command" && action.kind !== "script") {
    return;
  }
  const placed = place(action, state);
  const remote = action.remote ?? frame.remote;
  if (action.kind === "command") {
    if (action.words.length > 0) {
      invoke(action.words, placed, {
        ...frame,
        remote,
        stdin: passedOn(action, frame.stdin),
      });
    }
    return;
  }
  const isFromStdin = action.text === frame.stdin?.text;
  const source = isFromStdin ? frame.stdin : parent.find(({ text }) => text === action.text);
  if (source?.origin === "download" && (isFromStdin || action.text.startsWith(UNKNOWN))) {
    record([RUNS_DOWNLOAD], state, frame, parent);
    return;
  }
  const stdin = isFromStdin ? undefined : frame.stdin;
  const nested = { ...frame, remote, stdin, isNested: true };
  frame.analysis.runShell(action.text, action.dialect, childState(placed), nested);
}

function place({ cwd, remote }: Placement, state: ShellState): ShellState {
  if (remote !== undefined) {
    return initialState(resolvePath(".", cwd ?? "."));
  }
  return cwd === undefined ? state : { ...state, folder: resolvePath(state.folder, cwd) };
}

/** Keeps what is known of standard input when a program hands it on unchanged. */
function passedOn(
  { stdin: text, input }: Invocation,
  stdin: Stream | undefined,
): Stream | undefined {
  if (text === undefined) {
    return undefined;
  }
  return text === stdin?.text ? stdin : { text, words: input ?? [{ text }] };
}
