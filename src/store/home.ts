// Where gatekeeper keeps its state.
import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

export function stateFolder(env: NodeJS.ProcessEnv = process.env): string {
  // A client's config is not read by a shell, so nothing has expanded a "~" in it.
  const chosen = env.GATEKEEPER_HOME?.replace(/^~(?=$|[\\/])/, () => homedir());
  return chosen ? resolve(chosen) : join(homedir(), ".gatekeeper");
}

export function createStateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
}
