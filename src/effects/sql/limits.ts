// The limits on SQL text. The parsers do not backtrack, so these limits also bound the time taken.

/** How many characters a text may have. */
export const MAX_LENGTH = 500_000;

/**
 * How deep a statement's syntax tree may be, as `checkDepth` estimates it. PostgreSQL's parser overflows
 * the stack at several times this depth, and is unreliable until it has been loaded again.
 */
export const MAX_DEPTH = 1_000;

/** How often SQL may be nested in a string of other SQL, as a `DO` block or `dblink` nests it. */
export const MAX_NESTING = 4;

/** How many different effects a text may have. Rules judge each of them. */
export const MAX_EFFECTS = 5_000;

/** How many terms may be examined in all the conditions of a text. A join repeats its conditions. */
export const MAX_CONDITION_TERMS = 500_000;

/** How many statements MySQL's reading may pass over. A text in another dialect has many of them. */
export const MAX_UNKNOWN_STATEMENTS = 10_000;

/** How many server versions MySQL's executable comments may name. Each doubles the readings. */
export const MAX_VERSION_CONDITIONS = 2;

/** The message is the `what` of the opaque effect that the text then has. */
export class LimitError extends Error {}
