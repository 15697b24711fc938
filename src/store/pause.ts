// The switch that stops every wrapper. It is a file, so that it works even when the database does not.
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createStateFolder } from "./home.js";

export class Pause {
  readonly #folder: string;
  readonly #file: string;

  constructor(stateFolder: string) {
    this.#folder = stateFolder;
    this.#file = join(stateFolder, "paused");
  }

  get isOn(): boolean {
    return existsSync(this.#file);
  }

  set(isOn: boolean): void {
    if (isOn) {
      createStateFolder(this.#folder);
      writeFileSync(this.#file, "", { mode: 0o600 });
    } else {
      rmSync(this.#file, { force: true });
    }
  }
}
