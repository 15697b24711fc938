// Ends a server together with all that it started, even if gatekeeper itself is killed.
import { type ChildProcess, spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

/** Whether a server is started as the leader of a process group of its own. */
export const HAS_GROUPS = process.platform !== "win32";

/** The SDKs give gatekeeper one second between their own SIGTERM and SIGKILL. */
const KILL_AFTER_MS = 700;
const LOOK_EVERY_MS = 20;

/** `read` returns when the pipe from gatekeeper closes, which the system sees to. */
const WATCHDOG = 'read -r _; kill -s TERM -- "-$1" && sleep 1 && kill -s KILL -- "-$1"';

export class ProcessTree {
  readonly #leader: number;
  readonly #watchdog: ChildProcess | undefined;
  #ending: Promise<void> | undefined;

  constructor(leader: number) {
    this.#leader = leader;
    this.#watchdog = HAS_GROUPS ? startWatchdog(leader) : undefined;
  }

  end(signal: NodeJS.Signals): Promise<void> {
    this.#ending ??= HAS_GROUPS ? this.#endGroup(signal) : endOnWindows(this.#leader);
    return this.#ending;
  }

  async #endGroup(signal: NodeJS.Signals): Promise<void> {
    const deadline = performance.now() + KILL_AFTER_MS;
    let isAlive = this.#signal(signal);
    while (isAlive && performance.now() < deadline) {
      await sleep(LOOK_EVERY_MS);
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

function startWatchdog(leader: number): ChildProcess {
  const args = ["-c", WATCHDOG, "gatekeeper-watchdog", String(leader)];
  const watchdog = spawn("/bin/sh", args, {
    stdio: ["pipe", "ignore", "ignore"],
    env: { PATH: process.env.PATH },
    detached: true,
  });
  // Without a shell the server still sees its input end, and should exit by itself.
  return watchdog.on("error", () => undefined);
}

function endOnWindows(leader: number): Promise<void> {
  const args = ["/pid", String(leader), "/t", "/f"];
  return new Promise((resolve) => {
    spawn("taskkill", args, { stdio: "ignore", windowsHide: true })
      .on("error", () => resolve())
      .on("exit", () => resolve());
  });
}
