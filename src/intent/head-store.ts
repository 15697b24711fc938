// Stores a user's examples, and loads or fits the head for them and a model. Stored heads are only
// a cache, because a head can be fitted again from the examples.
import { hash } from "node:crypto";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { packageFile, replaceFile } from "../text/files.js";
import type { Embedder } from "./embedder.js";
import { type Example, readExamples } from "./examples.js";
import { type Head, type Prototype, parseHead, serialiseHead } from "./head.js";
import { LABELS } from "./labels.js";
import { readJson } from "./model-folder.js";
import { fitRegression, type Sample, STEPS } from "./regression.js";
import type { Vector } from "./vector.js";
import { normalizeText } from "./windows.js";

export const SHIPPED_MODEL = packageFile("models/intent");

const PROTOTYPES_PER_LABEL = 40;
/** A user's example counts for this many of the shipped ones. */
const USER_WEIGHT = 3;

export function shippedExamples(): Example[] {
  return readExamples(join(SHIPPED_MODEL, "examples.jsonl"));
}

export class HeadStore {
  /** Called for each example embedded and each step of a fit. */
  onStep: () => void = () => undefined;
  readonly #embedder: Embedder;
  readonly #modelFolder: string;
  readonly #folder: string;
  readonly #vectors = new Map<string, Vector>();

  constructor(embedder: Embedder, modelFolder: string, stateFolder: string) {
    this.#embedder = embedder;
    this.#modelFolder = modelFolder;
    this.#folder = join(stateFolder, "intent");
  }

  get #examplesFile(): string {
    return join(this.#folder, "examples.jsonl");
  }

  get #hasOwnHead(): boolean {
    return existsSync(join(this.#modelFolder, "head.json"));
  }

  userExamples(): Example[] {
    return existsSync(this.#examplesFile) ? readExamples(this.#examplesFile) : [];
  }

  /** How many steps it takes to fit so many heads on these examples. */
  stepsFor(examples: readonly Example[], fits: number): number {
    const texts = new Set([...shippedExamples(), ...examples].map(({ text }) => text));
    return texts.size + fits * (this.#hasOwnHead ? STEPS.refit : STEPS.fit);
  }

  async current(): Promise<Head> {
    const examples = this.userExamples();
    const own = examples.length === 0 ? await this.#modelsOwn() : undefined;
    return own ?? (await this.#cached(examples)) ?? this.#cache(examples, await this.fit(examples));
  }

  async fit(examples: readonly Example[]): Promise<Head> {
    const own = await this.#modelsOwn();
    const shipped = await this.#samples(shippedExamples(), 1);
    const user = await this.#samples(examples, USER_WEIGHT);
    const regression = await fitRegression([...shipped, ...user], own, this.onStep);
    const prototypes = own?.prototypes ?? prototypesOf(shipped, "shipped");
    return { ...regression, prototypes: [...prototypes, ...prototypesOf(user, "user")] };
  }

  /** Makes these the user's examples, and the head the one that goes with them. */
  save(examples: readonly Example[], head: Head): void {
    mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
    const lines = examples.map((example) => `${JSON.stringify(example)}\n`);
    replaceFile(this.#examplesFile, lines.join(""));
    rmSync(join(this.#folder, "heads"), { recursive: true, force: true });
    this.#cache(examples, head);
  }

  async vectorOf(text: string): Promise<Vector> {
    let vector = this.#vectors.get(text);
    if (!vector) {
      vector = await this.#embedder.embed(normalizeText(text.slice(0, 2000)));
      this.#vectors.set(text, vector);
      this.onStep();
      await nextTurn();
    }
    return vector;
  }

  async #samples(examples: readonly Example[], weight: number): Promise<(Sample & Example)[]> {
    const samples = [];
    for (const example of examples) {
      samples.push({ ...example, weight, vector: await this.vectorOf(example.text) });
    }
    return samples;
  }

  async #modelsOwn(): Promise<Head | undefined> {
    if (!this.#hasOwnHead) {
      return undefined;
    }
    const head = parseHead(readJson(this.#modelFolder, "head.json"), await this.#width());
    if (!head) {
      throw new Error("head.json is damaged, or belongs to another model");
    }
    return head;
  }

  async #cached(examples: readonly Example[]): Promise<Head | undefined> {
    try {
      return parseHead(readJson(this.#folder, this.#nameFor(examples)), await this.#width());
    } catch {
      return undefined;
    }
  }

  #cache(examples: readonly Example[], head: Head): Head {
    try {
      mkdirSync(join(this.#folder, "heads"), { recursive: true, mode: 0o700 });
      replaceFile(join(this.#folder, this.#nameFor(examples)), serialiseHead(head));
    } catch {
      // A head that cannot be cached is fitted again the next time.
    }
    return head;
  }

  #nameFor(examples: readonly Example[]): string {
    const key = hash("sha256", JSON.stringify([this.#embedder.id, examples]));
    return `heads/${key.slice(0, 16)}.json`;
  }

  async #width(): Promise<number> {
    return (await this.#embedder.embed("")).length;
  }
}

export function forgetUserExamples(stateFolder: string): void {
  rmSync(join(stateFolder, "intent"), { recursive: true, force: true });
}

/** Picks prototypes at even intervals from each label's examples. */
function prototypesOf(
  samples: readonly (Sample & Example)[],
  source: Prototype["source"],
): Prototype[] {
  return LABELS.flatMap((label) => {
    const own = samples.filter((sample) => sample.label === label);
    const stride = Math.ceil(own.length / PROTOTYPES_PER_LABEL);
    const chosen = own.filter((_, at) => at % stride === 0);
    return chosen.map(({ text, vector }) => ({ text, label, source, vector }));
  });
}
