// The measures that the evaluation reports, and a seeded source of chance.

export interface Outcome {
  readonly wanted: boolean;
  readonly said: boolean;
}

export function share<T>(items: readonly T[], holds: (item: T) => boolean): number {
  return items.filter(holds).length / items.length;
}

/** The mean of the F1 scores of "yes" and of "no". */
export function macroF1(outcomes: readonly Outcome[]): number {
  const wrong = outcomes.filter(({ wanted, said }) => wanted !== said).length;
  const f1 = (side: boolean): number => {
    const right = outcomes.filter(({ wanted, said }) => wanted === side && said === side).length;
    return (2 * right) / (2 * right + wrong);
  };
  return (f1(true) + f1(false)) / 2;
}

export function spearman(a: readonly number[], b: readonly number[]): number {
  const [ranksA, ranksB] = [ranksOf(a), ranksOf(b)];
  const squares = ranksA.reduce((sum, rank, at) => sum + (rank - (ranksB[at] ?? 0)) ** 2, 0);
  return 1 - (6 * squares) / (a.length * (a.length ** 2 - 1));
}

function ranksOf(values: readonly number[]): number[] {
  const ranks = values.map(() => 0);
  const order = [...values.entries()].sort(([, a], [, b]) => a - b);
  for (const [rank, [at]] of order.entries()) {
    ranks[at] = rank;
  }
  return ranks;
}

/** The mean gap between confidence and accuracy, over ten bands of confidence. */
export function calibrationError(
  guesses: readonly { probability: number; wanted: boolean }[],
): number {
  const gaps = Array<number>(11).fill(0);
  for (const { probability, wanted } of guesses) {
    const band = Math.floor(10 * probability);
    gaps[band] = (gaps[band] ?? 0) + probability - Number(wanted);
  }
  return gaps.reduce((sum, gap) => sum + Math.abs(gap), 0) / guesses.length;
}

/** The same order on every run. */
export function shuffled<T>(items: readonly T[], seed: number): T[] {
  let state = seed;
  const keyed = items.map((item) => {
    state = (state * 48_271) % 2_147_483_647;
    return { item, key: state };
  });
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}
