// Programs that run another command on this machine.
import { act, destroys, elevates, runCommand, runScript, shown } from "../actions.js";
import { type Arguments, has, joined, optionText } from "../arguments.js";
import { type Action, type Placement, UNKNOWN, type Word } from "../invocation.js";
import type { Analysis, Program, Programs } from "../program.js";
import { replace, script, write } from "../roles.js";
import { MAX_FILLED_LENGTH, scriptOnStdin } from "./shells.js";

/** With more items than this, a command is analysed once for an item that is unknown. */
const MAX_ITEMS = 64;

/** Runs the operands as a command, after skipping some of them. */
export function runOperands(args: Arguments, skipped = 0, placement: Placement = {}): Action[] {
  const rest = args.operands.slice(skipped);
  const words = rest[0]?.text === "--" ? rest.slice(1) : rest;
  return runCommand({ words, stdin: args.stdin, input: args.input, ...placement });
}

/** Describes a program whose operands are a command. */
export function wrapper(valued?: string, skipped = 0): Program {
  return { valued, stopsAtOperand: true, analyse: (args) => runOperands(args, skipped) };
}

/** Runs a command once for each item, which takes the place of a marker such as `{}`. */
export function substituted(
  words: readonly Word[],
  marker: string,
  items: readonly Word[],
): Action[] {
  return (items.length > MAX_ITEMS ? [{ text: UNKNOWN }] : items).flatMap((item) => {
    return runCommand({ words: words.map((word) => withItem(word, marker, item)) });
  });
}

function withItem(word: Word, marker: string, item: Word): Word {
  if (word.text === marker) {
    return item;
  }
  if (!word.text.includes(marker)) {
    return word;
  }
  if (word.text.length * item.text.length > MAX_FILLED_LENGTH) {
    return { text: word.text.replaceAll(marker, UNKNOWN) };
  }
  const text = word.text.replaceAll(marker, () =>
    item.isFoundBelow ? `${item.text}/*` : item.text,
  );
  const isScript = /\s/.test(word.text);
  return { text, isGlob: !isScript && (item.isGlob || item.isFoundBelow) };
}

function afterAssignments(args: Arguments): number {
  const index = args.operands.findIndex(({ text }) => !/^(?:\w+=|-$)/.test(text));
  return index < 0 ? args.operands.length : index;
}

const withVariables: Analysis = (args) => runOperands(args, afterAssignments(args));

const asScript: Analysis = ({ operands }) => runScript(joined(operands));

function asAnotherUser(args: Arguments): Action[] {
  const program = args.operands[afterAssignments(args)]?.text;
  const user = optionText(args, "-u --user") ?? "root";
  const effect = elevates(`runs ${shown(program ?? "a shell")} as ${shown(user)}`);
  return [act(effect), ...(program === undefined ? scriptOnStdin(args) : withVariables(args))];
}

function itemsOf(args: Arguments, separator: RegExp): readonly Word[] {
  const piped = args.input ?? [{ text: args.stdin ?? UNKNOWN }];
  if (has(args, "-a --arg-file")) {
    return [{ text: UNKNOWN }];
  }
  return piped.flatMap((word) => {
    const parts = word.isGlob || word.isFoundBelow ? [word.text] : word.text.split(separator);
    return parts.filter((text) => text !== "").map((text) => ({ ...word, text }));
  });
}

function xargs(args: Arguments): Action[] {
  const fallback = has(args, "-i --replace") ? "{}" : undefined;
  const marker = optionText(args, "-I -J -i --replace") || fallback;
  if (args.operands.length === 0) {
    return [];
  }
  return marker === undefined
    ? runCommand({ words: [...args.operands, ...itemsOf(args, /\s+/)] })
    : substituted(args.operands, marker, itemsOf(args, /\n/));
}

/** GNU parallel gives its command to a shell, and without a command it runs each item. */
function parallel(args: Arguments): Action[] {
  const split = args.operands.findIndex(({ text }) => text === ":::");
  const words = split < 0 ? args.operands : args.operands.slice(0, split);
  const items = split < 0 ? itemsOf(args, /\n/) : args.operands.slice(split + 1);
  if (words.length === 0) {
    return items.flatMap(({ text }) => runScript(text));
  }
  const hasMarker = words.some(({ text }) => text.includes("{}"));
  const whole = hasMarker ? words : [...words, { text: "{}" }];
  const isScript = words[0]?.text.includes(" ");
  const command = isScript ? [{ text: "sh" }, { text: "-c" }, { text: joined(whole) }] : whole;
  return substituted(command, "{}", items);
}

/** Runs a package's program, whose name may end in a version: `rimraf@5`. */
function runPackage(args: Arguments): Action[] {
  const [name, ...rest] = args.operands;
  if (name === undefined) {
    return [];
  }
  const program = { text: name.text.replace(/(?<=.)(?:@|==)[^/@=]*$/, "") };
  const own = rest[0]?.text === "--" ? rest.slice(1) : rest;
  return runOperands({ ...args, operands: [program, ...own] });
}

export const PACKAGE_RUNNER: Program = {
  valued: "-p --package --from --with --python --spec -w --workspace --registry",
  options: { "-c --call": script },
  stopsAtOperand: true,
  analyse: runPackage,
};

function typedKeys({ operands }: Arguments): Action[] {
  const keys = operands.map(({ text }) => {
    return /^(?:Enter|C-[a-z]|Escape)$/.test(text) ? "\n" : text.replace(/^Space$/, " ");
  });
  return runScript(keys.join(""));
}

/** One operand is a script for the shell, and several are a command. */
const scriptOrCommand: Analysis = (args) => {
  return args.operands.length === 1 ? asScript(args) : runOperands(args);
};

export const WRAPPERS: Programs = {
  "sudo, doas, pkexec, run0, gsudo": {
    valued: "-u --user -g --group -p --prompt -C -h --host -U",
    folder: "-D --chdir",
    dryRun: "-l --list -V",
    stopsAtOperand: true,
    analyse: asAnotherUser,
  },
  "su, runuser": {
    valued: "-s --shell -u -g",
    options: { "-c --command": script },
    effect: elevates("runs a shell as another user"),
  },
  "chroot, nsenter": {
    ...wrapper("-t --target", 1),
    effect: elevates("enters another system with {command}"),
  },
  "env, cross-env": {
    valued: "-u --unset",
    folder: "-C --chdir",
    options: { "-S --split-string": script },
    stopsAtOperand: true,
    analyse: withVariables,
  },
  "nohup, setsid, unbuffer, chronic, busybox, shx, winpty, torsocks, proxychains, corepack":
    wrapper(),
  "nice, ionice": wrapper("-n --adjustment -c --class"),
  "timeout, gtimeout": wrapper("-s --signal -k --kill-after", 1),
  taskset: wrapper(undefined, 1),
  stdbuf: wrapper("-i -o -e"),
  caffeinate: wrapper("-t -w"),
  "xvfb-run": wrapper("-s --server-args -n"),
  "strace, ltrace": { ...wrapper("-e -p -s"), options: { "-o": replace } },
  time: { ...wrapper("-f --format"), options: { "-o --output": replace } },
  flock: {
    ...wrapper("-w --timeout -E", 1),
    first: [write],
    cases: [
      { matching: /^\S+ -c /, analyse: ({ operands }) => runScript(joined(operands.slice(2))) },
    ],
  },
  watch: { valued: "-n --interval", stopsAtOperand: true, analyse: asScript },
  script: { options: { "-c --command": script }, first: [replace] },
  "xargs, gxargs": {
    valued: "-I -J -n --max-args -P --max-procs -L -s -d --delimiter -E -a --arg-file",
    attached: "-i",
    stopsAtOperand: true,
    analyse: xargs,
  },
  parallel: { valued: "-j --jobs -n -N -a --arg-file", stopsAtOperand: true, analyse: parallel },
  "npx, pnpx, bunx, uvx": PACKAGE_RUNNER,
  "dotenv, env-cmd": { ...wrapper("-e -f --file -v -c"), subcommands: { run: wrapper() } },
  "dotenvx, mise, asdf, rbenv, pyenv, volta, fnm": {
    subcommands: { "run, exec": wrapper("-f --env-file --node --using") },
  },
  direnv: { subcommands: { exec: wrapper(undefined, 1) } },
  "concurrently, conc": {
    valued: "-n --names -c --prefix-colors -p --prefix -s --success -m --max-processes",
    operands: script,
  },
  hyperfine: {
    valued: "-w --warmup -r --runs -n --export-json --export-markdown",
    options: { "-p --prepare -s --setup -c --cleanup": script },
    operands: script,
  },
  nodemon: { options: { "-x --exec": script } },
  tmux: {
    valued: "-L -S -f",
    stopsAtOperand: true,
    subcommands: {
      "send-keys, send": { valued: "-t -N", analyse: typedKeys },
      "new-session, new, new-window, neww, split-window, splitw, run-shell, run": {
        valued: "-s -n -t -x -y -e -l -p -F",
        folder: "-c",
        stopsAtOperand: true,
        analyse: scriptOrCommand,
      },
    },
  },
  screen: { ...wrapper("-S -p -c"), dryRun: "-ls -r -x -X -l" },
  wsl: {
    ...wrapper("-d --distribution -u --user"),
    cases: [
      { with: "--unregister", effect: destroys("the Linux system {operands}"), analyse: undefined },
    ],
  },
};
