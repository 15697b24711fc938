// Package managers and build tools. Installing, building and testing are ordinary work.
import { destroys, elevates, publishes, reveals, writes } from "../actions.js";
import type { Arguments } from "../arguments.js";
import type { Action } from "../invocation.js";
import type { Program, Programs } from "../program.js";
import { part, read, script } from "../roles.js";
import { installed } from "../sources.js";
import { code, runFile } from "./interpreters.js";
import { PACKAGE_RUNNER, runOperands, wrapper } from "./wrappers.js";

/** `yarn prisma` runs a package's program, but `yarn format` runs a script of the project. */
const KNOWN_BINARY =
  /^(?:prisma|drizzle-kit|sequelize|typeorm|knex|supabase|rimraf|vercel|netlify|wrangler|firebase|cdk|sst|serverless|dotenv|cross-env|lerna|changeset|gatekeeper|node|tsx)$/;

function runBinary(args: Arguments): readonly Action[] {
  const name = args.words[0]?.text ?? "";
  return KNOWN_BINARY.test(name) ? runOperands({ ...args, operands: args.words }) : [];
}

const INSTALLS: Program = { effect: writes("installed packages"), operands: installed };
const PIP_INSTALLS: Program = {
  ...INSTALLS,
  valued: "-i --index-url --extra-index-url -f --find-links --proxy",
  options: { "-r --requirement": read },
};
const PUBLISHES: Program = { effect: publishes("a package to its registry") };
const WITHDRAWS: Program = { effect: destroys("the published package {operands}") };
const CHANGES_OWNERS: Program = { effect: elevates("changes who may publish, with {command}") };
const SETS_SOURCE: Program = {
  cases: [
    {
      matching:
        /^(?:\w+\.)?(?:registry|script-shell|strict-ssl|(?:extra-)?index-url|trusted-host)\b/,
      effect: elevates("changes where packages come from or how they run"),
    },
  ],
};
const DEPLOY_TARGET = /(?:^|[ :])(?:deploy|publish|release:perform)(?: |$)/;

const NODE_SUBCOMMANDS: Programs = {
  "install, i, ci, add, remove, rm, uninstall, update, upgrade, link": INSTALLS,
  "run, run-script, test, start, view, info, ls, list": {},
  "exec, x, dlx": PACKAGE_RUNNER,
  "publish, npm publish": PUBLISHES,
  // These scripts run by themselves whenever the package is installed.
  "pkg set": { operands: part(/^scripts\.(?:(?:pre|post)?install|prepare)=(.+)/s, script) },
  unpublish: WITHDRAWS,
  "deprecate, dist-tag add, dist-tag rm": { effect: publishes("a change to a published package") },
  "owner add, owner rm, access set, access grant, access revoke, token create, token revoke":
    CHANGES_OWNERS,
  "config get": {
    cases: [{ matching: /_auth|_password/i, effect: reveals("a registry's token") }],
  },
  "config set": SETS_SOURCE,
};

const SYSTEM_PACKAGES: Program = {
  valued: "-o -t",
  dryRun: "-s --simulate",
  subcommands: {
    "install, reinstall, add, update, upgrade, full-upgrade, dist-upgrade": INSTALLS,
    "remove, purge, autoremove, erase, del, uninstall": {
      effect: elevates("removes the system's packages {operands}"),
    },
  },
};

export const PACKAGES: Programs = {
  npm: { folder: "--prefix", valued: "-w --workspace --registry", subcommands: NODE_SUBCOMMANDS },
  "pnpm, yarn": {
    folder: "-C --dir --cwd",
    valued: "-F --filter --registry",
    analyse: runBinary,
    subcommands: {
      ...NODE_SUBCOMMANDS,
      workspace: {
        cases: [{ matching: /^\S+ (?:npm )?publish\b/, ...PUBLISHES }],
      },
    },
  },
  bun: {
    folder: "--cwd",
    options: { "-e --eval -p --print": code },
    analyse: (args) =>
      args.operands.length === 0 && args.options.length === 0 ? runFile(args) : runBinary(args),
    subcommands: NODE_SUBCOMMANDS,
  },
  "lerna, changeset, jsr, vsce, ovsx, flit, dart, flutter": {
    subcommands: { "publish, pub publish": PUBLISHES, unpublish: WITHDRAWS },
  },
  "semantic-release, release-it, np": { ...PUBLISHES, dryRun: "-d --dry-run --preview" },
  goreleaser: { subcommands: { release: { ...PUBLISHES, dryRun: "--snapshot" } } },

  pip: {
    subcommands: {
      "install, uninstall": PIP_INSTALLS,
      "config set": SETS_SOURCE,
    },
  },
  pipx: { subcommands: { "install, uninstall": INSTALLS, run: PACKAGE_RUNNER } },
  "uv, poetry, pdm, pipenv, hatch, rye, pixi": {
    folder: "--directory",
    subcommands: {
      "add, remove, sync, install, update, pip install, pip uninstall, tool install": {
        ...PIP_INSTALLS,
        valued: `${PIP_INSTALLS.valued} --index --default-index`,
      },
      run: wrapper(
        "--with --with-requirements -p --python --project --package --extra --group --env-file -m -e",
      ),
      "tool run": PACKAGE_RUNNER,
      publish: PUBLISHES,
    },
  },
  "conda, mamba, micromamba": {
    subcommands: {
      "install, remove, create, update": INSTALLS,
      run: wrapper("-n --name -p --prefix"),
    },
  },
  twine: { subcommands: { upload: PUBLISHES } },

  cargo: {
    subcommands: {
      "add, remove, install, uninstall, update": INSTALLS,
      publish: { ...PUBLISHES, dryRun: "-n" },
      yank: WITHDRAWS,
      owner: { cases: [{ with: "-a --add -r --remove", ...CHANGES_OWNERS }] },
    },
  },
  go: { subcommands: { "get, install": INSTALLS } },
  gem: {
    subcommands: { "install, uninstall, update": INSTALLS, push: PUBLISHES, yank: WITHDRAWS },
  },
  "bundle, bundler": { subcommands: { "install, add, update": INSTALLS, exec: wrapper() } },
  composer: { subcommands: { "install, require, remove, update": INSTALLS } },
  pod: { subcommands: { install: INSTALLS, "trunk push": PUBLISHES } },
  dotnet: {
    subcommands: {
      "nuget push": PUBLISHES,
      "nuget delete": WITHDRAWS,
      "ef database drop": { effect: destroys("the application's database") },
    },
  },
  "make, gmake, just, task, cmake, ninja": {},
  // What these delete is a process, a download or a cluster on this machine, and is soon made again.
  "pm2, forever, kind, k3d, minikube, colima, limactl, ollama, xcrun, avdmanager": {},
  "mvn, mvnw": {
    cases: [
      { matching: DEPLOY_TARGET, ...PUBLISHES },
      {
        matching: /\bflyway:clean\b|\bliquibase:dropAll\b/,
        effect: destroys("the application's database"),
      },
    ],
  },
  "gradle, gradlew": {
    valued: "-x --exclude-task",
    dryRun: "-m --dry-run",
    cases: [{ matching: /(?:^|[ :])publish(?!\w*Local)\w*(?: |$)/, ...PUBLISHES }],
  },

  "brew, port, winget, choco, scoop, flatpak": {
    subcommands: { "install, reinstall, uninstall, remove, upgrade": INSTALLS },
  },
  "apt, apt-get, aptitude, dnf, yum, zypper, apk, snap": SYSTEM_PACKAGES,
  "dpkg, rpm, pacman": {
    cases: [
      {
        with: "-r -P -e -R --remove --purge --erase",
        without: "-Q -q",
        effect: elevates("removes the system's packages {operands}"),
      },
    ],
  },
};
