// The four tiers, from the most lax to the strictest.

export const TIERS = ["unrestricted", "logged", "confirmed", "prohibited"] as const;

export type Tier = (typeof TIERS)[number];

export function isStricter(tier: Tier, than: Tier): boolean {
  return TIERS.indexOf(tier) > TIERS.indexOf(than);
}

/** Whether a rule of this tier applies when it only might match. */
export function isStrict(tier: Tier): boolean {
  return isStricter(tier, "logged");
}
