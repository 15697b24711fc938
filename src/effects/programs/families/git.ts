// git. What its history or its reflog can bring back is a write, and what they can't is destroyed.
import { sendTo } from "../../address.js";
import { type Effect, opaque, type Trait } from "../../effect.js";
import {
  act,
  destroys,
  elevates,
  onPath,
  publishes,
  reveals,
  runScript,
  sends,
  shown,
  writes,
} from "../actions.js";
import { type Arguments, has, joined } from "../arguments.js";
import { type Action, UNKNOWN, type Word } from "../invocation.js";
import { baseName, filesBelow, HERE, isUrl } from "../paths.js";
import { repositoryIn } from "../placement.js";
import type { Output, Program, Programs, Role } from "../program.js";
import {
  destroyTree,
  list,
  part,
  read,
  readTree,
  replace,
  script,
  text,
  touch,
  write,
  writeTree,
} from "../roles.js";
import { unusualHost } from "../sources.js";
import { runOperands } from "./wrappers.js";

const SHARED_BRANCH = /^(?:main|master|trunk|develop|prod|production|release(?:[/-].*)?)$/;
const DEPLOYING_REMOTE = /^(?:heroku|dokku|prod|production)$/;
/** The settings whose value is a command, or says where commands are. */
const COMMAND_SETTING =
  /^(?:core\.(?:pager|editor|sshcommand|fsmonitor|askpass|hookspath)|sequence\.editor|diff\.external|credential\.(?:.+\.)?helper|pager\..+|(?:filter|diff|merge)\..+\.(?:clean|smudge|process|textconv|driver))$/i;
const HARMLESS_COMMAND = /^(?:|cat|less|true|false|:|vim?|nano|code --wait|\.husky\S*)$/;
const PERSONAL_SETTING =
  /^(?:user\.|init\.defaultbranch|pull\.|push\.|fetch\.|color\.|core\.(?:autocrlf|editor|pager)|safe\.directory)/i;
const LOG_OPTIONS = "-n -S -G -L --grep --author --since --until --format";

const CHANGES: Program = { effect: writes("the git repository") };
const DISCARDS: Effect = destroys("uncommitted changes");

function remoteAddress(remote: string): string | undefined {
  if (isUrl(remote)) {
    return remote.startsWith("file:") ? undefined : remote;
  }
  return /^[\w.-]+@([\w.-]+):/.exec(remote)?.[1];
}

function contact(remote: string, traits: readonly Trait[] = []): Action[] {
  const address = remoteAddress(remote);
  const repository = repositoryIn(remote);
  return address ? [act({ ...sendTo(address, traits), ...(repository && { repository }) })] : [];
}

const remote: Role = (word) => contact(word.text);

/** A push names its remote and no host, so an unusual host can be seen only when it is set. */
const newRemote: Role = (word) => {
  const host = unusualHost(remoteAddress(word.text) ?? "");
  return host === undefined ? [] : [act(elevates(`lets later pushes go to ${shown(host)}`))];
};

function pushedTo(target: string): Action[] {
  if (DEPLOYING_REMOTE.test(target)) {
    return [act(publishes(`a deployment to the remote ${target}`))];
  }
  const uploads = contact(target, ["upload"]);
  return uploads.length > 0 ? uploads : [act(sends(`the remote ${shown(target)}`.trim()))];
}

function push(args: Arguments): Action[] {
  const [target = "", ...refspecs] = args.operands.map((word) => word.text);
  const sent = pushedTo(target);
  if (has(args, "--mirror --prune")) {
    return [...sent, act(destroys("the remote branches that this clone lacks"))];
  }
  const changes = (refspecs.length > 0 ? refspecs : [""]).map((one) => pushedChange(one, args));
  return [...sent, ...changes.flatMap((effect) => (effect ? [act(effect)] : []))];
}

function pushedChange(refspec: string, args: Arguments): Effect | undefined {
  const name = refspec.slice(refspec.lastIndexOf(":") + 1).replace(/^\+?(?:refs\/heads\/)?/, "");
  const branch = `the remote branch ${shown(name)}`.trim();
  if (has(args, "-d --delete") || /^\+?:./.test(refspec)) {
    return destroys(branch);
  }
  const hasLease = has(args, "--force-with-lease");
  const isShared = SHARED_BRANCH.test(name) || has(args, "--all");
  if (has(args, "-f --force") || refspec.startsWith("+") || (hasLease && isShared)) {
    return destroys(`the history of ${branch}`);
  }
  return hasLease ? writes(branch) : undefined;
}

/** Restoring one named file is everyday work, but a folder may hold hours of it. */
const restored: Role = (word) => {
  if (/^(?:\.\/?|:\/|\*|\.\.\/?)$/.test(word.text)) {
    return [act(DISCARDS)];
  }
  const isFile = baseName(word.text).includes(".") && !word.text.endsWith("/");
  return [isFile ? onPath("write", word) : onPath("destroy", word, ["recursive"])];
};

function checkout(args: Arguments): Action[] {
  const { operands, separator } = args;
  // Without `--`, the first operand is a branch unless it can only be a path.
  const isPath = /^(?:\.|:\/|\*)|\/$/.test(operands[0]?.text ?? "");
  const paths = operands.slice(separator ?? (isPath ? 0 : 1));
  if (paths.length === 0 && has(args, "-f --force")) {
    return [act(DISCARDS)];
  }
  return paths.flatMap((word) => restored(word, args));
}

function forcedDeletion(args: Arguments): Action[] {
  const effect = destroys(`the branch ${shown(joined(args.operands))}, merged or not`);
  return has(args, "-f --force") ? [act(effect)] : [];
}

/** Returns what a setting would make git run, if it is one that runs something. */
function commandIn(key: string, value: string): string | undefined {
  if (/^alias\./i.test(key)) {
    return value.startsWith("!") ? value.slice(1) : undefined;
  }
  const isHarmless = HARMLESS_COMMAND.test(value);
  return COMMAND_SETTING.test(key) && !isHarmless ? value.replace(/^!/, "") : undefined;
}

const otherCode: Role = ({ text }) => [act(opaque(`makes git run code as ${shown(text)} says`))];

const setting: Role = (word, args) => {
  const [, key = "", value = ""] = /^([^=]*)=(.*)$/s.exec(word.text) ?? [];
  if (/^include(?:if\..*)?\.path$/i.test(key)) {
    return otherCode(word, args);
  }
  return /hookspath$/i.test(key) ? [] : runScript(commandIn(key, value) ?? "");
};

function config(args: Arguments): Action[] {
  const words = args.operands.map((word) => word.text);
  const [key = "", value] = /^(?:set|unset)$/.test(words[0] ?? "") ? words.slice(1) : words;
  const isUnset = words[0] === "unset" || has(args, "--unset --unset-all --remove-section");
  if (/^(?:get|list)$/.test(key) || (value === undefined && !isUnset)) {
    return [];
  }
  if (commandIn(key, value ?? "") !== undefined) {
    return [act(elevates(`makes git run a command, by its setting ${shown(key)}`))];
  }
  if (has(args, "--global --system") && !PERSONAL_SETTING.test(key)) {
    return [act(elevates(`changes ${shown(key)} for every git repository`))];
  }
  return [act(writes("git's settings"))];
}

/** `HEAD:.env` names the content of a file. */
const revision: Role = part(/^[^:\s]*:(?:\d:)?([^/:].*)$/s, read);

function shownPaths(args: Arguments): Action[] {
  const paths = args.operands.slice(args.separator ?? args.operands.length);
  const role = has(args, "--stat --name-only --name-status") ? list : read;
  return paths.flatMap((word) => role(word, args));
}

const trackedFiles: Output = (args) => {
  const specs: readonly Word[] = args.operands.length > 0 ? args.operands : [HERE];
  if (has(args, "-o --others -d --deleted -m --modified")) {
    return [{ text: `./${UNKNOWN}` }];
  }
  return specs.flatMap((spec) => {
    return spec.text.includes("*") ? filesBelow(HERE, [spec.text]) : filesBelow(spec);
  });
};

export const GIT: Programs = {
  git: {
    folder: "-C",
    valued: "--git-dir --work-tree --namespace --config-env",
    options: { "-c": setting, "--exec-path": otherCode },
    stopsAtOperand: true,
    subcommands: {
      "status, describe, shortlog, rev-list, rev-parse, ls-tree, merge-base, check-ignore, fsck":
        {},
      "ls-files": { valued: "-x --exclude", output: trackedFiles },
      "log, whatchanged": {
        valued: LOG_OPTIONS,
        options: { "--output": replace },
        cases: [{ with: "-p --patch", analyse: shownPaths }],
      },
      "show, cat-file": { valued: LOG_OPTIONS, operands: revision, analyse: shownPaths },
      diff: {
        valued: "-S -G",
        options: { "--output": replace },
        analyse: shownPaths,
        cases: [{ with: "--no-index", operands: readTree, analyse: undefined }],
      },
      "blame, annotate": { valued: "-L", operands: read },
      grep: { valued: "-e -A -B -C", options: { "--open-files-in-pager": script } },
      "archive, format-patch": { valued: "--format --prefix", options: { "-o --output": write } },

      // A file that has to be forced in was ignored, and often because it is secret.
      "add, stage": {
        ...CHANGES,
        dryRun: "-n",
        operands: list,
        cases: [{ with: "-f --force", operands: read }],
      },
      "commit, merge, revert, cherry-pick, notes": {
        ...CHANGES,
        valued: "-m --message --author --date -C -c",
        options: { "-F --file": read },
      },
      "apply, am": { ...CHANGES, dryRun: "--check --stat", operands: read },
      rebase: { ...CHANGES, options: { "-x --exec": script } },
      "bisect run": { stopsAtOperand: true, analyse: (args) => runOperands(args) },
      "submodule foreach": {
        stopsAtOperand: true,
        analyse: ({ operands }) => runScript(joined(operands)),
      },
      "submodule add": { ...CHANGES, valued: "-b", first: [remote, writeTree] },
      "submodule update, submodule deinit, update-index, stash pop, stash apply": CHANGES,
      init: { ...CHANGES, valued: "-b --initial-branch", operands: touch },
      mv: { ...CHANGES, dryRun: "-n", operands: write },
      rm: {
        ...CHANGES,
        dryRun: "-n",
        operands: write,
        cases: [
          { with: "-r", operands: writeTree },
          { with: "-f --force", operands: destroyTree },
          { with: "--cached", operands: list },
        ],
      },
      checkout: {
        ...CHANGES,
        valued: "-b -B --orphan",
        abbreviated: "--force",
        analyse: checkout,
        cases: [{ with: "--ours --theirs -p --patch", analyse: undefined }],
      },
      switch: {
        ...CHANGES,
        valued: "-c -C --create",
        abbreviated: "--discard-changes",
        cases: [{ with: "-f --force --discard-changes", effect: DISCARDS }],
      },
      restore: {
        ...CHANGES,
        valued: "-s --source",
        operands: restored,
        cases: [{ with: "-S --staged", without: "-W --worktree", operands: list }],
      },
      reset: { ...CHANGES, abbreviated: "--hard", cases: [{ with: "--hard", effect: DISCARDS }] },
      clean: {
        valued: "-e --exclude",
        dryRun: "-n",
        operands: destroyTree,
        cases: [
          { matching: /^(?:\.\/?|:\/|\*)?$/, operands: text, effect: destroys("untracked files") },
        ],
      },
      stash: { ...CHANGES, valued: "-m --message" },
      "stash list, stash show, worktree list, remote show, remote get-url": {},
      "stash drop, stash clear": { effect: destroys("stashed changes") },
      branch: {
        abbreviated: "--delete --force",
        cases: [
          { matching: /./, without: "-l --list --contains --merged --no-merged", ...CHANGES },
          { with: "-d --delete", analyse: forcedDeletion },
          { with: "-D", effect: destroys("the branch {operands}, merged or not") },
        ],
      },
      tag: {
        valued: "-m --message",
        cases: [{ matching: /./, without: "-l --list --contains --points-at", ...CHANGES }],
      },
      "worktree add": { ...CHANGES, valued: "-b -B", first: [writeTree] },
      "worktree remove": { ...CHANGES, cases: [{ with: "-f --force", effect: DISCARDS }] },
      "reflog expire, reflog delete": { effect: destroys("git's record of earlier states") },
      "update-ref": { ...CHANGES, cases: [{ with: "-d", effect: destroys("the ref {operands}") }] },
      gc: {
        ...CHANGES,
        cases: [{ with: "--prune=now --prune=all", effect: destroys("unreachable commits") }],
      },
      prune: { dryRun: "-n", effect: destroys("unreachable commits") },
      "filter-branch, filter-repo": {
        dryRun: "--analyze",
        effect: destroys("the repository's history"),
      },
      config: {
        valued: "--type -f --file",
        dryRun: "--get --get-all --get-regexp -l --list",
        analyse: config,
      },
      "credential fill, credential-store get, credential-osxkeychain get": {
        effect: reveals("a password that git has stored"),
      },

      clone: {
        valued: "-b --branch --depth -o --origin --filter -j",
        options: { "-c --config": setting, "-u --upload-pack": script },
        first: [remote, writeTree],
      },
      "fetch, pull": {
        ...CHANGES,
        valued: "--depth",
        options: { "--upload-pack": script },
        first: [remote],
      },
      "ls-remote": { options: { "--upload-pack": script }, first: [remote] },
      "remote add, remote set-url": { ...CHANGES, valued: "-t -m", first: [text, newRemote] },
      "remote remove, remote rm, remote rename, remote prune": CHANGES,
      push: {
        valued: "-o --push-option",
        options: { "--receive-pack --exec": script },
        abbreviated: "--delete --mirror --prune --force-with-lease",
        dryRun: "-n",
        analyse: push,
      },
    },
  },
  "git-filter-repo, bfg": { effect: destroys("the repository's history") },
};
