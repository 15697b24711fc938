// Chooses which of a server's addresses gets the next request.

export type Strategy = "round-robin" | "weighted" | "least-busy";

export interface Candidate {
  readonly weight: number;
  /** How many requests the candidate has in flight. */
  readonly busy: number;
  /** The candidate with the most credit is next. Only `choose` changes it. */
  credit: number;
}

/** This is smooth weighted round robin: with weights 2 and 1, turns go A, B, A and not A, A, B. */
export function choose<C extends Candidate>(strategy: Strategy, all: readonly C[]): C | undefined {
  const least = Math.min(...all.map(({ busy }) => busy));
  const candidates = strategy === "least-busy" ? all.filter(({ busy }) => busy === least) : all;
  let chosen: C | undefined;
  let total = 0;
  for (const candidate of candidates) {
    const weight = strategy === "weighted" ? candidate.weight : 1;
    candidate.credit += weight;
    total += weight;
    chosen = chosen && chosen.credit >= candidate.credit ? chosen : candidate;
  }
  if (chosen) {
    chosen.credit -= total;
  }
  return chosen;
}
