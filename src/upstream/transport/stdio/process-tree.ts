// Ends a server together with all that it started, even if gatekeeper itself is killed.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

/** Whether a server is started as the leader of a process group of its own. */
export const HAS_GROUPS = process.platform !== "win32";

/** The SDKs give gatekeeper one second between their own SIGTERM and SIGKILL. */
const KILL_AFTER_MS = 700;
const POLL_INTERVAL_MS = 20;

/** This script's `read` returns when gatekeeper ends in any way, because the system closes the pipe. */
const WATCHDOG = 'read -r _; kill -s TERM -- "-$1" && sleep 1 && kill -s KILL -- "-$1"';

export class ProcessTree {
  readonly #leader: number;
  readonly #watchdog: ChildProcess | undefined;
  #ending: Promise<void> | undefined;

  constructor(leader: number) {
    this.#leader = leader;
    this.#watchdog = HAS_GROUPS ? startWatchdog(leader) : undefined;
  }

  /** Sends `signal`, and SIGKILL soon after if anything is left. It never rejects. */
  end(signal: NodeJS.Signals): Promise<void> {
    this.#ending ??= HAS_GROUPS ? this.#endGroup(signal) : endOnWindows(this.#leader);
    return this.#ending;
  }

  async #endGroup(signal: NodeJS.Signals): Promise<void> {
    const deadline = performance.now() + KILL_AFTER_MS;
    let isAlive = this.#signal(signal);
    while (isAlive && performance.now() < deadline) {
      await sleep(POLL_INTERVAL_MS);
      isAlive = this.#signal(0);
    }
    if (isAlive) {
      this.#signal("SIGKILL");
    }
    // The group's number is free now, and must not be signalled again.
    this.#watchdog?.kill("SIGKILL");
  }

  #signal(signal: NodeJS.Signals | 0): boolean {
    try {
      return process.kill(-this.#leader, signal);
    } catch {
      return false;
    }
  }
}

/** Without a watchdog, the server still sees its input end, and should exit by itself. */
function startWatchdog(leader: number): ChildProcess | undefined {
  const args = ["-c", WATCHDOG, "gatekeeper-watchdog", String(leader)];
  try {
    const watchdog = spawn("/bin/sh", args, {
      stdio: ["pipe", "ignore", "ignore"],
      env: { PATH: process.env.PATH },
      detached: true,
    });
    return watchdog.on("error", () => undefined);
  } catch {
    return undefined;
  }
}

async function endOnWindows(leader: number): Promise<void> {
  const args = ["/pid", String(leader), "/t", "/f"];
  try {
    await once(spawn("taskkill", args, { stdio: "ignore", windowsHide: true }), "exit");
  } catch {
    // Without taskkill, the server still sees its input end, and should exit by itself.
  }
}
