// Name patterns: `*`, `?`, `[abc]` and `{one,two}`. Unlike in a file glob, `*` also crosses "/".
import { RE2JS } from "re2js";
import { foldCase } from "../../text/fold.js";
import type { Tristate } from "./tristate.js";

export type NameMatcher = (name: string) => Tristate;

const SYNTAX = /\\.|\*+|\?|\[!?[\w-]+\]|\{[^{}]*,[^{}]*\}|./gs;
/** A pattern such as `{one,two}` is only a list of names, and needs no regular expression. */
const PLAIN_CHOICE = /^\{([\w-]+(?:,[\w-]+)+)\}$/;

/** A name that differs only in letter case is a "maybe", because a server might ignore case. */
export function compileNames(patterns: readonly string[]): NameMatcher {
  const exact = compileGlobs(patterns);
  const folded = compileGlobs(patterns.map(foldCase));
  return (name) => {
    if (exact(name)) {
      return "yes";
    }
    return folded(foldCase(name)) ? "maybe" : "no";
  };
}

/** Matching uses RE2 and takes linear time, because a model chooses the name. */
export function compileGlobs(written: readonly string[]): (name: string) => boolean {
  const patterns = written.flatMap(
    (pattern) => PLAIN_CHOICE.exec(pattern)?.[1]?.split(",") ?? pattern,
  );
  const literals = new Set(patterns.filter((pattern) => !hasGlobSyntax(pattern)));
  const source = patterns.filter(hasGlobSyntax).map(toRegex).join("|");
  let regex: RE2JS | undefined;
  return (name) => {
    if (literals.has(name) || source === "") {
      return literals.has(name);
    }
    regex ??= RE2JS.compile(source, RE2JS.DOTALL);
    return regex.testExact(name);
  };
}

export function hasGlobSyntax(pattern: string): boolean {
  return /[*?[{\\]/.test(pattern);
}

/** Returns a pattern that matches this name alone, and can't be taken for a regular expression. */
export function literally(name: string): string {
  return name.replace(/[*?[\]{},\\|^$+!]/g, "\\$&");
}

function toRegex(pattern: string): string {
  return pattern.replace(SYNTAX, (token) => {
    if (token.startsWith("*")) {
      return ".*";
    }
    if (token === "?") {
      return ".";
    }
    if (token.length > 2 && token.startsWith("[")) {
      return toCharacterClass(token);
    }
    if (token.length > 2 && token.startsWith("{")) {
      return `(?:${token.slice(1, -1).split(",").map(toRegex).join("|")})`;
    }
    return token.slice(-1).replace(/[!-/:-@[-^`{-~]/, "\\$&");
  });
}

/** A backward range such as `z-a` stands for its three characters. */
function toCharacterClass(token: string): string {
  return token
    .replace("[!", "[^")
    .replace(/(\w)-(\w)|-/g, (range, low = "", high = "") =>
      low !== "" && low <= high ? range : `${low}\\-${high}`,
    );
}
