// Runs the bundled CLI, and keeps its bytecode beside it: compiling would be half of every start.
// Node has such a cache of its own from 22.1 on, but none for 20.

import { createHash, type Hash } from "node:crypto";
import { accessSync, constants, mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { replaceFile } from "../text/files.js";

/** By this time a wrapper has run all of its start-up code, so the bytecode is worth saving. */
const WARM_AFTER_MS = 5000;
const DIGEST_BYTES = 32;

const BUNDLE = join(__dirname, "cli.js");

/** The cache lies beside the program. Whoever can write there could change the program itself. */
function cacheFile(): string {
  const [command = "other"] = /^[a-z][a-z-]{0,19}$/.exec(process.argv[2] ?? "") ?? [];
  return join(
    __dirname,
    "bytecode",
    `${command}.node${Number.parseInt(process.versions.node, 10)}`,
  );
}

class BytecodeCache {
  readonly #file = cacheFile();
  readonly #origin: Hash;

  constructor(source: Buffer) {
    this.#origin = createHash("sha256")
      .update(process.version + process.arch)
      .update(source);
  }

  load(): Buffer | undefined {
    try {
      const stored = readFileSync(this.#file);
      const [digest, bytecode] = [stored.subarray(0, DIGEST_BYTES), stored.subarray(DIGEST_BYTES)];
      return this.#digestOf(bytecode).equals(digest) ? bytecode : undefined;
    } catch {
      return undefined;
    }
  }

  saveWhenWarm(script: Script): void {
    const onExit = (code: number): void => (code === 0 ? this.#save(script) : undefined);
    process.once("exit", onExit);
    setTimeout(() => {
      process.off("exit", onExit);
      this.#save(script);
    }, WARM_AFTER_MS).unref();
  }

  #save(script: Script): void {
    try {
      mkdirSync(dirname(this.#file), { recursive: true, mode: 0o755 });
      accessSync(dirname(this.#file), constants.W_OK);
      const bytecode = script.createCachedData();
      replaceFile(this.#file, Buffer.concat([this.#digestOf(bytecode), bytecode]), 0o644);
    } catch {
      // Where the package may not be written to, every start compiles.
    }
  }

  /**
   * The digest covers the source too, since V8 would run damaged bytecode or that of any source of
   * equal length.
   */
  #digestOf(bytecode: Buffer): Buffer {
    return this.#origin.copy().update(bytecode).digest();
  }
}

function compile(): Script {
  const source = readFileSync(BUNDLE);
  const cache = new BytecodeCache(source);
  const script = new Script(source.toString(), { filename: BUNDLE, cachedData: cache.load() });
  if (script.cachedDataRejected !== false) {
    cache.saveWhenWarm(script);
  }
  return script;
}

compile().runInThisContext()(createRequire(BUNDLE), BUNDLE);
