// Interpreters. Running a script is only an `execute`, but code in the command itself is looked at.
import { act, destroys, elevates, runScript } from "../actions.js";
import { type Arguments, optionText, valuesOf } from "../arguments.js";
import { actionsOfCode } from "../inline-code.js";
import { type Action, UNKNOWN } from "../invocation.js";
import { baseName, HERE } from "../paths.js";
import type { Program, Programs, Role } from "../program.js";
import { edit, read, readTree } from "../roles.js";
import { isGenerated, isStdin, runsUnknownCode } from "./shells.js";
import { runOperands } from "./wrappers.js";

/** The scripts and modules that are known programs in their own right. */
const KNOWN_SCRIPT = /^(?:manage\.py|artisan|console|rails|rake)$/;
const KNOWN_MODULE = /^(?:pip|twine|django|alembic|flask|awscli|poetry|uv|keyring)$/;
const OWN_SCRIPT = /(?:^|[/\\])gatekeeper(?:\.[cm]?js|[/\\]dist[/\\][\w/\\]+\.js)?$/;

export const code: Role = (word, args) => {
  return word.text === UNKNOWN ? runsUnknownCode(args) : actionsOfCode(word.text, args);
};

export function runFile(args: Arguments): readonly Action[] {
  const [file, ...rest] = args.operands;
  if (file === undefined || isStdin(file)) {
    return args.stdin === undefined ? [] : code({ text: args.stdin }, args);
  }
  if (isGenerated(file)) {
    return runsUnknownCode(args);
  }
  if (OWN_SCRIPT.test(file.text)) {
    return runOperands({ ...args, operands: [{ text: "gatekeeper" }, ...rest] });
  }
  return KNOWN_SCRIPT.test(baseName(file.text)) ? runOperands(args) : [];
}

function runModule(args: Arguments): readonly Action[] {
  const name = optionText(args, "-m") ?? "";
  if (/^(?:json\.tool|base64)$/.test(name)) {
    return args.operands.flatMap((word) => (word.text.startsWith("-") ? [] : read(word, args)));
  }
  if (name === "http.server") {
    const option = args.operands.findIndex(({ text }) => text === "-d" || text === "--directory");
    return readTree((option < 0 ? undefined : args.operands[option + 1]) ?? HERE, args);
  }
  const operands = [{ text: name }, ...args.operands];
  return KNOWN_MODULE.test(name) ? runOperands({ ...args, operands }) : [];
}

function interpreter(inline: string, program: Program = {}): Program {
  return {
    stopsAtOperand: true,
    analyse: runFile,
    ...program,
    options: { [inline]: code },
    cases: [{ with: inline, analyse: undefined }, ...(program.cases ?? [])],
  };
}

/** With these options, Perl and Ruby go through the files that follow, as sed does. */
const LINE_LOOP: Program["cases"] = [
  { with: "-n -p", operands: read },
  { with: "-i", operands: edit },
];

function appleScript(args: Arguments): Action[] {
  const source = valuesOf(args, "-e")
    .map(({ text }) => text)
    .join("\n");
  const commands = [...source.matchAll(/\bdo (?:shell )?script "((?:\\.|[^"\\])*)/g)];
  const asRoot = source.includes("with administrator privileges");
  const emptiesTrash = /\bempty (?:the )?trash\b/i.test(source);
  const deletesAll = /\bdelete \(?(?:every|all) /i.test(source);
  return [
    ...(deletesAll ? [act(destroys("every item of a kind in an application"))] : []),
    ...(asRoot ? [act(elevates("runs a command as root"))] : []),
    ...(emptiesTrash ? [act(destroys("everything in the trash"))] : []),
    ...commands.flatMap(([, command = ""]) => runScript(command.replace(/\\(.)/g, "$1"))),
  ];
}

export const INTERPRETERS: Programs = {
  "python, py, pypy, pythonw, ipython": interpreter("-c", {
    valued: "-m -W -X",
    final: "-c -m",
    cases: [{ with: "-m", analyse: runModule }],
  }),
  "node, nodejs, tsx, ts-node": interpreter("-e --eval -p --print -pe", {
    valued: "-r --require --import --loader --env-file --input-type",
  }),
  perl: interpreter("-e -E", { attached: "-i -M -m -I -F", cases: LINE_LOOP }),
  ruby: interpreter("-e", { valued: "-r -I", attached: "-i -F", cases: LINE_LOOP }),
  php: interpreter("-r", { valued: "-d -c -S -t" }),
  "lua, rscript, julia": interpreter("-e"),
  deno: {
    subcommands: { eval: { first: [code] }, run: { stopsAtOperand: true, analyse: runFile } },
  },
  osascript: { valued: "-e -l", analyse: appleScript },
  "java, tsc, pytest, jest, vitest": {},
};
