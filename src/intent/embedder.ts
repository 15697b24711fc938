// Turns a short text into a unit vector, with a sentence encoder run by ONNX Runtime.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Tokenizer } from "@huggingface/tokenizers";
import type * as Onnx from "onnxruntime-common";
import { messageOf } from "../text/failure.js";
import { type ModelFolder, openModelFolder } from "./model-folder.js";
import { toUnit, type Vector } from "./vector.js";

const MAX_TOKENS = 128;
const NEWEST_FORMAT = 9;

/**
 * The model gets one thread, because a sentence is too small to split and idle workers would spin.
 */
const SESSION: Onnx.InferenceSession.SessionOptions = {
  intraOpNumThreads: 1,
  interOpNumThreads: 1,
  logSeverityLevel: 4,
};

export class Embedder {
  readonly id: string;
  readonly #runtime: typeof Onnx;
  readonly #session: Onnx.InferenceSession;
  readonly #tokenizer: Tokenizer;
  readonly #poolsFirstToken: boolean;

  private constructor(files: ModelFolder, runtime: typeof Onnx, session: Onnx.InferenceSession) {
    this.id = files.id;
    this.#runtime = runtime;
    this.#session = session;
    this.#tokenizer = new Tokenizer(files.tokenizer, files.tokenizerConfig);
    this.#poolsFirstToken = files.poolsFirstToken;
  }

  /** Each step blocks the thread for a moment, so other work gets a turn in between. */
  static async load(folder: string): Promise<Embedder> {
    const files = await openModelFolder(folder);
    await nextTurn();
    const runtime: typeof Onnx = createRequire(import.meta.url)("onnxruntime-node");
    await nextTurn();
    const session = await sessionFor(runtime, files.onnx);
    await nextTurn();
    return new Embedder(files, runtime, session);
  }

  /**
   * Texts are never batched, because with int8 activations a vector would depend on the rest of its
   * batch.
   */
  async embed(text: string): Promise<Vector> {
    const { ids } = this.#tokenizer.encode(text);
    const kept = ids.toSpliced(MAX_TOKENS - 1, ids.length - MAX_TOKENS);
    const feeds = this.#session.inputNames.map((name) => {
      const values =
        name === "input_ids" ? kept : kept.map(() => (name === "attention_mask" ? 1 : 0));
      return [name, new this.#runtime.Tensor("int64", values, [1, kept.length])];
    });
    const outputs = await this.#session.run(Object.fromEntries(feeds));
    const output = outputs.sentence_embedding ?? outputs[this.#session.outputNames[0] ?? ""];
    if (output?.type !== "float32") {
      throw new Error("its output is not made of 32-bit floats");
    }
    const vector = this.#pool(output.data as Float32Array, output.dims.at(-1) ?? 0);
    if (vector.some(Number.isNaN)) {
      throw new Error("its output is not a number");
    }
    return vector;
  }

  #pool(states: Float32Array, width: number): Vector {
    const sum = states.slice(0, width);
    const end = this.#poolsFirstToken ? width : states.length;
    for (let start = width; start < end; start += width) {
      for (let at = 0; at < width; at++) {
        sum[at] = (sum[at] ?? 0) + (states[start + at] ?? 0);
      }
    }
    return toUnit(sum);
  }
}

/**
 * Newer tools stamp a model with a file format that this runtime refuses outright, though an
 * encoder uses nothing that is new in it. The stamp is the file's second byte.
 */
async function sessionFor(
  { InferenceSession }: typeof Onnx,
  file: string,
): Promise<Onnx.InferenceSession> {
  try {
    return await InferenceSession.create(file, SESSION);
  } catch (error) {
    if (!messageOf(error).includes("Unsupported model IR version")) {
      throw error;
    }
    return InferenceSession.create((await readFile(file)).fill(NEWEST_FORMAT, 1, 2), SESSION);
  }
}
