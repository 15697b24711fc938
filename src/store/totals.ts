// The arithmetic of totals. Amounts are added as whole units, so that fractions do not drift.

/** An amount that has been spent, and counts until it expires. */
export interface Spending {
  readonly amount: number;
  readonly expires: number;
}

/** Returns how many units make 1. The limit gets 14 digits, which a double adds without error. */
export function scaleFor(limit: number): number {
  return 10 ** (13 - Math.floor(Math.log10(limit)));
}

export function fromUnits(units: number, limit: number): number {
  return Number((units / scaleFor(limit)).toPrecision(14));
}

/** Returns what is left of the limit, and when `amount` will fit, unless it does now. */
export function roomFor(
  amount: number,
  limit: number,
  newestFirst: readonly Spending[],
): { left: number; fitsAt: number | undefined } {
  const scale = scaleFor(limit);
  const needed = Math.round(amount * scale);
  let left = Math.round(limit * scale);
  let fitsAt: number | undefined;
  for (const spending of newestFirst) {
    left -= Math.round(spending.amount * scale);
    if (left < needed) {
      fitsAt ??= spending.expires;
    }
  }
  return { left: fromUnits(Math.max(left, 0), limit), fitsAt };
}
