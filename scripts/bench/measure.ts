// Timing and tables. Contenders take turns, so that a slow spell of the machine hits them all.

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** The median of each contender's samples. */
export async function inTurns<T>(
  contenders: readonly T[],
  rounds: number,
  sample: (contender: T) => Promise<number>,
): Promise<number[]> {
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, contender] of contenders.entries()) {
      samples[at]?.push(await sample(contender));
    }
  }
  return samples.map(median);
}

/** The median time of one piece of work, in microseconds. */
export async function roundTrip(times: number, work: () => Promise<unknown>): Promise<number> {
  const samples: number[] = [];
  while (samples.length < times) {
    samples.push(await millisecondsOf(work));
  }
  return 1000 * median(samples);
}

export async function perSecond(
  total: number,
  atOnce: number,
  work: (lane: number) => Promise<unknown>,
): Promise<number> {
  let left = total;
  const lane = async (_: unknown, at: number): Promise<void> => {
    while (left-- > 0) {
      await work(at);
    }
  };
  const ms = await millisecondsOf(() => Promise.all(Array.from({ length: atOnce }, lane)));
  return (1000 * total) / ms;
}

export function ratio(value = Number.NaN, base = Number.NaN): string {
  return `${(value / base).toFixed(2)}×`;
}

export function printTable(title: string, rows: readonly (readonly (string | number)[])[]): void {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? cell.toFixed(cell < 10 ? 2 : 0) : cell)),
  );
  const [head = [], ...body] = cells;
  const widths = head.map((_, at) => Math.max(...cells.map((row) => row[at]?.length ?? 0)));
  const line = (row: readonly string[]): string =>
    `| ${widths.map((width, at) => (row[at] ?? "").padEnd(width)).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log([`\n${title}\n`, ...[head, rule, ...body].map(line)].join("\n"));
}
