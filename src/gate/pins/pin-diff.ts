// A change to a pinned definition, as lines that a person can read.
import { type Change, diffLines } from "diff";
import { isObject, type Json, membersOf, valueAt } from "../../json/value.js";
import type { PinSet } from "../../state/pins.js";
import { visible } from "../../text/visible.js";

export interface PinChange {
  readonly server: string;
  readonly tool: string;
  readonly status: "changed" | "new";
  readonly pinned: Json | undefined;
  readonly seen: Json;
  /** Each line begins with "+", "-" or a space. */
  readonly lines: readonly string[];
}

export function changesIn(all: ReadonlyMap<string, PinSet>): PinChange[] {
  return [...all].flatMap(([server, pins]) =>
    membersOf(pins.pending).map(([tool, seen]): PinChange => {
      const pinned = valueAt(pins.pinned, tool);
      const lines = diffLines(textOf(pinned), textOf(seen)).flatMap(signedLines);
      return {
        server,
        tool,
        status: pinned === undefined ? "new" : "changed",
        pinned,
        seen,
        lines,
      };
    }),
  );
}

function signedLines({ added, removed, value }: Change): string[] {
  const sign = (added && "+") || (removed && "-") || " ";
  return value
    .trimEnd()
    .split("\n")
    .map((line) => `${sign} ${line}`);
}

/** Writes each value on a line of its own, after its path, so that nothing hides far to the right. */
function textOf(value: Json | undefined, path = ""): string {
  if (isObject(value) && membersOf(value).length > 0) {
    const members = membersOf(value).sort(([a], [b]) => (a < b ? -1 : 1));
    return members.map(([key, child]) => textOf(child, path ? `${path}.${key}` : key)).join("");
  }
  if (value === undefined) {
    return "";
  }
  const label = path && `${path}: `;
  const lines = typeof value === "string" ? value.split("\n") : [JSON.stringify(value)];
  return lines
    .map((line) => `${visible(label + line.replace(/ {9,}/g, " [many spaces] "))}\n`)
    .join("");
}
