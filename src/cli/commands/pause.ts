// gatekeeper pause and resume: one switch for every wrapper.
import type { Command } from "commander";
import { type JsonFlag, jsonOption, print } from "../output/print.js";
import { person, withSharedState } from "../runtime/shared-state.js";

export function define(program: Command): void {
  const switching = (paused: boolean, words: string) => (flags: JsonFlag) =>
    withSharedState(async (shared) => {
      await shared.setPaused(paused, person("terminal"));
      await print(flags, { paused }, () => words);
    });
  program
    .command("pause")
    .description("refuse every call, in every wrapper")
    .addOption(jsonOption())
    .action(switching(true, 'Paused. Every call is refused until "gatekeeper resume".'));
  program
    .command("resume")
    .description("end the pause")
    .addOption(jsonOption())
    .action(switching(false, "Resumed."));
}
