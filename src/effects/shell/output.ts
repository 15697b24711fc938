// Tells what a command prints, as far as `$(…)`, a pipe or a saved file needs to know.
import { posix } from "node:path";
import { type Behaviour, UNKNOWN } from "../programs/invocation.js";
import { type Frame, fileKey } from "./frame.js";
import { anchored, baseName, resolvePath } from "./paths.js";
import { savedContent } from "./saved.js";
import type { ShellState } from "./state.js";
import {
  isKnown,
  isPattern,
  type Origin,
  originOf,
  type Stream,
  streamOf,
  type Value,
} from "./values.js";

/** These commands print shell code that only sets up the shell for a tool. */
const SETUP_COMMANDS = [
  /^(?:ssh-agent|dircolors|lesspipe|keychain|dbus-launch|path_helper|luarocks path)(?: |$)/,
  /^(?:(?:py|rb|nod|go|j|pl|php)env|starship|zoxide|atuin|oh-my-posh) (?:virtualenv-)?init\b/,
  /^(?:brew shellenv|(?:fnm|opam|mise|docker-machine|pixi) env|minikube .*docker-env)\b/,
  /^(?:direnv (?:hook|export)|(?:mise|rtx|poetry env|pdm venv) activate|pixi shell-hook)\b/,
  /^(?:conda|mamba|micromamba) shell[. ]/,
  /^(?:fzf --(?:bash|zsh)|register-python-argcomplete|thefuck --alias)\b/,
  /^[\w-]+ (?:generate-shell-)?completions?(?: -s| --shell)?(?: bash| zsh)?$/,
];

/** These commands print a short fact, such as a version or a branch. Sending it is no upload. */
const FACT_COMMANDS = [
  /^(?:date|uname|arch|nproc|id|whoami|hostname|lsb_release|sw_vers|getconf|uuidgen)(?: |$)/,
  /^(?:expr|wc|pgrep|pidof|lsof|sha\d*sum|md5sum|openssl rand|dpkg --print-architecture)(?: |$)/,
  /^git (?:rev-parse|rev-list|branch|describe|symbolic-ref|merge-base|tag|remote)(?: |$)/,
  /^(?:go env|minikube (?:ip|service)|docker (?:port|ps)|gh (?:pr|run|repo|issue) (?:list|view))\b/,
  /^\S+ (?:--version|-v|version)$/,
];

/** These programs reshape their input, so their output has the origin of their input. */
const FILTERS = /^(?:tr|cut|sed|awk|head|tail|sort|uniq|grep|jq|base64|xargs|tee|cat|g[un]*zip)$/;

const TEMPORARY_PATH = "/tmp/tmp.XXXXXXXXXX";
const LONGEST_IDIOM = 8;

export interface Producer {
  readonly program: string;
  readonly words: readonly Value[];
  readonly behaviour: Behaviour;
  readonly isDownload: boolean;
}

export function outputOf(producer: Producer, state: ShellState, frame: Frame): Stream {
  const { program, words, behaviour } = producer;
  const args = words.slice(1);
  const line = [program, ...args.slice(0, LONGEST_IDIOM).map(({ text }) => text)].join(" ");
  const value = idiomOutput(line, program, args, state, frame);
  if (value !== undefined) {
    return { text: value.text, words: [value], origin: value.origin };
  }
  const saved =
    program === "cat" && args.length === 1 ? savedContent(args[0], state, frame) : undefined;
  if (saved !== undefined || behaviour.output === undefined) {
    return saved ?? streamOf(UNKNOWN, unknownOrigin(producer, line, frame.stdin));
  }
  const printed: readonly Value[] = behaviour.output;
  const isEcho = program === "echo";
  const isListing = !isEcho && printed.some(isPattern);
  const text = isListing ? UNKNOWN : printed.map((word) => word.text).join(isEcho ? " " : "\n");
  if (isKnown({ text })) {
    return { text, words: printed };
  }
  const isRepeated = isEcho || program === "printf";
  const origin = isRepeated ? originOf(words) : unknownOrigin(producer, line, frame.stdin);
  return { text, origin, words: printed.map((word) => ({ ...word, origin })) };
}

function unknownOrigin(producer: Producer, line: string, stdin?: Stream): Origin | undefined {
  const { program, behaviour, isDownload } = producer;
  if (isDownload || stdin?.origin === "download") {
    return "download";
  }
  if (SETUP_COMMANDS.some((pattern) => pattern.test(line))) {
    return "setup";
  }
  if (FACT_COMMANDS.some((pattern) => pattern.test(line))) {
    return undefined;
  }
  const isFilter = stdin !== undefined && FILTERS.test(program) && behaviour.actions.length === 0;
  return isFilter && stdin.origin === undefined ? undefined : "data";
}

/** The output of the everyday commands that compute a path or a name. */
function idiomOutput(
  line: string,
  program: string,
  args: readonly Value[],
  state: ShellState,
  frame: Frame,
): Value | undefined {
  if (program === "pwd" || line === "git rev-parse --show-toplevel") {
    return { text: anchored(state.folder) };
  }
  if (/^(?:npm|pnpm|yarn) bin$/.test(line)) {
    return { text: "node_modules/.bin" };
  }
  if (program === "mktemp") {
    const text = temporaryPath(args);
    frame.analysis.madeFolders.add(fileKey(resolvePath(state.folder, text), frame));
    return { text };
  }
  if (program === "seq") {
    return { text: "[0-9]*", isGlob: true };
  }
  const [operand, suffix] = args.filter(({ text }) => !text.startsWith("-"));
  return operand && pathOutput(program, operand, suffix?.text, state);
}

function pathOutput(
  program: string,
  operand: Value,
  suffix: string | undefined,
  { folder }: ShellState,
): Value | undefined {
  if (operand.isFoundBelow) {
    return program === "basename" ? { text: "*", isGlob: true } : undefined;
  }
  const hasKnownName = isKnown({ text: baseName(operand.text) });
  switch (program) {
    case "which":
      return { text: `/usr/bin/${baseName(operand.text)}` };
    case "realpath":
    case "readlink":
      return { ...operand, text: anchored(resolvePath(folder, operand.text)) };
    case "dirname":
      return { ...operand, text: hasKnownName ? parentOf(operand.text) : UNKNOWN };
    case "basename":
      return { ...operand, text: posix.basename(operand.text, suffix) };
    default:
      return undefined;
  }
}

function parentOf(path: string): string {
  return path === "~" || path === anchored(".") ? `${path}/..` : posix.dirname(path);
}

function temporaryPath(args: readonly Value[]): string {
  const texts = args.map(({ text }) => text);
  const parent = texts.includes("-p") ? texts[texts.indexOf("-p") + 1] : undefined;
  if (parent !== undefined) {
    return `${parent}/${baseName(TEMPORARY_PATH)}`;
  }
  return texts.find((text) => text.includes("/") && text.includes("XXX")) ?? TEMPORARY_PATH;
}
