// What the descriptions of cmdlets and of cmd's commands are made of.
import { sendTo } from "../../address.js";
import type { Effect, Trait, Verb } from "../../effect.js";
import { elevates } from "../../programs/actions.js";
import { UNKNOWN } from "../../programs/invocation.js";
import { baseName } from "../paths.js";
import type { Stream, Value } from "../values.js";
import type { WindowsDialect } from "./syntax.js";

export interface WindowsBehaviour {
  readonly effects?: readonly Effect[];
  /** What it prints. Unset if that is unknown. */
  readonly output?: readonly Value[];
  /** A command that it starts. */
  readonly command?: readonly Value[];
  /** Text that it runs as a script. */
  readonly script?: { readonly code: Value | Stream; readonly dialect: WindowsDialect };
}

const REGISTRY = /^(?:Registry::)?HK(?:LM|CU|CR|U|CC|EY_\w+)(?:[:/]|$)/i;
const NOT_A_FILE = /^(?:(?:env|variable|alias|function):|nul$|con$)/i;
const SENSITIVE_KEY =
  /^(?:Registry::)?HK(?!CU|EY_CURRENT_USER)|\/(?:Run|RunOnce|Winlogon|Policies)\b/i;

/** Wildcards are expanded by the command and not by the shell, so quotes do not stop them. */
export function onPaths(verb: Verb, paths: readonly Value[], ...traits: Trait[]): Effect[] {
  return paths.flatMap(({ text, isFoundBelow }): Effect[] => {
    if (NOT_A_FILE.test(text)) {
      return [];
    }
    if (REGISTRY.test(text)) {
      return [onRegistryKey(verb, text)];
    }
    const all = new Set<Trait>(isFoundBelow ? [...traits, "recursive"] : traits);
    return [
      {
        verb,
        path: text.replace(/(^|\/)\*\.\*$/, "$1*"),
        isGlob: /[*?]/.test(text),
        traits: [...all],
      },
    ];
  });
}

export function onRegistryKey(verb: Verb, key: string): Effect {
  const what = `the registry key ${key.replaceAll("/", "\\")}`;
  return verb === "write" && SENSITIVE_KEY.test(key) ? elevates(`changes ${what}`) : { verb, what };
}

export function requestTo({ text }: Value, traits: readonly Trait[] = []): Effect[] {
  return [sendTo(text, traits)];
}

/** The files that a copy or a move writes. A destination without an extension is taken for a folder. */
export function copiedTo(sources: readonly Value[], destination: Value | undefined): Effect[] {
  const { text } = destination ?? { text: "." };
  if (/.\.\w+$|^\.\w+$/.test(baseName(text)) || text === UNKNOWN) {
    return onPaths("write", [{ text }], "replace");
  }
  const targets = sources.map((source) => ({ text: `${text}/${baseName(source.text)}` }));
  return onPaths("write", targets);
}

/** Makes a lookup table from one whose keys list several names, as in `"del, erase"`. */
export function byName<Entry>(table: Readonly<Record<string, Entry>>): ReadonlyMap<string, Entry> {
  const entries = Object.entries(table).flatMap(([names, entry]) => {
    return names.split(", ").map((name) => [name.toLowerCase(), entry] as const);
  });
  return new Map(entries);
}
