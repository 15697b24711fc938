// Compiles a rule's `check`: the script or service that has a say in the calls that it matches.
import { statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname } from "node:path";
import { expandHome, fullPath } from "../text/files.js";
import type { CheckSpec } from "./schema/check.js";

interface CheckBase {
  readonly rule: string;
  readonly timeoutMs: number;
}

export interface CommandCheck extends CheckBase {
  readonly kind: "command";
  /** A full path, or a bare name that is looked up in `PATH`. */
  readonly command: string;
  readonly args: readonly string[];
  /** The folder of the policy file. */
  readonly cwd: string;
}

interface UrlCheck extends CheckBase {
  readonly kind: "url";
  readonly url: string;
  readonly secret: string | undefined;
}

export type Check = CommandCheck | UrlCheck;

const DEFAULT_TIMEOUT_MS = 10_000;
const HAS_FOLDER = /[\\/]/;
const LOOKS_LIKE_FILE = /^[^\s-]\S*\.[a-z]\w*$/i;

export function compileCheck(spec: CheckSpec, rule: string, policyFile: string): Check {
  const { url, secret, timeout: timeoutMs = DEFAULT_TIMEOUT_MS } = spec;
  if (url !== undefined) {
    return { kind: "url", rule, timeoutMs, url, secret };
  }
  const cwd = dirname(policyFile);
  const [program = "", ...args] = (spec.command ?? []).map((word) => expandHome(word, homedir()));
  const command = HAS_FOLDER.test(program) ? fullPath(program, cwd) : program;
  return { kind: "command", rule, timeoutMs, command, args, cwd };
}

/**
 * Returns the files that a check's command names. One that is not there yet counts too if its name
 * looks like a file's, because a model could otherwise write it.
 */
export function filesOfCheck(check: Check | undefined): string[] {
  if (check?.kind !== "command") {
    return [];
  }
  const named = check.args.flatMap((word) => {
    const path = fullPath(word, check.cwd);
    return (isFile(path) ?? LOOKS_LIKE_FILE.test(word)) ? path : [];
  });
  return HAS_FOLDER.test(check.command) ? [check.command, ...named] : named;
}

/** Returns undefined if nothing can be found at the path. */
function isFile(path: string): boolean | undefined {
  try {
    return statSync(path).isFile();
  } catch {
    return undefined;
  }
}
