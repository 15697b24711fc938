// The entry point: picks the command, and turns what it throws into a message and an exit code.

import { Command, CommanderError } from "commander";
import { PolicyError } from "../policy/error.js";
import { codeOf, messageOf } from "../text/failure.js";
import { packageVersion } from "../text/files.js";
import { ExitCode, UsageError, warn } from "./output/exit.js";

type Definition = () => Promise<{ define(program: Command): void }>;

/** Only the command that was asked for is loaded, so that `wrap` starts quickly. */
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

async function main(argv: readonly string[]): Promise<void> {
  const program = new Command("gatekeeper")
    .description("A firewall for MCP tool calls.")
    .version(packageVersion())
    .enablePositionalOptions()
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  const asked = COMMANDS.filter(([names]) => names.split(" ").includes(argv[0] ?? ""));
  for (const [, load] of asked.length > 0 ? asked : COMMANDS) {
    (await load()).define(program);
  }
  await program.parseAsync(argv, { from: "user" });
}

function report(error: unknown): number {
  if (error instanceof CommanderError) {
    return error.exitCode === 0 ? ExitCode.fine : ExitCode.usage;
  }
  if (error instanceof PolicyError) {
    process.stderr.write(`${error.message}\n`);
    return ExitCode.usage;
  }
  if (codeOf(error) === "EPIPE") {
    return ExitCode.fine;
  }
  warn(messageOf(error));
  return error instanceof UsageError ? ExitCode.usage : ExitCode.failed;
}

// A reader that has gone, such as `head`, is no reason to crash. Writers notice for themselves.
process.stdout.on("error", () => undefined);
process.stderr.on("error", () => undefined);

main(process.argv.slice(2)).catch((error: unknown) => {
  process.exitCode = report(error);
});
