// Builds the command-line program without running it, so that scripts and tests can inspect it.

import { Command } from "commander";
import { packageVersion } from "../text/files.js";
import { addExamplesToHelp } from "./examples.js";

type Definition = () => Promise<{ define(program: Command): void }>;

/** Each module is listed with the commands that it defines, in the order of `--help`. */
const COMMANDS: readonly (readonly [names: string, load: Definition])[] = [
  ["wrap", () => import("./commands/wrap.js")],
  ["home-assistant", () => import("./commands/home-assistant.js")],
  ["serve", () => import("./commands/serve.js")],
  ["key", () => import("./commands/key.js")],
  ["login", () => import("./commands/login.js")],
  ["install uninstall", () => import("./commands/install.js")],
  ["doctor", () => import("./commands/doctor.js")],
  ["describe", () => import("./commands/describe.js")],
  ["policy", () => import("./commands/policy.js")],
  ["status", () => import("./commands/status.js")],
  ["console", () => import("./commands/console.js")],
  ["approvals", () => import("./commands/approvals.js")],
  ["audit", () => import("./commands/audit.js")],
  ["pins", () => import("./commands/pins.js")],
  ["marks", () => import("./commands/marks.js")],
  ["pause resume", () => import("./commands/pause.js")],
  ["classify", () => import("./commands/classify.js")],
  ["train", () => import("./commands/train.js")],
];

/**
 * If `wanted` names a command, only that command's module is loaded, so that `wrap` starts quickly.
 * Otherwise the program has every command.
 */
export async function buildProgram(wanted = ""): Promise<Command> {
  const program = new Command("gatekeeper")
    .description("A firewall for MCP tool calls.")
    .version(packageVersion())
    .enablePositionalOptions()
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  const matching = COMMANDS.filter(([names]) => names.split(" ").includes(wanted));
  for (const [, load] of matching.length > 0 ? matching : COMMANDS) {
    (await load()).define(program);
  }
  addExamplesToHelp(program);
  return program;
}
