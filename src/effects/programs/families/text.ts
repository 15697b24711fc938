// Programs that print, search, filter and edit text.
import { act, reveals, runScript } from "../actions.js";
import { type Arguments, has, joined, valuesOf } from "../arguments.js";
import { type Action, UNKNOWN, type Word } from "../invocation.js";
import { filesBelow, HERE } from "../paths.js";
import type { Output, Program, Programs, Role } from "../program.js";
import {
  all,
  edit,
  fileOrUrl,
  part,
  path,
  read,
  readTree,
  replace,
  script,
  text,
  write,
} from "../roles.js";

const SEARCH_OPTIONS =
  "-e --regexp -m --max-count -A -B -C --context --after-context --before-context";
const SECRET_NAME = /(?:SECRET|TOKEN|PASSWORD|API_KEY|PRIVATE_KEY|ACCESS_KEY)/;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", "\\": "\\" };
const MAX_PRINTED_LENGTH = 65_536;

/** A filter prints all or some of its input, and the whole stands in for any part of it. */
function piped({ input, stdin }: Arguments): readonly Word[] | undefined {
  return input ?? (stdin === undefined || stdin === UNKNOWN ? undefined : [{ text: stdin }]);
}

const passedOn: Output = (args) => {
  return args.operands.every((word) => word.text === "-") ? piped(args) : undefined;
};

/** A character that is given by its number could hide a command, so it counts as unknown. */
function unescaped(written: string): string {
  return written.replace(/\\([ntr\\]|[xuU][\da-fA-F]+|[0-7]+)/g, (_, code: string) => {
    return ESCAPES[code] ?? UNKNOWN;
  });
}

const echoed: Output = ({ words }) => {
  const start = words.findIndex((word) => !/^-[neE]+$/.test(word.text));
  const printed = start < 0 ? [] : words.slice(start);
  const hasEscapes = words.slice(0, start).some((word) => word.text.includes("e"));
  return hasEscapes ? printed.map((word) => ({ ...word, text: unescaped(word.text) })) : printed;
};

const formatted: Output = ({ operands: [format, ...values] }) => {
  if (format === undefined || /^%s(?:\\n|\\0| )$/.test(format.text)) {
    return values;
  }
  const template = unescaped(format.text);
  const pending = values.map((word) => word.text).reverse();
  let printed = "";
  let before: number;
  // printf uses its format again for as long as values are left.
  do {
    before = pending.length;
    printed += template.replace(/%(?:%|[-\d.]{0,8}[a-z])/g, (field) => {
      return field === "%%" ? "%" : (pending.pop() ?? "");
    });
  } while (pending.length > 0 && pending.length < before && printed.length < MAX_PRINTED_LENGTH);
  return printed.length < MAX_PRINTED_LENGTH ? [{ text: printed }] : undefined;
};

function searchedPaths(args: Arguments): readonly Word[] {
  return args.operands.slice(has(args, "-e --regexp -f --file") ? 0 : 1);
}

const matches: Output = (args) => {
  const paths = searchedPaths(args);
  if (has(args, "-l -L --files-with-matches --files")) {
    // These are only some of the files, but their names can't be told.
    return (paths.length > 0 ? paths : [HERE]).map((folder) => {
      return folder.isGlob ? folder : { text: `${folder.text}/${UNKNOWN}` };
    });
  }
  return paths.length === 0 && !has(args, "-c -o") ? piped(args) : undefined;
};

const readIncluded: Role = (word, args) => {
  const patterns = valuesOf(args, "--include").map((value) => value.text);
  return filesBelow(word, patterns).flatMap((found) => read(found, args));
};

/** With piped input and no path, a search reads no files. */
function searchTree(role: Role): Program {
  return {
    analyse: (args) => {
      const paths = searchedPaths(args);
      const isHere = paths.length === 0 && args.stdin === undefined && args.input === undefined;
      return (isHere ? [HERE] : paths).flatMap((word) => role(word, args));
    },
  };
}

function sed(args: Arguments): Action[] {
  // On macOS the suffix for backups is a word of its own, and nearly always empty.
  const operands = args.operands.filter((word) => word.text !== "");
  const files = operands.slice(has(args, "-e --expression -f --file") ? 0 : 1);
  const role = has(args, "-i -I --in-place") ? edit : read;
  return files.flatMap((word) => role(word, args));
}

const awkProgram: Role = (word) => {
  const calls = [...word.text.matchAll(/\bsystem\(\s*"([^"]*)"\s*(\))?/g)];
  return calls.flatMap(([, command = "", end]) => runScript(end ? command : command + UNKNOWN));
};

const awkOperand = (role: Role): Role => part(/^(?!\w+=)(.+)/s, role);

/** The options `--arg` and `--rawfile` take two words, which the parser can't express. */
function jq(args: Arguments): Action[] {
  const names = valuesOf(args, "--arg --argjson");
  const values = new Set(names.map((name) => args.words[args.words.indexOf(name) + 1]));
  const operands = args.operands.filter((word) => !values.has(word));
  const files = has(args, "--rawfile --slurpfile -f --from-file") ? operands : operands.slice(1);
  return files
    .filter((word) => !/^\.(?:$|.*[\s|[$])/s.test(word.text))
    .flatMap((word) => read(word, args));
}

function printsSecret({ operands }: Arguments): Action[] {
  const names = operands.filter((word) => SECRET_NAME.test(word.text));
  return names.length === 0 ? [] : [act(reveals(`the variable ${joined(names)}`))];
}

const YQ: Program = {
  valued: "-o --output-format -p --input-format -I --indent",
  first: [text],
  operands: read,
  cases: [{ with: "-i --inplace --in-place", operands: edit }],
};

export const TEXT: Programs = {
  echo: { output: echoed },
  printf: { stopsAtOperand: true, output: formatted },
  "yes, tr, pbcopy, pbpaste": {},
  printenv: { analyse: printsSecret },
  "cat, tac, bat, batcat, less, more": { operands: read, output: passedOn },
  "head, tail": { valued: "-n --lines -c --bytes", operands: read, output: passedOn },
  sort: {
    valued: "-k --key -t --field-separator -S -T",
    options: { "-o --output": replace },
    operands: read,
    output: passedOn,
  },
  uniq: { valued: "-f -s -w", first: [read, replace], output: passedOn },
  tee: {
    abbreviated: "--append",
    operands: replace,
    output: piped,
    cases: [{ with: "-a --append", operands: write }],
  },
  sponge: { operands: replace },
  cut: { valued: "-d --delimiter -f --fields -c -b", operands: read },
  "paste, column, join": { valued: "-d -s", operands: read },
  "nl, rev, fold, fmt, expand, comm, cmp, strings, od, hexdump, hd, shuf, pr": { operands: read },
  "zcat, bzcat, xzcat, zless, gzcat": { operands: read },
  split: { valued: "-l -b -n -a -C", first: [read, write] },
  "dos2unix, unix2dos": { operands: edit },
  iconv: { valued: "-f -t", options: { "-o --output": replace }, operands: read },
  "base64, base32": {
    valued: "-w --wrap -b",
    options: { "--input": read, "-o --output": replace },
    operands: read,
  },
  xxd: { valued: "-l -s -c -g", first: [read, replace] },
  "diff, colordiff, sdiff, delta": {
    valued: "-x --exclude -I -U --label",
    operands: read,
    cases: [{ with: "-r --recursive", operands: readTree }],
  },
  patch: {
    folder: "-d --directory",
    valued: "-p --strip",
    options: { "-i --input": read, "-o --output": replace },
    first: [write, read],
    defaultOperand: ".",
    cases: [{ matching: /^$/, first: [], operands: write }],
  },
  pandoc: {
    valued: "-f --from -t --to -V -M",
    options: { "-o --output": replace },
    operands: fileOrUrl(read),
  },

  "grep, egrep, fgrep, zgrep, ggrep": {
    valued: `${SEARCH_OPTIONS} --include --exclude --exclude-dir -d --directories`,
    options: { "-f --file": read },
    abbreviated: "--recursive",
    first: [text],
    operands: read,
    output: matches,
    cases: [
      { with: "-e --regexp -f --file", first: [] },
      {
        with: "-r -R --recursive --dereference-recursive -d=recurse --directories=recurse",
        operands: readIncluded,
        defaultOperand: ".",
      },
    ],
  },
  "rg, ag, ack": {
    valued: `${SEARCH_OPTIONS} -g --glob --iglob -G -t --type -T --type-not -r --replace -M -j --max-depth --sort --ignore`,
    options: { "-f --file": read, "--pre": script },
    ...searchTree(path("read", "recursive")),
    output: matches,
    cases: [
      { with: "--hidden -. -u --unrestricted", ...searchTree(readTree) },
      { with: "--files", analyse: undefined, operands: path("read", "metadata", "recursive") },
    ],
  },
  "sed, gsed": {
    valued: "-e --expression -l",
    options: { "-f --file": read },
    attached: "-i -I",
    abbreviated: "--in-place",
    analyse: sed,
  },
  "awk, gawk, mawk, nawk": {
    valued: "-F -v -i --include",
    options: { "-f --file": read },
    first: [awkProgram],
    operands: awkOperand(read),
    cases: [
      { with: "-f --file", first: [] },
      { with: "-i=inplace --include=inplace", operands: awkOperand(all(read, write)) },
    ],
  },
  "jq, gojq, jaq": { valued: "--arg --argjson --rawfile --slurpfile --indent", analyse: jq },
  yq: { ...YQ, subcommands: { "e, eval, ea, eval-all": YQ } },
};
