// Tells what a command prints, as far as `$(…)`, a pipe or a saved file needs to know.
import { posix } from "node:path";
import { type Behaviour, UNKNOWN } from "../programs/invocation.js";
import type { Frame } from "./frame.js";
import { anchored, resolvePath } from "./paths.js";
import { noteFolder, savedContent } from "./saved.js";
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
  /^(?:yes|date|uname|arch|nproc|id|whoami|hostname|lsb_release|sw_vers|getconf|uuidgen)(?: |$)/,
  /^(?:expr|wc|pgrep|pidof|lsof|sha\d*sum|md5sum|openssl rand|dpkg --print-architecture)(?: |$)/,
  /^git (?:rev-parse|rev-list|branch|describe|symbolic-ref|merge-base|tag|remote)(?: |$)/,
  /^(?:go env|minikube (?:ip|service)|docker (?:port|ps)|gh (?:pr|run|repo|issue) (?:list|view))\b/,
  /^\S+ -v$|^(?!echo|printf).{0,99}(?:\bversion\b|\.nvmrc$)/i,
];

/** These programs reshape their input, so their output has the origin of their input. */
const FILTERS = /^(?:tr|cut|sed|awk|head|tail|sort|uniq|grep|jq|base64|xargs|tee|cat|g[un]*zip)$/;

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
  const value = idiomOutput(line, args, state);
  if (value !== undefined) {
    return { text: value.text, words: [value], origin: value.origin };
  }
  const saved =
    program === "cat" && args.length === 1 ? savedContent(args[0], state, frame) : undefined;
  if (saved !== undefined || behaviour.output === undefined) {
    return saved ?? streamOf(UNKNOWN, unknownOrigin(producer, line, frame.stdin));
  }
  const printed: readonly Value[] = behaviour.output;
  if (program === "mktemp") {
    noteFolder(printed[0]?.text ?? UNKNOWN, state, frame);
  }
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

/** The output of the commands whose result depends on the shell's state, or is a pattern. */
function idiomOutput(
  line: string,
  args: readonly Value[],
  { folder }: ShellState,
): Value | undefined {
  if (/^(?:pwd(?: -[LP])?|git rev-parse --show-toplevel)$/.test(line)) {
    return { text: anchored(folder) };
  }
  if (line.startsWith("seq ")) {
    return { text: "[0-9]*", isGlob: true };
  }
  const [operand, suffix] = args.filter(({ text }) => !text.startsWith("-"));
  if (operand === undefined) {
    return undefined;
  }
  if (line.startsWith("basename ")) {
    const text = operand.isFoundBelow ? "*" : posix.basename(operand.text, suffix?.text);
    return { text, isGlob: isPattern(operand), origin: operand.origin };
  }
  if (line.startsWith("dirname ") && isKnown(operand) && !isPattern(operand)) {
    return { text: `${operand.text}/..` };
  }
  const isResolved = /^(?:realpath|readlink -f) /.test(line);
  return isResolved ? { ...operand, text: anchored(resolvePath(folder, operand.text)) } : undefined;
}
