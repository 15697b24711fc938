// Expands an item of PowerShell or cmd into the values that it stands for.
import { UNKNOWN } from "../../programs/invocation.js";
import { usualValue } from "../environment.js";
import { deeper, type Frame } from "../frame.js";
import { checkWordCount } from "../limits.js";
import { anchored, withForwardSlashes } from "../paths.js";
import type { ShellState } from "../state.js";
import { concatenate, join, originOf, type Stream, UNKNOWN_VALUE, type Value } from "../values.js";
import { apply } from "./invoke.js";
import { methodBehaviour } from "./methods.js";
import type { Item, Part, Script } from "./syntax.js";

export interface Scope {
  readonly state: ShellState;
  readonly frame: Frame;
  /** Analyses a nested script. The state that it leaves is lost. */
  readonly run: (script: Script, state: ShellState, frame: Frame) => void;
}

const USUAL_VALUES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    APPDATA: "~/AppData/Roaming",
    LOCALAPPDATA: "~/AppData/Local",
    HOMEDRIVE: "",
    HOMEPATH: "~",
    PROFILE: "~/Documents/PowerShell/Microsoft.PowerShell_profile.ps1",
    SYSTEMDRIVE: "C:",
    SYSTEMROOT: "C:/Windows",
    WINDIR: "C:/Windows",
    PROGRAMDATA: "C:/ProgramData",
    PROGRAMFILES: "C:/Program Files",
    COMSPEC: "cmd",
    PSSCRIPTROOT: ".",
    NULL: "nul",
    TRUE: "True",
    FALSE: "False",
  }),
);

const BACKSLASH_PATH = /^(?:[\w.~*:/\0-]*|[\w .-]+[\w])\\/;
const MEMBER = /(?:\.|::)(\w{1,64})$/;
/** These members give an object's path or text, which is what its value stands for here. */
const SAME_VALUE = /^(?:\.(?:FullName|Name|Path|PSPath|Content|Trim|ToString))+$/i;

export function expandItem({ parts }: Item, scope: Scope): readonly Value[] {
  let pieces: (readonly Value[])[] = [];
  for (const [index, part] of parts.entries()) {
    const before = parts[index - 1];
    const member = memberName(before);
    if (part.kind === "group" && member !== undefined) {
      pieces = [callMethod(member, pieces.flat(), part.script, scope)];
    } else if (
      part.kind === "text" &&
      !part.isQuoted &&
      part.text.startsWith(".") &&
      before?.kind !== "text" &&
      before
    ) {
      pieces =
        SAME_VALUE.test(part.text) || parts[index + 1]?.kind === "group"
          ? pieces
          : [[unknownFrom(pieces.flat())]];
    } else {
      pieces.push(valuesOf(part, scope));
    }
  }
  const [only = []] = pieces;
  const values = pieces.length === 1 ? only : [join(pieces.flat(), "")];
  checkWordCount(values.length);
  return values.map((value) => {
    scope.frame.analysis.budget.spend(value.text.length + 1);
    return BACKSLASH_PATH.test(value.text)
      ? { ...value, text: withForwardSlashes(value.text) }
      : value;
  });
}

function memberName(part: Part | undefined): string | undefined {
  return part?.kind === "text" && !part.isQuoted
    ? MEMBER.exec(part.text.slice(-66))?.[1]
    : undefined;
}

function unknownFrom(values: readonly Value[]): Value {
  return { text: UNKNOWN, origin: originOf(values) };
}

function callMethod(
  name: string,
  object: readonly Value[],
  script: Script,
  scope: Scope,
): readonly Value[] {
  if (SAME_VALUE.test(`.${name}`)) {
    return object;
  }
  const args = capture(script, scope).words;
  const behaviour = methodBehaviour(name, object[0] ?? UNKNOWN_VALUE, args);
  return apply(
    behaviour,
    [{ text: name, origin: originOf(object) }, ...args],
    scope.state,
    scope.frame,
  ).words;
}

function valuesOf(part: Part, scope: Scope): readonly Value[] {
  switch (part.kind) {
    case "text":
      return [{ text: part.text, isGlob: !part.isQuoted && /[*?]/.test(part.text) }];
    case "variable":
      return lookUp(part.name, scope);
    case "group":
      return capture(part.script, scope).words;
    case "block":
      return [unknownFrom(capture(part.script, scope).words)];
    case "table": {
      const inner = { ...scope, frame: deeper(scope.frame) };
      const items = part.script.flatMap((entry) => entry.items);
      return [unknownFrom(items.flatMap((item) => expandItem(item, inner)))];
    }
  }
}

function lookUp(name: string, { state, frame }: Scope): readonly Value[] {
  const values = state.variables.get(name === "PSITEM" ? "_" : name)?.values;
  if (values !== undefined) {
    frame.analysis.budget.spend(values.reduce((sum, { text }) => sum + text.length, 0));
    return values;
  }
  const text = name === "PWD" || name === "CD" ? anchored(state.folder) : USUAL_VALUES.get(name);
  return [{ text: text ?? usualValue(name) ?? UNKNOWN }];
}

export function capture(script: Script, { state, frame, run }: Scope): Stream {
  const stdout: Stream[] = [];
  run(script, state, deeper(frame, { stdin: undefined, stdout }));
  return concatenate(stdout);
}
