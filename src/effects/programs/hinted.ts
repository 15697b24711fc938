// Applies what a policy says about a program.
import type { ProgramHint } from "../languages.js";
import { act, onPath } from "./actions.js";
import { isOption } from "./arguments.js";
import { programName } from "./catalogue.js";
import type { Action, Word } from "./invocation.js";

/** Applies the hint that names the most words of the command. */
export function hintedActions(
  words: readonly Word[],
  hints: readonly ProgramHint[],
): Action[] | undefined {
  const operands = words.filter((word) => !isOption(word));
  const [hint] = hints
    .filter(({ command }) => beginsWith(operands, command))
    .sort((one, other) => other.command.length - one.command.length);
  if (hint === undefined) {
    return undefined;
  }
  const { command, effect: verb, traits, operands: role } = hint;
  const paths = role ? operands.slice(command.length).map((word) => onPath(role, word)) : [];
  if (verb === undefined) {
    return paths;
  }
  const subject = command.join(" ");
  const what = verb === "elevate" || verb === "opaque" ? `runs ${subject}` : `data with ${subject}`;
  return [act({ verb, what, ...(traits && { traits }) }), ...paths];
}

function beginsWith(words: readonly Word[], command: readonly string[]): boolean {
  return command.every((wanted, index) => {
    const written = words[index]?.text ?? "";
    return index === 0 ? programName(written) === programName(wanted) : written === wanted;
  });
}
