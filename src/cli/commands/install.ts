// gatekeeper install and uninstall: wraps the servers in clients' configs, and unwraps them.

import { resolve } from "node:path";
import chalk from "chalk";
import type { Command } from "commander";
import { Backups } from "../../install/backups.js";
import { type Change, planInstall, planUninstall } from "../../install/change.js";
import { type ConfigFile, findConfigs } from "../../install/clients.js";
import { Config } from "../../install/config.js";
import type { Edit, Entry } from "../../install/entry.js";
import { isRemote, mayNeedLogin, remoteEdits, whyStillRemote } from "../../install/remote.js";
import { shippedPolicyFor } from "../../install/server-policies.js";
import { type Launcher, whyUnwrapped, wordsOf, wrapEdits } from "../../install/wrapping.js";
import { loadPolicy } from "../../policy/load/load.js";
import { ambientPolicy } from "../../policy/load/locate.js";
import { stateFolder } from "../../store/home.js";
import { decodeLines } from "../../text/decode.js";
import { messageOf } from "../../text/failure.js";
import { packageFile } from "../../text/files.js";
import { visible } from "../../text/visible.js";
import { configOption, policyOption } from "../options.js";
import { colouredDiff } from "../output/colours.js";
import { ExitCode, warn } from "../output/exit.js";
import { type JsonFlag, jsonOption, print } from "../output/print.js";

interface InstallFlags extends JsonFlag {
  readonly config?: string[];
  readonly policy?: string;
  readonly remote?: boolean;
  readonly yes?: boolean;
}

export function define(program: Command): void {
  const editCommand = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .addOption(configOption())
      .option("-y, --yes", "make the changes without asking")
      .addOption(jsonOption());
  const backups = new Backups(stateFolder());
  editCommand("install", "put gatekeeper in front of the servers in your MCP clients' configs")
    .addOption(policyOption())
    .option("--remote", "also wrap the servers that are reached by a URL")
    .action((flags: InstallFlags) => {
      const launcher = launcherFor(flags);
      return editAll(flags, "wrap", (config) =>
        planInstall(config, backups, (entry) => editsFor(config, entry, launcher, flags)),
      );
    });
  editCommand("uninstall", "take gatekeeper out of your MCP clients' configs")
    .addOption(policyOption().hideHelp())
    .action((flags: InstallFlags) =>
      editAll(flags, "unwrap", (config) =>
        planUninstall(config, backups, ({ name }) =>
          warn(
            `${name} in ${config.file} stays wrapped. It was edited or written by hand, so put its URL back yourself.`,
          ),
        ),
      ),
    );
}

function editsFor(config: Config, entry: Entry, launcher: Launcher, flags: InstallFlags): Edit[] {
  const warnAboutEntry = (words: string | undefined): void => {
    if (words) {
      warn(`${entry.name} in ${config.file} ${words}.`);
    }
  };
  if (!isRemote(entry)) {
    warnAboutEntry(whyUnwrapped(entry, flags.policy !== undefined));
    return wrapEdits(config.text, entry, launcher);
  }
  if (!flags.remote) {
    warnAboutEntry("is not wrapped: it is not started by a command. Add --remote to wrap it");
    return [];
  }
  const hint = 'needs "gatekeeper login <its URL>" once, if it uses OAuth';
  warnAboutEntry(whyStillRemote(entry) ?? (mayNeedLogin(entry) ? hint : undefined));
  return remoteEdits(entry, launcher);
}

export function configsFor(chosen: readonly string[] | undefined): ConfigFile[] {
  return (
    chosen?.map((file) => ({ client: "Config", file: resolve(file), isInProject: false })) ??
    findConfigs()
  );
}

/** A client starts servers without this shell's variables, so their values are written as flags. */
function launcherFor({
  policy = process.env.GATEKEEPER_POLICY || undefined,
}: InstallFlags): Launcher {
  const file = policy && loadPolicy(policy).files[0];
  const chosen = policy && /[\\/.]/.test(policy) ? file : policy;
  const hasOwnPolicy = ambientPolicy({}, stateFolder()) !== "default";
  const home = process.env.GATEKEEPER_HOME ? ["--home", stateFolder()] : [];
  const flagsFor = (entry: Entry): string[] => {
    const fitting = chosen ?? (hasOwnPolicy ? undefined : shippedPolicyFor(wordsOf(entry)));
    return [
      "--name",
      entry.name.trim() || "server",
      ...(fitting ? ["--policy", fitting] : []),
      ...home,
    ];
  };
  return { node: process.execPath, script: packageFile("bin/gatekeeper.js"), flagsFor };
}

async function editAll(
  flags: InstallFlags,
  verb: string,
  plan: (config: Config) => Change,
): Promise<void> {
  const configs = configsFor(flags.config);
  if (configs.length === 0) {
    throw new Error("found no MCP client's config. Name one with --config FILE.");
  }
  const answers = decodeLines(process.stdin);
  for (const { client, file } of configs) {
    try {
      const change = plan(new Config(file));
      const { servers } = change;
      const title = visible(`${client}: ${file}`);
      const isWanted = servers.length > 0 && (await isConfirmed(title, change, flags, answers));
      const backup = isWanted ? change.apply() : undefined;
      const done = `${verb === "wrap" ? "Wrapped" : "Unwrapped"} ${servers.join(", ")}. Restart the client. Backup: ${backup}`;
      const left = servers.length === 0 ? `${title}: nothing to ${verb}.` : "Left as it was.";
      const result = { client, file, servers, changed: isWanted, backup };
      await print(flags, result, () => (isWanted ? visible(done) : left));
    } catch (error) {
      warn(`${file}: ${messageOf(error)}`);
      process.exitCode = ExitCode.failed;
    }
  }
  await answers.return(undefined);
}

async function isConfirmed(
  title: string,
  { diff }: Change,
  flags: InstallFlags,
  answers: AsyncIterator<string>,
): Promise<boolean> {
  const screen = flags.json ? process.stderr : process.stdout;
  screen.write(`${[chalk.bold(title), ...diff.map(colouredDiff)].join("\n")}\n`);
  if (flags.yes) {
    return true;
  }
  screen.write("Make this change? [y/N] ");
  const { value, done } = await answers.next();
  if (done) {
    screen.write("\n");
    throw new Error("nobody answered, so nothing was changed. Add --yes to go ahead unasked.");
  }
  return /^\s*y(es)?\s*$/i.test(value);
}
