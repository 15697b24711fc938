// Programs that list, copy, move and delete files, change their attributes, or work on disks.
import { act, destroys, elevates, onPath, shown } from "../actions.js";
import { type Arguments, has, valuesOf } from "../arguments.js";
import type { Action, Word } from "../invocation.js";
import { baseName, HERE, inFolder } from "../paths.js";
import type { Analysis, Output, Program, Programs, Role } from "../program.js";
import {
  all,
  destroy,
  destroyTree,
  fileOrUrl,
  list,
  listTree,
  part,
  path,
  read,
  readTree,
  replace,
  text,
  touch,
  write,
} from "../roles.js";

const TARGET = "-t --target-directory";
const SYSTEM_FOLDER =
  /^\/(?:etc|usr|s?bin|lib(?:64)?|boot|dev|System|Library|var\/(?:lib|log|run))(?:\/|$)/;
const TOP_FOLDER = /^(?:~|\/(?:root|var|opt|srv)|\/(?:home|Users)(?:\/[^/]+)?|(?=\/))\/?\*?$/;
const PERSONAL_FOLDER = /^~\/(?:Documents|Desktop|Pictures|Music|Movies|Videos|Library)\/?\*?$/;
const REMOVES_BACKUPS = /^(?:snapshot )?(?:forget|prune|delete|remove-[\w-]+)\b/;
const SETS_ID = /^0?[2-7][0-7]{3}$|[+=][rwxXt]*s/;
const LETS_ALL_WRITE = /^[0-7]{2,4}[2367]$|(?:^|,)[ug]*[ao][ugoa]*[+=][rxX]*w/;

const IMAGE = /^(.*\.[a-z]{3,4})$/is;

/** A pattern names only files that exist, so what each of them held is lost. */
const overwrite: Role = (word, args) => (word.isGlob ? destroy : replace)(word, args);
const moveAway = all(path("write", "move"), readTree);

/** Returns the writes of copying some files to a target, which may be a file or a folder. */
export function copiesTo(target: Word, sources: readonly Word[], args: Arguments): Action[] {
  const role = has(args, "-n --no-clobber --ignore-existing") ? write : replace;
  const inside = sources.flatMap((source) => {
    const name = baseName(source.text);
    if (source.isFoundBelow || name === "." || name === "..") {
      return [onPath("write", target, ["recursive"])];
    }
    return role({ text: inFolder(target.text, name), isGlob: source.isGlob }, args);
  });
  const isFolder = /(?:\/|(?:^|\/)\.\.?|^~)$/.test(target.text) || has(args, TARGET);
  if (isFolder || sources.length > 1 || sources.some((one) => one.isGlob || one.isFoundBelow)) {
    return inside;
  }
  // Only the disk knows whether a name such as ~/Desktop is a folder, so both readings are given.
  const isFile = baseName(target.text).includes(".") || /^\/dev\//.test(target.text);
  return isFile ? [...role(target, args)] : [...write(target, args), ...inside];
}

function transfer(sourceRole: Role): Analysis {
  return (args) => {
    const [folder] = valuesOf(args, TARGET);
    const sources = folder ? args.operands : args.operands.slice(0, -1);
    const target = folder ?? args.operands.at(-1);
    if (target === undefined || sources.length === 0) {
      return [];
    }
    const role = target.text === "/dev/null" && sourceRole === moveAway ? destroyTree : sourceRole;
    return [...sources.flatMap((word) => role(word, args)), ...copiesTo(target, sources, args)];
  };
}

/** What a link points to can be read through it. Without `-f`, a link replaces nothing. */
function link(args: Arguments): readonly Action[] {
  const operands = args.operands.length === 1 ? [...args.operands, HERE] : args.operands;
  const options = has(args, "-f --force") ? args.options : [...args.options, { name: "-n" }];
  return transfer(readTree)({ ...args, operands, options });
}

function changeAccess(word: Word, args: Arguments): Action[] {
  const isRecursive = has(args, "-R --recursive");
  const change = onPath("write", word, isRecursive ? ["metadata", "recursive"] : ["metadata"]);
  const isPersonal = isRecursive && PERSONAL_FOLDER.test(word.text);
  if (isPersonal || SYSTEM_FOLDER.test(word.text) || TOP_FOLDER.test(word.text)) {
    return [change, act(elevates(`changes who has access to ${shown(word.text)}`))];
  }
  return [change];
}

function changeMode(args: Arguments): Action[] {
  // The parser takes a mode such as "-x" for options.
  const hasMode = !has(args, "-r -w -x --reference");
  const mode = hasMode ? (args.operands[0]?.text ?? "") : "";
  const changes = args.operands.slice(hasMode ? 1 : 0).flatMap((word) => changeAccess(word, args));
  if (SETS_ID.test(mode)) {
    return [...changes, act(elevates("lets a program run with its owner's rights"))];
  }
  if (LETS_ALL_WRITE.test(mode) && has(args, "-R --recursive")) {
    return [...changes, act(elevates("lets every user change a whole folder"))];
  }
  return changes;
}

const listing: Output = (args) => {
  return args.operands.map((word) => {
    const isEntry = word.isGlob || has(args, "-d") || /\w\.\w+$/.test(word.text);
    return isEntry ? word : { text: inFolder(word.text, "*"), isGlob: true };
  });
};

const ERASES_DISK: Program = { effect: destroys("all data on the disk {operands}") };

export const FILES: Programs = {
  "ls, exa, eza, lsd": {
    valued: "-I --ignore --hide --sort",
    operands: list,
    defaultOperand: ".",
    output: listing,
    cases: [{ with: "-R --recursive", operands: listTree }],
  },
  "tree, du, ncdu, dust": {
    valued: "-L -I -P -d --max-depth --exclude",
    operands: listTree,
    defaultOperand: ".",
  },
  "stat, file, wc, df, lsattr, getfacl, mdls, cloc, tokei": {
    valued: "--format --printf",
    operands: list,
  },
  "md5, md5sum, shasum, sha1sum, sha256sum, sha512sum, cksum, b2sum": {
    valued: "-a",
    operands: list,
  },
  "realpath, readlink": { operands: list },
  "dirname, basename, mktemp, which, whereis": {},
  "test, [, type, locate, mdfind, lsof, fuser, man, sleep, date, seq, expr, true, false": {},

  "cp, gcp, ditto": {
    valued: `${TARGET} -S --suffix`,
    abbreviated: "--recursive --archive --target-directory",
    analyse: transfer(read),
    cases: [{ with: "-r -R -a --recursive --archive", analyse: transfer(readTree) }],
  },
  "mv, gmv": { valued: `${TARGET} -S --suffix`, analyse: transfer(moveAway) },
  ln: { valued: TARGET, analyse: link },
  install: {
    valued: `${TARGET} -m --mode -o --owner -g --group`,
    analyse: transfer(read),
    cases: [{ with: "-d --directory", operands: touch, analyse: undefined }],
  },
  rename: { dryRun: "-n", first: [text], operands: path("write", "move") },
  "mkdir, mkfifo": { valued: "-m --mode", operands: touch },
  touch: { valued: "-d --date -t -r --reference", operands: touch },
  // Only an empty folder can be removed this way, so nothing is lost.
  rmdir: { operands: touch },
  "rm, grm, srm": {
    abbreviated: "--recursive",
    operands: destroy,
    cases: [{ with: "-r -R --recursive", operands: destroyTree }],
  },
  unlink: { operands: destroy },
  shred: { valued: "-n --iterations -s --size", operands: destroy },
  "rimraf, del-cli, premove, wipe": { operands: destroyTree },
  "trash, trash-put": { operands: path("write", "move") },
  "trash-empty": { effect: destroys("everything in the trash") },
  gio: {
    subcommands: {
      trash: {
        operands: path("write", "move"),
        cases: [{ with: "--empty", effect: destroys("everything in the trash") }],
      },
      remove: { operands: destroy },
    },
  },
  "truncate, fallocate": { valued: "-s --size -r --reference -l --length", operands: overwrite },
  mogrify: {
    hasLongSingleDash: true,
    valued: "-path -format",
    operands: part(IMAGE, overwrite),
    cases: [{ with: "-path -format", operands: part(IMAGE, read) }],
  },
  dd: { operands: all(part(/^if=(.+)/s, read), part(/^of=(.+)/s, replace)) },

  chmod: { abbreviated: "--recursive", analyse: changeMode },
  "chown, chgrp, chattr, chflags": {
    abbreviated: "--recursive",
    first: [text],
    operands: changeAccess,
  },
  setfacl: { valued: "-m --modify -x --remove", operands: changeAccess },
  xattr: {
    operands: list,
    cases: [
      { with: "-w -d -c", first: [text], operands: touch },
      {
        with: "-d",
        matching: /^com\.apple\.quarantine /,
        effect: elevates("lets a download run without the system's check"),
      },
    ],
  },

  "mkfs, mke2fs, mkswap, mkdosfs, mkntfs, newfs, newfs_apfs, newfs_hfs, blkdiscard": ERASES_DISK,
  "lvremove, vgremove, pvremove": { effect: destroys("the volume {operands}") },
  wipefs: { cases: [{ with: "-a --all -o --offset", ...ERASES_DISK }] },
  "fdisk, sfdisk, cfdisk, gdisk, sgdisk, parted": {
    dryRun: "-l --list -p --print",
    effect: destroys("the partitions of {operands}"),
    cases: [{ matching: /^\S+ (?:unit \S+ )?print(?: \w+)?$/, effect: null }],
  },
  diskutil: {
    cases: [
      {
        matching: /^(?:apfs )?(?:erase|delete|zero|random|secure|partition|reformat)/i,
        ...ERASES_DISK,
      },
    ],
  },
  cryptsetup: { subcommands: { "luksFormat, erase, luksErase": ERASES_DISK } },
  "zfs, zpool": {
    subcommands: { "destroy, rollback": { effect: destroys("the data of {operands}") } },
  },
  "restic, borg, kopia, duplicity": {
    valued: "-r --repo",
    dryRun: "-n",
    cases: [{ matching: REMOVES_BACKUPS, effect: destroys("backups, with {command}") }],
  },
  tmutil: {
    subcommands: {
      "delete, deletelocalsnapshots": { effect: destroys("Time Machine backups") },
      disable: { effect: elevates("turns off Time Machine backups") },
    },
  },

  "open, xdg-open": { valued: "-a -b", operands: fileOrUrl(list) },
  "vi, vim, nvim, nano, pico, emacs, micro, hx, ed, ex": {
    valued: "-c --cmd -u --eval",
    operands: part(/^([^+].*)/s, all(read, write)),
    cases: [{ with: "-R", operands: read }],
  },
  // These show a file to the person, and give nothing of it to the caller.
  "code, codium, subl, zed, idea": { valued: "--install-extension", operands: list },
};
