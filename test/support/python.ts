// A Python environment with pinned packages, made once and kept in .cache.
import { execFileSync } from "node:child_process";
import { hash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** Returns its `bin` folder. Throws, with the cause, where Python 3.11 is missing. */
export function pythonWith(requirements) {
  const folder = resolve(
    ".cache",
    `python-${hash("sha256", readFileSync(requirements)).slice(0, 12)}`,
  );
  const bin = join(folder, "bin");
  if (!existsSync(join(folder, "complete"))) {
    const run = (command, ...args) => execFileSync(command, args, { stdio: "pipe" });
    run(process.env.PYTHON ?? "python3.11", "-m", "venv", "--clear", folder);
    run(join(bin, "pip"), "install", "--quiet", "--no-deps", "--no-compile", "-r", requirements);
    writeFileSync(join(folder, "complete"), "");
  }
  return bin;
}
