// Analyses one run of a program, and whatever that program runs in its turn.
import { type Effect, opaque } from "../effect.js";
import { reveals } from "../programs/actions.js";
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
import { deeper, type Frame, record } from "./frame.js";
import { checkWordCount } from "./limits.js";
import { outputOf } from "./output.js";
import { resolvePath, unanchored } from "./paths.js";
import { noteFiles } from "./saved.js";
import { followScriptFile, RUNS_DOWNLOAD } from "./script-files.js";
import { childState, initialState, type ShellState, withVariable } from "./state.js";
import { markUpload } from "./uploads.js";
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

type NestedAction = Extract<Action, { kind: "command" | "script" }>;

const POWERSHELL = /^(?:powershell|pwsh)$/;
const SETS_VARIABLES = /^(?:env|sudo|cross-env)$/;

export function invoke(written: readonly Value[], state: ShellState, frame: Frame): void {
  const words = prepare(written, state, frame);
  const program = programName(words[0]?.text ?? "");
  if (!isKnown({ text: program }) || words[0]?.isFoundBelow || GLOB_SYNTAX.test(program)) {
    reportUnknownProgram(words, state, frame);
    return;
  }
  const { stdin, analysis } = frame;
  const invocation = { words, stdin: stdin?.text, input: stdin && linesOf(stdin) };
  const behaviour = behaviourOf(invocation, analysis.context.programs);
  const effects = [...ownEffects(behaviour, words, frame), ...printedToken(program, words, frame)];
  record([{ verb: "execute" }, ...effects], state, frame, behaviour.words);
  if (!effects.some(({ verb }) => verb === "opaque")) {
    followScriptFile(program, words, state, frame);
  }
  const isDownload = effects.some(({ verb }) => verb === "send");
  noteFiles(program, effects, isDownload, state, frame);

  const nested = nestedActions(program, words, behaviour);
  if (nested.length === 0) {
    frame.stdout?.push(outputOf({ program, words: written, behaviour, isDownload }, state, frame));
    return;
  }
  const inner = SETS_VARIABLES.test(program) ? withAssignments(words, state, frame) : state;
  const holdsData = frame.holdsData || originOf([...words, stdin ?? {}]) === "data";
  for (const action of nested) {
    runNested(action, words, inner, deeper(frame, { holdsData }));
  }
}

function reportUnknownProgram(words: readonly Value[], state: ShellState, frame: Frame): void {
  const isDownload = words[0]?.origin === "download";
  const effect = isDownload
    ? RUNS_DOWNLOAD
    : opaque("runs a program that is named only at run time");
  record([{ verb: "execute" }, effect], state, frame, words);
  frame.stdout?.push(streamOf(UNKNOWN, "data"));
}

function prepare(words: readonly Value[], { folder }: ShellState, frame: Frame): Value[] {
  frame.analysis.budget.step();
  frame.analysis.budget.spend(frame.stdin?.text.length ?? 0);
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
  return actions.flatMap((action) => {
    if (action.kind === "sql") {
      return sqlEffects(action, frame);
    }
    return action.kind === "effect" ? markUpload(action.effect, words, frame) : [];
  });
}

/** Output that no other command takes goes back to the model. */
function printedToken(program: string, words: readonly Value[], { stdout }: Frame): Effect[] {
  const isPrinted = stdout === undefined && (program === "echo" || program === "printf");
  return isPrinted && words.some(({ issuer }) => issuer !== undefined)
    ? [reveals("a token from the environment")]
    : [];
}

function sqlEffects({ text, dialect }: Action & { kind: "sql" }, frame: Frame): Effect[] {
  if (text.replaceAll(UNKNOWN, "").trim() === "" && !isKnown({ text })) {
    return [opaque("runs SQL that is known only at run time")];
  }
  // An unknown part is nearly always a name or a value, and a name parses in both places.
  return frame.analysis.context.analyseSql(text.replaceAll(UNKNOWN, "unknown_value"), dialect);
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

function nestedActions(
  program: string,
  words: readonly Value[],
  { actions }: Behaviour,
): NestedAction[] {
  const nested = actions.filter((action) => action.kind === "command" || action.kind === "script");
  const text = POWERSHELL.test(program) ? encodedScript(words) : undefined;
  return text ? [...nested, { kind: "script", text, dialect: "powershell" }] : nested;
}

function runNested(
  action: NestedAction,
  parent: readonly Value[],
  state: ShellState,
  frame: Frame,
): void {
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
