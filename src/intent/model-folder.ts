// Finds and checks the files of a sentence-transformers model.
import { createHash } from "node:crypto";
import { createReadStream, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pipeline } from "node:stream/promises";
import { type JsonObject, objectAt } from "../json/value.js";
import { decodeText } from "../text/decode.js";
import { messageOf } from "../text/failure.js";

export class ModelError extends Error {
  override readonly name = "ModelError";

  constructor(folder: string, problem: string) {
    super(`the model in ${folder} can't be used: ${problem.replace(/\.?\s*$/, ".")}`);
  }
}

export interface ModelFolder {
  readonly onnx: string;
  /** The id differs between any two models whose vectors cannot be compared. */
  readonly id: string;
  readonly tokenizer: JsonObject;
  readonly tokenizerConfig: JsonObject;
  readonly poolsFirstToken: boolean;
}

/** Throws errors that do not name the folder. The caller adds it. */
export async function openModelFolder(folder: string): Promise<ModelFolder> {
  if (!existsSync(folder)) {
    throw new Error("there is no such folder");
  }
  const onnx = findOnnx(folder);
  const sums = await checkSums(folder);
  const optional = (name: string): JsonObject =>
    existsSync(join(folder, name)) ? readJson(folder, name) : {};
  return {
    onnx,
    id: (sums.get(relative(folder, onnx)) ?? (await sha256(onnx))).slice(0, 16),
    tokenizer: readJson(folder, "tokenizer.json"),
    tokenizerConfig: optional("tokenizer_config.json"),
    poolsFirstToken: optional("1_Pooling/config.json").pooling_mode_cls_token === true,
  };
}

export function readJson(folder: string, name: string): JsonObject {
  const file = join(folder, name);
  if (!existsSync(file)) {
    throw new Error(`${name} is missing`);
  }
  try {
    return objectAt(JSON.parse(decodeText(readFileSync(file))));
  } catch (error) {
    throw new Error(`${name} is damaged (${messageOf(error)})`);
  }
}

/** "model.onnx" sorts before its quantised variants. */
function findOnnx(folder: string): string {
  const [first] = [folder, join(folder, "onnx")].filter(existsSync).flatMap((place) =>
    readdirSync(place)
      .filter((name) => name.endsWith(".onnx"))
      .sort()
      .map((name) => join(place, name)),
  );
  if (first === undefined) {
    throw new Error("there is no .onnx file in it or in its onnx folder");
  }
  return first;
}

/** A model with damaged weights loads well enough, and then calls everything harmless. */
async function checkSums(folder: string): Promise<Map<string, string>> {
  const list = join(folder, "SHA256SUMS");
  const lines = existsSync(list) ? decodeText(readFileSync(list)) : "";
  const sums = new Map<string, string>();
  for (const [, sum = "", name = ""] of lines.matchAll(/^([\da-f]{64}) [ *](.+)$/gm)) {
    const file = join(folder, name);
    if (!existsSync(file) || (await sha256(file)) !== sum) {
      throw new Error(`${name} is ${existsSync(file) ? "damaged" : "missing"}. Install it again`);
    }
    sums.set(name, sum);
  }
  return sums;
}

async function sha256(file: string): Promise<string> {
  const hash = createHash("sha256");
  await pipeline(createReadStream(file), hash);
  return hash.digest("hex");
}
