// Tells the output of the everyday commands that compute a path or a name, such as `pwd`.
import { posix } from "node:path";
import type { Frame } from "./frame.js";
import { anchored, baseName, resolvePath } from "./paths.js";
import { noteFolder } from "./saved.js";
import type { ShellState } from "./state.js";
import { isKnown, isPattern, type Value } from "./values.js";

const TEMPORARY_NAME = "tmp.XXXXXX";

/** Returns nothing for any other command. */
export function computedPath(
  program: string,
  args: readonly Value[],
  state: ShellState,
  frame: Frame,
): Value | undefined {
  const texts = args.map(({ text }) => text);
  if (program === "pwd" || (program === "git" && texts.includes("--show-toplevel"))) {
    return { text: anchored(state.folder) };
  }
  if (program === "mktemp") {
    const text = temporaryPath(texts);
    noteFolder(text, state, frame);
    return { text };
  }
  if (program === "seq") {
    return { text: "[0-9]*", isGlob: true };
  }
  const [operand, suffix] = args.filter(({ text }) => !text.startsWith("-"));
  return operand && derivedPath(program, operand, suffix?.text, state);
}

function temporaryPath(args: readonly string[]): string {
  const parent = args.includes("-p") ? args[args.indexOf("-p") + 1] : undefined;
  const template = args.find((text) => text.includes("/") && text.includes("XXX"));
  return template ?? `${parent ?? "/tmp"}/${TEMPORARY_NAME}`;
}

function derivedPath(
  program: string,
  operand: Value,
  suffix: string | undefined,
  { folder }: ShellState,
): Value | undefined {
  const { text, isFoundBelow, origin } = operand;
  switch (program) {
    case "which":
      return { text: `/usr/bin/${baseName(text)}` };
    case "realpath":
    case "readlink":
      return { ...operand, text: anchored(resolvePath(folder, text)) };
    case "basename":
      return {
        text: isFoundBelow ? "*" : posix.basename(text, suffix),
        isGlob: isPattern(operand),
        origin,
      };
    case "dirname":
      if (isFoundBelow) {
        return operand;
      }
      return isKnown({ text: baseName(text) }) ? { ...operand, text: `${text}/..` } : undefined;
    default:
      return undefined;
  }
}
