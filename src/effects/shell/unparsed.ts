// Reports text that no shell's grammar accepts.
import { opaque } from "../effect.js";
import { credentialReads } from "./credentials.js";
import { type Frame, record } from "./frame.js";
import type { ShellState } from "./state.js";

export function reportUnparsed(text: string, state: ShellState, frame: Frame): void {
  const isExcused = frame.analysis.context.isTyped === true && frame.isNested !== true;
  const effects = isExcused ? [] : [opaque("has text that does not parse as a command")];
  record([...effects, ...credentialReads(text)], state, frame);
}
