// Copies of configs, and of each entry as it was before it was wrapped. They hold the same
// secrets as the configs, so they are kept in the owner-only state folder and not in a project.
import { hash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { replaceFile } from "../text/files.js";
import type { Config } from "./config.js";

export class Backups {
  readonly #folder: string;

  constructor(stateFolder: string) {
    this.#folder = join(stateFolder, "backups");
  }

  /** Returns where the copy is. */
  keep({ file, bytes }: Config): string {
    const time = new Date().toISOString().replace(/[:.]/g, "-");
    return this.#write(`${time}-${hash("sha256", file).slice(0, 6)}-${basename(file)}`, bytes);
  }

  keepEntry(wrapped: string, original: string): void {
    this.#write(nameFor(wrapped), original);
  }

  /**
   * Returns undefined if the entry has been edited since it was wrapped, or was wrapped by hand.
   */
  originalOf(wrapped: string): string | undefined {
    const file = join(this.#folder, nameFor(wrapped));
    return existsSync(file) ? readFileSync(file, "utf8") : undefined;
  }

  #write(name: string, content: string | Buffer): string {
    mkdirSync(join(this.#folder, "entries"), { recursive: true, mode: 0o700 });
    replaceFile(join(this.#folder, name), content);
    return join(this.#folder, name);
  }
}

function nameFor(wrapped: string): string {
  return join("entries", hash("sha256", wrapped));
}
