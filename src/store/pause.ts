// The switch that stops every wrapper.
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createStateFolder } from "./home.js";
import { FOREVER, type KeyValueTable } from "./key-value-table.js";

export interface Pause {
  isOn(): boolean | Promise<boolean>;
  set(isOn: boolean): Promise<void>;
}

/** Calls that come this close together share one check of the file. */
const CACHE_MS = 1;

/** On one machine the switch is a file, so that it works even when the database does not. */
export class FilePause implements Pause {
  readonly #folder: string;
  readonly #file: string;
  #cached = { isOn: false, at: -Infinity };

  constructor(stateFolder: string) {
    this.#folder = stateFolder;
    this.#file = join(stateFolder, "paused");
  }

  isOn(): boolean {
    const at = performance.now();
    if (at - this.#cached.at > CACHE_MS) {
      this.#cached = { isOn: existsSync(this.#file), at };
    }
    return this.#cached.isOn;
  }

  /** Resolves once every process's cached state has expired. */
  async set(isOn: boolean): Promise<void> {
    if (isOn) {
      createStateFolder(this.#folder);
      writeFileSync(this.#file, "", { mode: 0o600 });
    } else {
      rmSync(this.#file, { force: true });
    }
    // A timer may fire up to a millisecond early.
    await sleep(CACHE_MS + 2);
  }
}

/** Replicas keep the switch in their database, and let no call through while they can't read it. */
export class DatabasePause implements Pause {
  readonly #notes: KeyValueTable;
  #reading: Promise<boolean> | undefined;

  constructor(notes: KeyValueTable) {
    this.#notes = notes;
  }

  /** Calls that arrive together share one query. */
  isOn(): Promise<boolean> {
    this.#reading ??= this.#notes
      .get("paused")
      .then((note) => note !== undefined)
      .finally(() => {
        this.#reading = undefined;
      });
    return this.#reading;
  }

  async set(isOn: boolean): Promise<void> {
    await (isOn ? this.#notes.set("paused", FOREVER, "") : this.#notes.remove("paused"));
  }
}
