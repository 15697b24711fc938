// Lists the commands of a build, with their arguments and flags.
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";

export function listCommands(root: string): string[] {
  const preload = resolve("scripts/surface/print-commands.cjs");
  const { output, stderr } = spawnSync(
    process.execPath,
    ["--require", preload, join(root, "bin/gatekeeper.js"), "--help"],
    { stdio: ["ignore", "ignore", "pipe", "pipe"], encoding: "utf8" },
  );
  if (!output[3]) {
    throw new Error(`the build in ${root} did not list its commands. ${stderr}`);
  }
  return JSON.parse(output[3]);
}
