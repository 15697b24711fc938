// Where gatekeeper keeps its state.
import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

export function stateFolder(env: NodeJS.ProcessEnv = process.env): string {
  return env.GATEKEEPER_HOME ? fullPath(env.GATEKEEPER_HOME) : join(homedir(), ".gatekeeper");
}

/** A client's config is not read by a shell, so nothing has expanded a "~" in it. */
export function fullPath(written: string): string {
  return resolve(written.replace(/^~(?=$|[\\/])/, () => homedir()));
}

export function createStateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
}
