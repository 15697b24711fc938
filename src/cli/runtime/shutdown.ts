// How a long-running command is told to stop: by a signal, or by a crash.

import { setMaxListeners } from "node:events";
import type { AuditLog } from "../../audit/log.js";
import type { Policy } from "../../policy/policy.js";
import { messageOf } from "../../text/failure.js";
import { ExitCode } from "../output/exit.js";
import { onCrash, reportCrash } from "./crash.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface ShutdownOptions {
  /** After a crash these are flushed at once, in case the rest of the shutdown hangs. */
  readonly logs: readonly AuditLog[];
  /** The policy in force, whose secrets are kept out of a crash report. */
  readonly policy?: () => Policy;
  /**
   * - `forward`: a signal aborts the deadline, with its name as the reason. Servers run in process
   *   groups of their own, and get the signal only this way.
   * - `drain`: the first signal lets work finish, and a second aborts the deadline.
   * - `once`: the first signal lets work finish, and a second kills the process.
   */
  readonly signals: "forward" | "drain" | "once";
}

/**
 * Watches for signals and crashes from the moment that it is made.
 *
 * @example
 * const shutdown = new Shutdown({ logs: [log], signals: "drain" });
 * await shutdown.requested;
 * await service.close(shutdown.deadlineIn(30_000));
 */
export class Shutdown {
  /** Resolves at the first signal or crash. It is then up to the command to close and exit. */
  readonly requested: Promise<void>;
  readonly #deadline = new AbortController();

  constructor({ logs, policy, signals }: ShutdownOptions) {
    setMaxListeners(0, this.#deadline.signal);
    this.requested = new Promise((request) => {
      this.#watchSignals(signals, request);
      onCrash((error) => {
        reportCrash(error, policy?.());
        void Promise.allSettled(logs.map((log) => log.flush()));
        this.#deadline.abort();
        request();
      });
    });
  }

  /** Whether the work that is under way gets no more time to finish. */
  get isForced(): boolean {
    return this.#deadline.signal.aborted;
  }

  /** Returns a signal that aborts after `graceMs`, or sooner if the shutdown is forced. */
  deadlineIn(graceMs: number): AbortSignal {
    setTimeout(() => this.#deadline.abort(), graceMs);
    return this.#deadline.signal;
  }

  #watchSignals(mode: ShutdownOptions["signals"], request: () => void): void {
    let isRepeated = false;
    const onSignal = (signal: NodeJS.Signals): void => {
      if (mode === "forward") {
        this.#deadline.abort(signal);
      } else if (mode === "once") {
        for (const name of SIGNALS) {
          process.off(name, onSignal);
        }
      } else if (isRepeated) {
        this.#deadline.abort();
      }
      isRepeated = true;
      request();
    };
    for (const name of SIGNALS) {
      process.on(name, onSignal);
    }
  }
}

/**
 * Returns a handler that warns of a failure and sets exit code 1. Catch each step of a shutdown with
 * it, so that one failed step does not keep the log from being signed or the process from ending.
 */
export function reportFailure({ warn }: { warn(message: string): void }): (cause: unknown) => void {
  return (cause) => {
    warn(messageOf(cause));
    process.exitCode = ExitCode.failed;
  };
}
