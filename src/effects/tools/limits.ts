// The limits that keep the work on one call in proportion to its size.

/** A call with more effects than this has these, and one opaque effect for the rest. */
export const MAX_EFFECTS = 1000;

/** Arguments that are nested more deeply are opaque. */
export const MAX_DEPTH = 64;
