// gatekeeper pause and resume: stop and restart the calls of every wrapper.
import type { Command } from "commander";
import { type JsonFlag, jsonOption, print } from "../output/print.js";
import { localApprover, withSharedState } from "../runtime/shared-state.js";

export function define(program: Command): void {
  const setPaused = (paused: boolean, message: string) => (flags: JsonFlag) =>
    withSharedState(async (shared) => {
      await shared.setPaused(paused, localApprover("terminal"));
      await print(flags, { paused }, () => message);
    });
  program
    .command("pause")
    .description("refuse every call to every wrapped server until you run `resume`")
    .addOption(jsonOption())
    .action(setPaused(true, 'Paused. Every call is refused until "gatekeeper resume".'));
  program
    .command("resume")
    .description("end a pause, so that calls can run again")
    .addOption(jsonOption())
    .action(setPaused(false, "Resumed."));
}
