// Programs that pack, unpack and compress files.
import { type Arguments, has, isOption, valuesOf } from "../arguments.js";
import type { Action, Word } from "../invocation.js";
import { HERE, inFolder } from "../paths.js";
import type { Programs } from "../program.js";
import {
  all,
  destroyTree,
  edit,
  list,
  part,
  read,
  readTree,
  replace,
  script,
  write,
  writeTree,
} from "../roles.js";

/** Reads the old form `tar czf x.tgz src`, whose first word is a cluster without a dash. */
function withBundledOptions(args: Arguments): Arguments {
  const [first] = args.words;
  if (first === undefined || isOption(first)) {
    return args;
  }
  const operands = args.operands.slice(1);
  const bundled = [...first.text].map((letter) => {
    return { name: `-${letter}`, value: "fC".includes(letter) ? operands.shift() : undefined };
  });
  return { ...args, options: [...bundled, ...args.options], operands };
}

function tar(written: Arguments): Action[] {
  const args = withBundledOptions(written);
  const archives = valuesOf(args, "-f --file");
  const folder = valuesOf(args, "-C --directory").at(-1);
  if (has(args, "-x --extract --get")) {
    const unpacked = has(args, "-O --to-stdout") ? [] : writeTree(folder ?? HERE, args);
    return [...archives.flatMap((word) => read(word, args)), ...unpacked];
  }
  if (!has(args, "-c --create -r --append -u --update")) {
    return archives.flatMap((word) => list(word, args));
  }
  const role = has(args, "--remove-files") ? all(readTree, destroyTree) : readTree;
  const members = args.operands.map((word): Word => {
    return folder ? { ...word, text: inFolder(folder.text, word.text) } : word;
  });
  return [
    ...archives.flatMap((word) => (has(args, "-c --create") ? replace : write)(word, args)),
    ...members.flatMap((word) => role(word, args)),
  ];
}

/** The patterns after `-x` go on to the end of the command, and name what is left out. */
function zip(args: Arguments): Action[] {
  const end = args.words.findIndex(({ text }) => text === "-x" || text === "--exclude");
  const excluded = new Set(end < 0 ? [] : args.words.slice(end));
  const members = args.operands.slice(1).filter((word) => !excluded.has(word));
  const reading = has(args, "-r -R --recurse-paths") ? readTree : read;
  const role = has(args, "-m --move") ? all(reading, destroyTree) : reading;
  return members.flatMap((word) => role(word, args));
}

export const ARCHIVES: Programs = {
  "tar, gtar, bsdtar": {
    valued: "-f --file -C --directory --exclude -X --exclude-from --strip-components --transform",
    options: {
      "-T --files-from": read,
      "--to-command -I --use-compress-program": script,
      "--checkpoint-action": part(/^exec=(.+)/s, script),
    },
    abbreviated: "--remove-files --extract --create --directory",
    analyse: tar,
  },
  zip: { valued: "-P --password", first: [write], analyse: zip },
  unzip: {
    valued: "-P -d -x",
    first: [read],
    analyse: (args) => writeTree(valuesOf(args, "-d").at(-1) ?? HERE, args),
    cases: [{ with: "-l -t -p -v -Z", analyse: undefined }],
  },
  "7z, 7za, 7zz, rar, unrar": {
    subcommands: {
      "a, u": {
        hasLongSingleDash: true,
        first: [write],
        operands: readTree,
        cases: [{ with: "-sdel", operands: all(readTree, destroyTree) }],
      },
      "x, e": { options: { "-o": writeTree }, attached: "-p", first: [read] },
    },
  },
  "gzip, gunzip, pigz, bzip2, bunzip2, xz, unxz, zstd, unzstd, lz4, brotli": {
    options: { "-o": replace },
    operands: edit,
    cases: [
      { with: "-r --recursive", operands: all(readTree, writeTree) },
      { with: "-c --stdout -l --list -t --test", operands: read },
    ],
  },
};
