// The last resort for an exception or a rejection that nothing caught.

import type { EventEmitter } from "node:events";
import { maskText } from "../../audit/mask.js";
import type { Policy } from "../../policy/policy.js";
import { messageOf } from "../../text/failure.js";
import { maskSecrets, secretsInEnvironment } from "../../text/secrets.js";
import { ExitCode, warn } from "../output/exit.js";

/** The process exits this long after a crash, whether or not it has finished cleaning up. */
const CLEAN_UP_TIMEOUT_MS = 5000;

/** This process event hands a crash to the running command, if it has something to clean up. */
const CRASH = Symbol("crash");
const processEvents: EventEmitter = process;

/** Makes every uncaught error end the process with exit code 1. Call it once, at the start. */
export function exitOnCrash(): void {
  let hasCrashed = false;
  const crash = (error: unknown): void => {
    // An error during the clean-up must not start it again.
    if (hasCrashed) {
      return;
    }
    hasCrashed = true;
    process.exitCode = ExitCode.failed;
    setTimeout(() => process.exit(), CLEAN_UP_TIMEOUT_MS).unref();
    if (!processEvents.emit(CRASH, error)) {
      reportCrash(error);
      process.exit();
    }
  };
  process.on("uncaughtException", crash).on("unhandledRejection", crash);
}

/** Puts `cleanUp` in place of the immediate exit. It has to call `reportCrash` itself. */
export function onCrash(cleanUp: (error: unknown) => void): void {
  processEvents.on(CRASH, cleanUp);
}

/** Prints the stack alone, because an error's other fields may hold a request and its headers. */
export function reportCrash(error: unknown, policy?: Policy): void {
  const cause = (error instanceof Error && error.stack) || messageOf(error);
  const known = policy ? [...secretsInPolicy(policy), ...policy.secretPatterns] : [];
  const masked = maskText(maskSecrets(cause, secretsInEnvironment(process.env)), known);
  warn(`stopping after an internal error: ${masked}`);
}

/** Lists every value of the policy that may be a credential. Masking too much does no harm here. */
function secretsInPolicy({ secrets, servers, approval, alerts }: Policy): string[] {
  const webhooks = [approval.webhook, alerts?.webhook].flatMap((hook) => [hook?.url, hook?.secret]);
  const ofServers = Object.values(servers).flatMap(({ env = {}, headers = {}, token }) => [
    ...Object.values(env),
    ...Object.values(headers),
    token,
  ]);
  return [...secrets, ...webhooks, ...ofServers].filter((value) => value !== undefined);
}
