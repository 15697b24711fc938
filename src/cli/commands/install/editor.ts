// Takes the user through the clients' configs: shows each change, asks, and reports what was done.
import { resolve } from "node:path";
import chalk from "chalk";
import type { Change } from "../../../install/change.js";
import { type ConfigFile, findConfigs } from "../../../install/clients.js";
import { decodeLines } from "../../../text/decode.js";
import { messageOf } from "../../../text/failure.js";
import { visible } from "../../../text/visible.js";
import { colouredDiff } from "../../output/colours.js";
import { ExitCode, warn } from "../../output/exit.js";
import type { JsonFlag } from "../../output/print.js";

export interface EditFlags extends JsonFlag {
  readonly config?: string[];
  readonly yes?: boolean;
}

/** Shows the lines of a change, and resolves to whether the user wants it. */
export type Confirm = (lines: readonly string[]) => Promise<boolean>;

/** What became of one config. `servers` are those that the change was about. */
export interface EditResult {
  readonly client: string;
  readonly file: string;
  readonly servers: readonly string[];
  readonly changed: boolean;
  readonly backup: string | undefined;
}

export function configsFor(chosen: readonly string[] | undefined): ConfigFile[] {
  return (
    chosen?.map((file) => ({ client: "Config", file: resolve(file), isInProject: false })) ??
    findConfigs()
  );
}

/** A config that can't be edited is named, and the others are still done. */
export async function editEach(
  flags: EditFlags,
  edit: (config: ConfigFile, confirm: Confirm) => Promise<void>,
): Promise<void> {
  const configs = configsFor(flags.config);
  if (configs.length === 0) {
    throw new Error("found no MCP client's config. Name one with --config FILE.");
  }
  const answers = decodeLines(process.stdin);
  for (const config of configs) {
    try {
      await edit(config, (lines) => confirm(lines, flags, answers));
    } catch (error) {
      warn(`${config.file}: ${messageOf(error)}`);
      process.exitCode = ExitCode.failed;
    }
  }
  await answers.return(undefined);
}

export function linesOfChange({ client, file }: ConfigFile, { diff }: Change): string[] {
  return [chalk.bold(visible(`${client}: ${file}`)), ...diff.map(colouredDiff)];
}

export function describeResult(result: EditResult, verb: "wrap" | "unwrap"): string {
  const { client, file, servers, changed, backup } = result;
  if (servers.length === 0) {
    return `${client}: ${file}: nothing to ${verb}.`;
  }
  const done = verb === "wrap" ? "Wrapped" : "Unwrapped";
  return changed
    ? `${done} ${servers.join(", ")}. Restart the client. Backup: ${backup}`
    : "Left as it was.";
}

async function confirm(
  lines: readonly string[],
  flags: EditFlags,
  answers: AsyncIterator<string>,
): Promise<boolean> {
  const screen = flags.json ? process.stderr : process.stdout;
  screen.write(`${lines.join("\n")}\n`);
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
