// Tells what a command prints, as far as `$(…)`, a pipe or a saved file needs to know.
import { type Behaviour, UNKNOWN } from "../programs/invocation.js";
import { computedPath } from "./computed.js";
import type { Frame } from "./frame.js";
import { savedContent } from "./saved.js";
import type { ShellState } from "./state.js";
import {
  isKnown,
  isPattern,
  type Origin,
  originOf,
  type Stream,
  UNKNOWN_VALUE,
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

const MOST_MATCHED_WORDS = 8;

export interface Producer {
  readonly program: string;
  readonly words: readonly Value[];
  readonly behaviour: Behaviour;
  readonly isDownload: boolean;
}

export function outputOf(producer: Producer, state: ShellState, frame: Frame): Stream {
  const { program, words } = producer;
  const args = words.slice(1);
  const value = computedPath(program, args, state, frame);
  if (value !== undefined) {
    return { text: value.text, words: [value], origin: value.origin };
  }
  const isCopy = program === "cat" && args.length === 1;
  return (isCopy ? savedContent(args[0], state, frame) : undefined) ?? printed(producer, frame);
}

function printed(producer: Producer, { stdin }: Frame): Stream {
  const { program, words, behaviour } = producer;
  const output = behaviour.output ?? [UNKNOWN_VALUE];
  const isEcho = program === "echo";
  const isListing = !isEcho && output.some(isPattern);
  const text = isListing ? UNKNOWN : output.map((word) => word.text).join(isEcho ? " " : "\n");
  if (isKnown({ text })) {
    return { text, words: output };
  }
  const origin = isEcho || program === "printf" ? originOf(words) : unknownOrigin(producer, stdin);
  return { text, origin, words: output.map((word) => ({ ...word, origin })) };
}

function unknownOrigin(producer: Producer, stdin: Stream | undefined): Origin | undefined {
  const { program, words, behaviour, isDownload } = producer;
  const args = words.slice(1, MOST_MATCHED_WORDS).map(({ text }) => text);
  const line = [program, ...args].join(" ");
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
