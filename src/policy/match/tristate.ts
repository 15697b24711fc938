// Three-valued truth. "maybe" is enough for a rule that tightens, and never for one that loosens.

export type Tristate = "yes" | "maybe" | "no";

export function fitOf(holds: boolean): Tristate {
  return holds ? "yes" : "no";
}

export function negate(fit: Tristate): Tristate {
  return fit === "maybe" ? fit : fitOf(fit === "no");
}

/** Every one of the conditions has to hold. */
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

/** One of the alternatives has to hold. */
export function any<T>(alternatives: readonly T[], test: (alternative: T) => Tristate): Tristate {
  return negate(all(alternatives, (alternative) => negate(test(alternative))));
}

/** For the parts of a list, or the readings of one value: sure only where they all agree. */
export function agreed<T>(parts: Iterable<T>, test: (part: T) => Tristate): Tristate {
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

/** Turns a sure match into a possible one. */
export function doubted(fit: Tristate): Tristate {
  return fit === "yes" ? "maybe" : fit;
}
