// The entry point: runs the command, and turns what it throws into a message and an exit code.

import { CommanderError } from "commander";
import { PolicyError } from "../policy/error.js";
import { codeOf, messageOf } from "../text/failure.js";
import { ExitCode, UsageError, warn } from "./output/exit.js";
import { buildProgram } from "./program.js";
import { exitOnCrash } from "./runtime/crash.js";

async function main(argv: readonly string[]): Promise<void> {
  const program = await buildProgram(argv[0]);
  await program.parseAsync(argv, { from: "user" });
}

function report(error: unknown): number {
  if (error instanceof CommanderError) {
    return error.exitCode === 0 ? ExitCode.ok : ExitCode.usage;
  }
  if (error instanceof PolicyError) {
    process.stderr.write(`${error.message}\n`);
    return ExitCode.usage;
  }
  if (codeOf(error) === "EPIPE") {
    return ExitCode.ok;
  }
  warn(messageOf(error));
  return error instanceof UsageError ? ExitCode.usage : ExitCode.failed;
}

// A reader that has gone, such as `head`, is no reason to crash. Writers notice for themselves.
process.stdout.on("error", () => undefined);
process.stderr.on("error", () => undefined);
exitOnCrash();

main(process.argv.slice(2)).catch((error: unknown) => {
  const code = report(error);
  process.exitCode ||= code;
});
