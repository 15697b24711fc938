// Knows the environment variables that name a program, or that make a program run other code.
import { type Effect, opaque } from "../effect.js";
import { UNKNOWN } from "../programs/invocation.js";
import { deeper, type Frame, record } from "./frame.js";
import { childState, type ShellState } from "./state.js";
import type { Value } from "./values.js";

/** The usual values of variables, which are assumed unless the command line sets others. */
const USUAL_VALUES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    HOME: "~",
    USERPROFILE: "~",
    TMPDIR: "/tmp",
    TMP: "/tmp",
    TEMP: "/tmp",
    RUNNER_TEMP: "/tmp",
    XDG_CACHE_HOME: "~/.cache",
    XDG_CONFIG_HOME: "~/.config",
    XDG_DATA_HOME: "~/.local/share",
    XDG_STATE_HOME: "~/.local/state",
    KUBECONFIG: "~/.kube/config",
    GNUPGHOME: "~/.gnupg",
    CODEX_HOME: "~/.codex",
    GATEKEEPER_HOME: "~/.gatekeeper",
    HISTFILE: "~/.bash_history",
    IFS: " ",
    SHELL: "sh",
    BASH: "bash",
    0: "./script",
    BASH_SOURCE: "./script",
  }),
);

/** The programs that variables stand for when they are run, as in `$PYTHON x.py`. */
const USUAL_PROGRAMS: readonly (readonly [name: RegExp, program: string])[] = [
  [/^(?:PY|PYTHON3?)(?:_?(?:BIN|EXE|CMD|PATH|EXECUTABLE))?$/, "python"],
  [/^(?:NODE(?:_BIN)?|npm_node_execpath)$/, "node"],
  [/^(?:NPM|npm_execpath)$/, "npm"],
  [/^(?:EDITOR|VISUAL)$/, "vi"],
  [/^PAGER$/, "less"],
  [/^BROWSER$/, "xdg-open"],
  [/^CXX$/, "c++"],
];
const NAMED_AFTER_PROGRAM =
  /^(?:AR|CARGO|CC|CMAKE|DOCKER|GIT|GO|JAVA|KUBECTL|LD|MAKE|MVN|PERL|PHP|PIP|PYTEST|RUBY|SUDO)$/;

/** The value of each of these is a command line that some program runs. */
const RUNS_COMMAND = new RegExp(
  `^(?:${[
    "(?:GIT_|GH_|MAN|PSQL_|SYSTEMD_|AWS_|BAT_)?PAGER",
    "(?:GIT_|GIT_SEQUENCE_|GH_|KUBE_|SUDO_|SVN_|HG|FC)?EDITOR",
    "VISUAL|FCEDIT|BROWSER|PROMPT_COMMAND|RSYNC_RSH|LESSOPEN|LESSCLOSE",
    "GIT_(?:SSH|SSH_COMMAND|EXTERNAL_DIFF|PROXY_COMMAND)",
    "(?:GIT|SSH|SUDO)_ASKPASS",
  ].join("|")})$`,
);

/** The value of each of these is, or leads to, code that programs load without being asked to. */
const LOADS_CODE =
  /^(?:LD_PRELOAD|LD_AUDIT|DYLD_INSERT_LIBRARIES|BASH_ENV|GIT_EXEC_PATH|GIT_CONFIG_PARAMETERS)$/;
/** Setting one of these is ordinary, but a command's name then no longer says what runs. */
const CHOOSES_PROGRAMS = /^(?:PATH|LD_LIBRARY_PATH|GIT_CONFIG(?:_GLOBAL|_SYSTEM)?)$/;
const COMMON_PRELOAD = /^\/usr\/lib[\w/-]*\/lib(?:[a-z]{1,2}san|(?:je|tc|mi)malloc\w*)\.so[.\d]*$/;
const GIT_KEY_THAT_RUNS = /^alias\.|(?:pager|editor|command|helper|fsmonitor|hookspath|external)$/i;

export function usualValue(name: string): string | undefined {
  return USUAL_VALUES.get(name);
}

export function usualProgram(name: string): string | undefined {
  if (NAMED_AFTER_PROGRAM.test(name)) {
    return name.toLowerCase();
  }
  return USUAL_PROGRAMS.find(([pattern]) => pattern.test(name))?.[1];
}

/** Reports what later programs will run because a variable has this value. */
export function followVariable(name: string, value: Value, state: ShellState, frame: Frame): void {
  const { text } = value;
  if (text === "") {
    return;
  }
  if (RUNS_COMMAND.test(name)) {
    const nested = deeper(frame, { stdin: undefined, stdout: undefined, isNested: true });
    frame.analysis.runShell(text.replace(/^\|+-?/, ""), "posix", childState(state), nested);
  } else if (loadsCode(name, text)) {
    const effect: Effect = opaque(`makes programs run other code through ${name}`);
    record([effect], state, frame);
  } else if (CHOOSES_PROGRAMS.test(name)) {
    record([{ verb: "execute", what: `programs as ${name} chooses them` }], state, frame);
  }
}

function loadsCode(name: string, text: string): boolean {
  if (name.startsWith("GIT_CONFIG_KEY_")) {
    return GIT_KEY_THAT_RUNS.test(text) || text.includes(UNKNOWN);
  }
  if (name === "NODE_OPTIONS") {
    return text.includes("data:");
  }
  if (/^PS[0-4]$/.test(name)) {
    return /\$\(|`/.test(text);
  }
  return LOADS_CODE.test(name) && !COMMON_PRELOAD.test(text);
}
