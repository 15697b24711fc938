// Exit codes, usage errors and warnings.
import { visible } from "../../text/visible.js";

export const ExitCode = { ok: 0, failed: 1, usage: 2 } as const;

/** The command line is wrong. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

export function warn(message: string): void {
  process.stderr.write(`gatekeeper: ${message.split("\n").map(visible).join("\n  ")}\n`);
}
