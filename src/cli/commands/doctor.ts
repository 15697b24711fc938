// gatekeeper doctor: checks what wrapped servers depend on, and says how to fix what fails.
import chalk from "chalk";
import type { Command } from "commander";
import { messageOf } from "../../text/failure.js";
import { visible } from "../../text/visible.js";
import { configOption, policyOption } from "../options.js";
import { ExitCode } from "../output/exit.js";
import { type JsonFlag, jsonOption, print } from "../output/print.js";
import { withSharedState } from "../runtime/shared-state.js";
import { type Check, ownChecks } from "./doctor/checks.js";
import { serverChecks } from "./doctor/servers.js";
import { configsFor } from "./install/editor.js";
import type { PolicyFlag } from "./policy/chosen.js";

interface DoctorFlags extends PolicyFlag, JsonFlag {
  readonly config?: string[];
}

const STATUS_LABELS = {
  ok: chalk.green("ok    "),
  note: chalk.yellow("note  "),
  failed: chalk.red("failed"),
};

export function define(program: Command): void {
  program
    .command("doctor")
    .description("check Node, the database, the classifier, the policy and each wrapped server")
    .addOption(configOption())
    .addOption(policyOption())
    .addOption(jsonOption())
    .action((flags: DoctorFlags) =>
      withSharedState(async (shared) => {
        for (const check of [
          ...ownChecks(shared, flags.policy),
          ...configsFor(flags.config).flatMap(serverChecks),
        ]) {
          await report(check, flags);
        }
      }),
    );
}

async function report({ name, run, remedy }: Check, flags: JsonFlag): Promise<void> {
  const {
    status = "ok",
    detail,
    fix,
  } = await run().catch((error: unknown) => ({
    status: "failed" as const,
    detail: messageOf(error),
    fix: remedy,
  }));
  process.exitCode ||= status === "failed" ? ExitCode.failed : ExitCode.ok;
  const lines = [`${name}: ${detail}`, fix ?? []].flat().flatMap((text) => text.split("\n"));
  await print(
    flags,
    { check: name, status, ok: status !== "failed", detail, fix },
    () => `${STATUS_LABELS[status]}  ${lines.map(visible).join("\n        ")}`,
  );
}
