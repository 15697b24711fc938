// Where gatekeeper keeps its state.

import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fullPath } from "../text/files.js";

export function stateFolder(env: NodeJS.ProcessEnv = process.env): string {
  return env.GATEKEEPER_HOME ? fullPath(env.GATEKEEPER_HOME) : join(homedir(), ".gatekeeper");
}

export function createStateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
}
