// Looks up variables, and applies the operators of `${name…}` that edit a value.
import type { ParameterOperation, Word as WordNode } from "unbash";
import { UNKNOWN } from "../../programs/invocation.js";
import { credentialIn } from "../credentials.js";
import { usualValue } from "../environment.js";
import { anchored } from "../paths.js";
import type { ShellState } from "../state.js";
import { isKnown, type Value } from "../values.js";

/** Longer values and patterns are not edited, since matching them could take long. */
const LONGEST_EDITED = 1024;

/** Returns nothing for a variable of which nothing is known, not even that it is set. */
export function lookUp(name: string, state: ShellState): readonly Value[] | undefined {
  if (/^[1-9]\d*$/.test(name)) {
    return elementOf(state.variables.get("@")?.values, Number(name) - 1);
  }
  const values = state.variables.get(name === "*" ? "@" : name)?.values;
  if (values !== undefined) {
    return values;
  }
  const text = builtInValue(name, state);
  const value = text === undefined ? credentialIn(name) : { text };
  return value && [value];
}

export function elementOf(
  values: readonly Value[] | undefined,
  index: number,
): Value[] | undefined {
  // A pattern or an unknown value may stand for many elements, so the later ones can't be counted.
  const open = values?.slice(0, index + 1).find((value) => value.isGlob || value.isFoundBelow);
  const last = values?.at(-1);
  const rest = last === undefined || isKnown(last) ? { text: "" } : last;
  return values && [open ?? values.at(index) ?? rest];
}

function builtInValue(name: string, { folder, previousFolder }: ShellState): string | undefined {
  switch (name) {
    case "PWD":
      return anchored(folder);
    case "OLDPWD":
      return previousFolder && anchored(previousFolder);
    default:
      return usualValue(name);
  }
}

export function edit(
  value: Value,
  operation: ParameterOperation,
  textOf: (word: WordNode) => string,
): Value {
  const source = value.isFoundBelow ? `${value.text}/*` : value.text;
  const text = editedText(source, operation, textOf);
  const isReliable = text !== undefined && isKnown(value);
  return {
    text: isReliable ? text : UNKNOWN,
    isGlob: isReliable && (value.isGlob || value.isFoundBelow),
    origin: value.origin,
  };
}

function editedText(
  text: string,
  operation: ParameterOperation,
  textOf: (word: WordNode) => string,
): string | undefined {
  switch (operation.type) {
    case "Remove":
      return removeAffix(text, operation.operator, textOf(operation.operand));
    case "Replace": {
      const pattern = textOf(operation.pattern);
      const replacement = textOf(operation.replacement);
      return replace(text, operation.operator, pattern, replacement);
    }
    case "Slice": {
      const offset = Number(textOf(operation.offset));
      const length =
        operation.length === undefined ? text.length : Number(textOf(operation.length));
      return Number.isNaN(offset + length) ? undefined : text.slice(offset).slice(0, length);
    }
    case "CaseModification": {
      const count = operation.operator.length === 2 ? text.length : 1;
      const start = text.slice(0, count);
      const isUpper = operation.operator.startsWith("^");
      return (isUpper ? start.toUpperCase() : start.toLowerCase()) + text.slice(count);
    }
    default:
      return undefined;
  }
}

/** Follows patterns with at most one `*`, which is enough to cut off a folder or an extension. */
function removeAffix(text: string, operator: string, pattern: string): string | undefined {
  const [head = "", tail, ...more] = pattern.split("*");
  if (more.length > 0 || /[?[\0]/.test(pattern) || text.length > LONGEST_EDITED) {
    return undefined;
  }
  const matches = (part: string): boolean =>
    tail === undefined
      ? part === head
      : part.length >= head.length + tail.length && part.startsWith(head) && part.endsWith(tail);
  const isPrefix = operator.startsWith("#");
  for (let step = 0; step <= text.length; step += 1) {
    const length = operator.length === 2 ? text.length - step : step;
    const cut = isPrefix ? length : text.length - length;
    if (matches(isPrefix ? text.slice(0, cut) : text.slice(cut))) {
      return isPrefix ? text.slice(cut) : text.slice(0, cut);
    }
  }
  return text;
}

function replace(text: string, operator: string, pattern: string, by: string): string | undefined {
  if (/[*?[\0]/.test(pattern) || Math.max(text.length, by.length) > LONGEST_EDITED) {
    return undefined;
  }
  switch (operator) {
    case "/#":
      return text.startsWith(pattern) ? by + text.slice(pattern.length) : text;
    case "/%":
      return text.endsWith(pattern) ? text.slice(0, text.length - pattern.length) + by : text;
    case "//":
      return pattern === "" ? text : text.replaceAll(pattern, () => by);
    default:
      return pattern === "" ? text : text.replace(pattern, () => by);
  }
}
