// Applies `remove`, `set` and `clamp` to a call's arguments, and records each change.
import { isDeepStrictEqual } from "node:util";
import {
  isList,
  isObject,
  type Json,
  type JsonObject,
  mapChildren,
  mapMembers,
  objectAt,
  valueAt,
} from "../../json/value.js";
import { foldCase } from "../../text/fold.js";
import { type ArgumentPath, changeAt, compilePath, namesKey } from "../match/argument-path.js";
import { numberIn, readingsOf } from "../match/numbers.js";
import type { RuleSpec } from "../schema/rule.js";

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  /** The unit of the bounds, when they limit a temperature. */
  readonly unit?: "C" | "F";
}

export interface Rewrites {
  readonly remove: readonly ArgumentPath[];
  readonly set: readonly (readonly [ArgumentPath, Json])[];
  readonly clamp: readonly (readonly [ArgumentPath, Bounds])[];
}

export type Change = {
  readonly rule: string;
  readonly action: "removed" | "set" | "clamped";
  readonly path: string;
  /** The new value. */
  readonly to?: Json;
  /** The entity that the change applies to, for a call that acts on several. */
  readonly target?: string;
};

export interface Rewritten {
  readonly arguments: JsonObject;
  readonly changes: readonly Change[];
  /** Set when a rule clamps an argument that is not a number, and so cannot be checked. */
  readonly unclampable?: { readonly rule: string; readonly path: string };
}

interface Rewriter {
  readonly name: string;
  readonly rewrites: Rewrites | undefined;
}

export function compileRewrites(
  spec: Pick<RuleSpec, "remove" | "set" | "clamp">,
): Rewrites | undefined {
  if (!spec.remove && !spec.set && !spec.clamp) {
    return undefined;
  }
  return {
    remove: (spec.remove ?? []).map(compilePath),
    set: Object.entries(spec.set ?? {}).map(([path, value]) => [compilePath(path), value]),
    clamp: Object.entries(spec.clamp ?? {}).map(([path, bounds]) => [compilePath(path), bounds]),
  };
}

/**
 * Where rules disagree the earlier one wins, so it is applied last. Clamps run after every `remove`
 * and `set`, so that they also bound the values that rules set.
 */
export function rewrite(
  original: JsonObject,
  rules: readonly Rewriter[],
  adapt?: (path: string, bounds: Bounds) => Bounds,
): Rewritten {
  const draft = new Draft(original);
  const lastFirst = rules.toReversed();
  for (const { name, rewrites } of lastFirst) {
    for (const path of rewrites?.remove ?? []) {
      draft.remove(name, path);
    }
    for (const [path, value] of rewrites?.set ?? []) {
      draft.set(name, path, value);
    }
  }
  for (const { name, rewrites } of lastFirst) {
    for (const [path, bounds] of rewrites?.clamp ?? []) {
      draft.clamp(name, path, adapt?.(path.text, bounds) ?? bounds);
    }
  }
  return draft.finish();
}

class Draft {
  #arguments: JsonObject;
  #unclampable: Rewritten["unclampable"];
  /** Changes are keyed by path, so that only the last change to each argument is reported. */
  readonly #changes = new Map<string, Change>();

  constructor(original: JsonObject) {
    this.#arguments = original;
  }

  remove(rule: string, at: ArgumentPath): void {
    this.#change(at, (_, path) => {
      this.#changes.set(path, { rule, action: "removed", path });
      return undefined;
    });
  }

  set(rule: string, at: ArgumentPath, to: Json): void {
    const updated = objectAt(setAt(this.#arguments, at.keys, to));
    if (updated !== this.#arguments) {
      this.#arguments = updated;
      this.#changes.set(at.text, { rule, action: "set", path: at.text, to });
    }
  }

  clamp(rule: string, at: ArgumentPath, { min = -Infinity, max = Infinity }: Bounds): void {
    const isOutOfBounds = (number: number): boolean => number < min || number > max;
    const clampValue = (value: Json, path: string, key: string): Json => {
      if (isList(value) || (isObject(value) && at.hasWildcard)) {
        return mapChildren(value, (child, name) =>
          clampValue(child, `${path}.${name}`, isList(value) ? key : name),
        );
      }
      const number = numberIn(value);
      if (number === undefined) {
        const isInDoubt = namesKey(at, key)
          ? value !== null
          : readingsOf(value).some(isOutOfBounds);
        this.#unclampable ??= isInDoubt ? { rule, path } : undefined;
        return value;
      }
      const bounded = Math.min(Math.max(number, min), max);
      if (bounded === number) {
        return value;
      }
      const to = typeof value === "string" ? String(bounded) : bounded;
      this.#changes.set(path, { rule, action: "clamped", path, to });
      return to;
    };
    this.#change(at, clampValue);
  }

  finish(): Rewritten {
    const changes = [...this.#changes.values()];
    return { arguments: this.#arguments, changes, unclampable: this.#unclampable };
  }

  #change(at: ArgumentPath, change: Parameters<typeof changeAt>[2]): void {
    this.#arguments = objectAt(changeAt(this.#arguments, at, change));
  }
}

/**
 * Also removes keys that differ only in letter case, because some servers would read those instead.
 */
function setAt(current: Json | undefined, keys: readonly string[], value: Json): Json {
  const [key, ...rest] = keys;
  if (key === undefined) {
    return current !== undefined && isDeepStrictEqual(current, value) ? current : value;
  }
  if (isList(current)) {
    return mapChildren(current, (item, index) => {
      if (!/^\d+$/.test(key)) {
        return setAt(item, keys, value);
      }
      return index === key ? setAt(item, rest, value) : item;
    });
  }
  const object = mapMembers(objectAt(current), (child, name) =>
    name !== key && foldCase(name) === foldCase(key) ? undefined : child,
  );
  const child = setAt(valueAt(object, key), rest, value);
  return child === valueAt(object, key) ? object : { ...object, [key]: child };
}
