// Three-valued logic for how well a rule fits a call. "maybe" means that the answer depends on how
// the server reads the call. It is enough for a rule that tightens, and never for one that loosens.

export type Tristate = "yes" | "maybe" | "no";

export function toTristate(holds: boolean): Tristate {
  return holds ? "yes" : "no";
}

export function negate(fit: Tristate): Tristate {
  return fit === "maybe" ? fit : toTristate(fit === "no");
}

/** Three-valued AND: every condition has to hold. An empty list gives "yes". */
export function all<T>(conditions: readonly T[], test: (condition: T) => Tristate): Tristate {
  let result: Tristate = "yes";
  for (const condition of conditions) {
    const fit = test(condition);
    if (fit === "no") {
      return fit;
    }
    result = fit === "maybe" ? fit : result;
  }
  return result;
}

/** Three-valued OR: one alternative has to hold. An empty list gives "no". */
export function any<T>(alternatives: readonly T[], test: (alternative: T) => Tristate): Tristate {
  return negate(all(alternatives, (alternative) => negate(test(alternative))));
}

/**
 * Gives "yes" or "no" only if every part does, and otherwise "maybe". Use it for the items of a
 * list, or for the ways to read one value. An empty list gives "no".
 */
export function unanimous<T>(parts: Iterable<T>, test: (part: T) => Tristate): Tristate {
  let result: Tristate | undefined;
  for (const part of parts) {
    const fit = test(part);
    if (fit === "maybe" || (result !== undefined && fit !== result)) {
      return "maybe";
    }
    result = fit;
  }
  return result ?? "no";
}

/** Weakens "yes" to "maybe", and leaves the other values as they are. */
export function atMostMaybe(fit: Tristate): Tristate {
  return fit === "yes" ? "maybe" : fit;
}
