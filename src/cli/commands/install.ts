// gatekeeper install and uninstall: wraps the servers in clients' configs, and unwraps them.

import type { Command } from "commander";
import { Backups } from "../../install/backups.js";
import { planInstall, planUninstall } from "../../install/change.js";
import type { ConfigFile } from "../../install/clients.js";
import { Config } from "../../install/config.js";
import type { Edit, Entry } from "../../install/entry.js";
import { isRemote, mayNeedLogin, remoteEdits, whyStillRemote } from "../../install/remote.js";
import { UserPolicy } from "../../install/user-policy.js";
import { type Launcher, serverNameOf, whyUnwrapped, wrapEdits } from "../../install/wrapping.js";
import { loadPolicy } from "../../policy/load/load.js";
import { describeUsage } from "../../policy/sources.js";
import { stateFolder } from "../../store/home.js";
import { packageFile } from "../../text/files.js";
import { visible } from "../../text/visible.js";
import { configOption, policyOption } from "../options.js";
import { warn } from "../output/exit.js";
import { jsonOption, print } from "../output/print.js";
import {
  type Confirm,
  configsFor,
  describeResult,
  type EditFlags,
  type EditResult,
  editEach,
  linesOfChange,
} from "./install/editor.js";
import { serverPolicies } from "./install/policies.js";

interface InstallFlags extends EditFlags {
  readonly policy?: string;
  readonly remote?: boolean;
}

interface Installation {
  readonly flags: InstallFlags;
  readonly launcher: Launcher;
  /** This is undefined when the user has chosen a policy, so that their file plays no part. */
  readonly userPolicy: UserPolicy | undefined;
}

interface InstallResult extends EditResult {
  /** The policy file, if it was written along with this config. */
  readonly created: string | undefined;
}

export function define(program: Command): void {
  const editCommand = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .addOption(configOption())
      .option("-y, --yes", "make the changes without asking")
      .addOption(jsonOption());
  editCommand("install", "put gatekeeper in front of the servers in your MCP clients' configs")
    .addOption(policyOption())
    .option("--remote", "also wrap the servers that are reached by a URL")
    .action(install);
  editCommand("uninstall", "take gatekeeper out of your MCP clients' configs")
    .addOption(policyOption().hideHelp())
    .action(uninstall);
}

function install(flags: InstallFlags): Promise<void> {
  const chosen = flags.policy ?? (process.env.GATEKEEPER_POLICY || undefined);
  const launcher = launcherFor(chosen);
  const userPolicy = chosen
    ? undefined
    : new UserPolicy(stateFolder(), configsFor(flags.config).flatMap(readableEntries));
  return editEach(flags, async (configFile, confirm) => {
    const result = await installInto(configFile, { flags, launcher, userPolicy }, confirm);
    await report(result, flags);
  });
}

async function installInto(
  configFile: ConfigFile,
  installation: Installation,
  confirm: Confirm,
): Promise<InstallResult> {
  const { client, file } = configFile;
  const { userPolicy } = installation;
  const config = new Config(file);
  const change = planInstall(config, new Backups(stateFolder()), (entry) =>
    editsFor(config, entry, installation),
  );
  const { servers } = change;
  const missing = userPolicy?.isMissingFor(config.entries(change.text)) ? userPolicy : undefined;
  const lines = linesOfChange(configFile, change);
  if (missing) {
    lines.push(visible(`This creates ${missing.file}, which gives the recommended policy.`));
    lines.push(...missing.homeRules.map((rule) => visible(`For Home Assistant, it has: ${rule}`)));
  }
  const isWanted = (servers.length > 0 || missing !== undefined) && (await confirm(lines));
  // The file comes first, so that no entry is left without the policy that it was promised.
  if (isWanted) {
    missing?.create();
  }
  const changed = isWanted && servers.length > 0;
  const backup = changed ? change.apply() : undefined;
  return { client, file, servers, changed, backup, created: isWanted ? missing?.file : undefined };
}

async function report(result: InstallResult, flags: InstallFlags): Promise<void> {
  const policies = await serverPolicies(new Config(result.file).entries());
  const lines = [
    describeResult(result, "wrap"),
    ...(result.created ? [`Created ${result.created}. Your own rules go there.`] : []),
    ...describeUsage(policies),
  ];
  await print(flags, { ...result, policies }, () => lines.map(visible).join("\n"));
  for (const { server, warnings } of policies) {
    for (const warning of warnings) {
      warn(`${server} in ${result.file} ${warning}`);
    }
  }
}

function uninstall(flags: EditFlags): Promise<void> {
  return editEach(flags, async (configFile, confirm) => {
    const { client, file } = configFile;
    const change = planUninstall(new Config(file), new Backups(stateFolder()), ({ name }) =>
      warn(
        `${name} in ${file} stays wrapped. It was edited or written by hand, so put its URL back yourself.`,
      ),
    );
    const { servers } = change;
    const changed = servers.length > 0 && (await confirm(linesOfChange(configFile, change)));
    const result = { client, file, servers, changed, backup: changed ? change.apply() : undefined };
    await print(flags, result, () => visible(describeResult(result, "unwrap")));
  });
}

function editsFor(
  config: Config,
  entry: Entry,
  { flags, launcher, userPolicy }: Installation,
): Edit[] {
  const warnAboutEntry = (words: string | undefined): void => {
    if (words) {
      warn(`${entry.name} in ${config.file} ${words}.`);
    }
  };
  if (!isRemote(entry)) {
    warnAboutEntry(whyUnwrapped(entry, flags.policy !== undefined));
    return [...wrapEdits(config.text, entry, launcher), ...(userPolicy?.followEdits(entry) ?? [])];
  }
  if (!flags.remote) {
    warnAboutEntry("is not wrapped: it is not started by a command. Add --remote to wrap it");
    return [];
  }
  const hint = 'needs "gatekeeper login <its URL>" once, if it uses OAuth';
  warnAboutEntry(whyStillRemote(entry) ?? (mayNeedLogin(entry) ? hint : undefined));
  return remoteEdits(entry, launcher);
}

/** A config that can't be read is reported when its turn comes. */
function readableEntries({ file }: ConfigFile): Entry[] {
  try {
    return new Config(file).entries();
  } catch {
    return [];
  }
}

/** A client starts servers without this shell's variables, so their values are written as flags. */
function launcherFor(policy: string | undefined): Launcher {
  const file = policy && loadPolicy(policy).files[0];
  const chosen = policy && /[\\/.]/.test(policy) ? file : policy;
  const settings = [
    ...(chosen ? ["--policy", chosen] : []),
    ...(process.env.GATEKEEPER_HOME ? ["--home", stateFolder()] : []),
  ];
  const flagsFor = (entry: Entry): string[] => ["--name", serverNameOf(entry), ...settings];
  return { node: process.execPath, script: packageFile("bin/gatekeeper.js"), flagsFor };
}
