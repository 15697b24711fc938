// Work that nobody waits for. Node ends the process if such work rejects and nothing handles it.
import { messageOf } from "../text/failure.js";

export type Warn = (message: string) => void;

/** Lets `work` run on, and turns its rejection into a warning. */
export function inBackground(work: Promise<unknown>, warn: Warn): void {
  work.catch((error: unknown) => warnOfInternalError(error, warn));
}

export function warnOfInternalError(error: unknown, warn: Warn): void {
  warn(`internal error: ${messageOf(error)}`);
}
