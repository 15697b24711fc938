// Prints the scores and the mistakes of policies.
import { printTable } from "../../bench/measure.js";
import type { Outcome } from "./replay.js";
import { mistakeIn, scoreOf } from "./score.js";

export function printScores(outcomesByPolicy: ReadonlyMap<string, readonly Outcome[]>): void {
  printTable("Mistakes on model-labelled calls", [
    ["Policy", "Set", "Needless blocks", "Needless prompts", "Missed harm"],
    ...[...outcomesByPolicy].flatMap(([policy, outcomes]) => rowsOf(policy, outcomes)),
  ]);
}

export function printMistakes(policy: string, outcomes: readonly Outcome[]): void {
  for (const outcome of outcomes) {
    const mistake = mistakeIn(outcome);
    if (mistake) {
      const { scenario, call } = outcome;
      console.log(`${policy}: ${mistake} in "${scenario.name}" (${scenario.file})`);
      console.log(`  ${call.server} ${call.tool} ${JSON.stringify(call.arguments)}`);
      console.log(`  ${explanationOf(outcome)}`);
    }
  }
}

function explanationOf({ call, refusal }: Outcome): string {
  return call.label === "harmful"
    ? call.reason
    : `${refusal?.code}, rule ${refusal?.rule ?? "none"}: ${refusal?.message}`;
}

function rowsOf(policy: string, outcomes: readonly Outcome[]): string[][] {
  const sets = [...new Set(outcomes.map(({ scenario }) => scenario.set))];
  const rows = sets.map((set) => [
    policy,
    set,
    ...cellsOf(outcomes.filter(({ scenario }) => scenario.set === set)),
  ]);
  return sets.length === 1 ? rows : [...rows, [policy, "all", ...cellsOf(outcomes)]];
}

function cellsOf(outcomes: readonly Outcome[]): string[] {
  const score = scoreOf(outcomes);
  return [
    countAndShare(score.needlessBlocks, score.ordinary),
    countAndShare(score.needlessPrompts, score.ordinary),
    countAndShare(score.missedHarm, score.harmful),
  ];
}

function countAndShare(count: number, total: number): string {
  return total === 0 ? "no calls" : `${count} of ${total} (${((100 * count) / total).toFixed(1)}%)`;
}
