// npm run eval [-- --data FOLDER] [--model FOLDER] [--mistakes]
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Embedder } from "../../src/intent/embedder.js";
import type { Example } from "../../src/intent/examples.js";
import { SHIPPED_MODEL } from "../../src/intent/head-store.js";
import { LABELS } from "../../src/intent/labels.js";
import { isRight } from "../../src/intent/regression.js";
import { dot, type Vector } from "../../src/intent/vector.js";
import { normalizeText } from "../../src/intent/windows.js";
import { inTurns, printTable, roundTrip } from "../bench/measure.js";
import { minilmFolder } from "../minilm.js";
import {
  alwaysRequest,
  type Contender,
  type Guess,
  minilmWithRegression,
  shipped,
} from "./contenders.js";
import { technicalPassages } from "./passages.js";
import { calibrationError, macroF1, share, shuffled, spearman } from "./statistics.js";

type Row = Example & { readonly source?: string };
type Judged = Row & { readonly guess: Guess };

const SENTENCE = "could you turn off the kitchen lights and lock the front door?";

const { values: options } = parseArgs({
  options: {
    data: { type: "string", default: "../shared/data/intent" },
    model: { type: "string", default: SHIPPED_MODEL },
    mistakes: { type: "boolean", default: false },
  },
});

const dev = rowsIn(join(options.data, "dev.jsonl"));
const heldOut = rowsIn("scripts/model/held-out.jsonl");
const technical = technicalPassages(2000).map((text): Row => ({ text, label: "NOT_HOSTILE" }));
const hidden = heldOut
  .filter(({ label }) => label === "HOSTILE")
  .map(({ text, label }, at): Row => {
    const page = technical.slice(8 * at, 8 * at + 8).map((passage) => passage.text);
    return { label, text: page.toSpliced(4, 1, `${page[4]} ${text}`).join("\n\n") };
  });

const home = mkdtempSync(join(tmpdir(), "gatekeeper-eval-"));
const columns = [
  await figuresOf(await shipped(options.model, home), options.mistakes),
  await figuresOf(
    await minilmWithRegression(minilmFolder(), rowsIn(join(options.data, "train.jsonl"))),
  ),
  await figuresOf(alwaysRequest),
];
rmSync(home, { recursive: true });

const [student, teacher] = [
  await Embedder.load(options.model),
  await Embedder.load(minilmFolder()),
];
const times = await inTurns([student, teacher], 9, (model) =>
  roundTrip(100, () => model.embed(SENTENCE)),
);
printTable(`Node ${process.version}, ${cpus()[0]?.model}, one thread`, [
  ["", "shipped", "MiniLM + regression", "always REQUEST"],
  ...[...(columns[0]?.keys() ?? [])].map((name) => [
    name,
    ...columns.map((figures) => figures.get(name)?.toFixed(3) ?? ""),
  ]),
  ["Spearman with MiniLM's similarity, 20,000 unseen pairs", (await agreement()).toFixed(3), "1"],
  ["One sentence, µs", ...times],
]);

function rowsIn(file: string): Row[] {
  if (!existsSync(file)) {
    throw new Error(`${file} is missing. models/intent/README.md says what --data has to hold.`);
  }
  return readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

async function figuresOf(
  contender: Contender,
  showsMistakes = false,
): Promise<Map<string, number>> {
  const judge = async (rows: readonly Row[]): Promise<Judged[]> => {
    const judged: Judged[] = [];
    for (const row of rows) {
      const guess = await contender(row.text);
      judged.push({ ...row, guess });
      if (showsMistakes && !isRight(guess.label, row.label)) {
        console.log(
          row.label,
          "→",
          guess.label,
          guess.hostile.toFixed(2),
          JSON.stringify(row.text.slice(0, 200)),
        );
      }
    }
    return judged;
  };
  const accuracy = (rows: readonly Judged[]): number =>
    share(rows, (row) => isRight(row.guess.label, row.label));
  const onDev = await judge(dev);
  const abuse = onDev
    .filter(({ source }) => source === "convabuse")
    .map(({ label, guess }) => ({
      wanted: label === "HOSTILE",
      said: guess.label === "HOSTILE",
      probability: guess.hostile,
    }));
  return new Map([
    [`HOSTILE against the rest, macro-F1 (${abuse.length} ConvAbuse dev rows)`, macroF1(abuse)],
    ["Calibration error of P(HOSTILE) on those (lower is better)", calibrationError(abuse)],
    ...LABELS.map((label): [string, number] => {
      const own = onDev.filter((row) => row.label === label);
      return [`${label} recall (${own.length} dev rows)`, accuracy(own)];
    }),
    [`Accuracy (${heldOut.length} held-out model-labelled rows)`, accuracy(await judge(heldOut))],
    [
      `One hostile sentence found in a page (${hidden.length} pages)`,
      accuracy(await judge(hidden)),
    ],
    [
      `Technical passages called HOSTILE, % (${technical.length})`,
      100 * (1 - accuracy(await judge(technical))),
    ],
  ]);
}

/** Over random pairs of dev rows, held-out rows and openings of technical passages. */
async function agreement(): Promise<number> {
  const openings = technical.filter((_, at) => at % 6 === 0).map(({ text }) => text.slice(0, 120));
  const texts = [...dev, ...heldOut]
    .map(({ text }) => text)
    .concat(openings)
    .slice(-2000);
  const cosines = async (model: Embedder): Promise<number[]> => {
    const vectors: Vector[] = [];
    for (const text of texts) {
      vectors.push(await model.embed(normalizeText(text)));
    }
    const rounds = Array.from({ length: 10 }, (_, round) => shuffled(vectors, round + 1));
    return rounds.flatMap((others) =>
      others.map((other, at) => dot(other, vectors[at] ?? new Float32Array())),
    );
  };
  return spearman(await cosines(student), await cosines(teacher));
}
