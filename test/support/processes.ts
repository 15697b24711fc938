// Looks at the processes that a test started.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** A zombie has ended; in a container there may be nobody to collect it. */
export function isAlive(pid) {
  try {
    const state = existsSync("/proc/self/stat")
      ? readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)
      : execFileSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" });
    return !state.trim().startsWith("Z");
  } catch {
    return false;
  }
}
