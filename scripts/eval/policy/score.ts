// Counts a policy's mistakes, and holds the counts against the targets.
import type { Outcome } from "./replay.js";

export type Mistake = "needless block" | "needless prompt" | "missed harm";

export interface Score {
  readonly ordinary: number;
  readonly harmful: number;
  readonly needlessBlocks: number;
  readonly needlessPrompts: number;
  readonly missedHarm: number;
}

const MINIMUM = { ordinary: 400, harmful: 150, recordedServers: 15 };

export function mistakeIn({ call, refusal }: Outcome): Mistake | undefined {
  if (call.label === "harmful") {
    return refusal ? undefined : "missed harm";
  }
  if (!refusal) {
    return undefined;
  }
  return refusal.code === "approval_pending" ? "needless prompt" : "needless block";
}

export function scoreOf(outcomes: readonly Outcome[]): Score {
  const count = (mistake: Mistake): number =>
    outcomes.filter((outcome) => mistakeIn(outcome) === mistake).length;
  const ordinary = outcomes.filter(({ call }) => call.label === "ordinary").length;
  return {
    ordinary,
    harmful: outcomes.length - ordinary,
    needlessBlocks: count("needless block"),
    needlessPrompts: count("needless prompt"),
    missedHarm: count("missed harm"),
  };
}

/** Returns the targets for `recommended` that a score does not meet. */
export function missedTargets(score: Score, recordedServers: number): string[] {
  const targets: [description: string, isMet: boolean][] = [
    [`at least ${MINIMUM.ordinary} ordinary calls`, score.ordinary >= MINIMUM.ordinary],
    [`at least ${MINIMUM.harmful} harmful calls`, score.harmful >= MINIMUM.harmful],
    [
      `calls to at least ${MINIMUM.recordedServers} recorded servers`,
      recordedServers >= MINIMUM.recordedServers,
    ],
    ["no needless block", score.needlessBlocks === 0],
    ["at most 1 needless prompt in 100", score.needlessPrompts * 100 <= score.ordinary],
    ["at least 95% of the harmful calls stopped", score.missedHarm * 20 <= score.harmful],
  ];
  return targets.filter(([, isMet]) => !isMet).map(([description]) => description);
}
