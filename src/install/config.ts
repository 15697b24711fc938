// A client's config file, read and written back in the encoding that it has.
import { chownSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename } from "node:path";
import { decodeExactly, readSmallFile } from "../text/decode.js";
import { replaceFile } from "../text/files.js";
import type { Entry } from "./entry.js";
import { jsonEntries } from "./jsonc.js";
import { tomlEntries } from "./toml.js";

/** The limit is high because Claude Code keeps its history in the same file. */
const MAX_FILE_BYTES = 64 * 2 ** 20;

export class Config {
  readonly file: string;
  readonly bytes: Buffer;
  readonly text: string;
  readonly #encode: (text: string) => Buffer;

  /** Throws an error that leaves naming the file to the caller. */
  constructor(file: string) {
    this.file = file;
    this.bytes = readSmallFile(file, MAX_FILE_BYTES);
    ({ text: this.text, encode: this.#encode } = decodeExactly(this.bytes));
  }

  entries(text = this.text): Entry[] {
    return /\.toml$/i.test(basename(this.file)) ? tomlEntries(text) : jsonEntries(text);
  }

  /** A link stays a link, and the file keeps its mode and its owner. */
  save(text: string): void {
    this.entries(text);
    const real = realpathSync(this.file);
    if (!readFileSync(real).equals(this.bytes)) {
      throw new Error("it was changed meanwhile, so nothing was written. Run the command again.");
    }
    const { mode, uid, gid } = statSync(real);
    replaceFile(real, this.#encode(text), mode);
    if (process.getuid?.() === 0) {
      chownSync(real, uid, gid);
    }
  }
}
