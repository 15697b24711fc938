// Patterns for paths: those that a policy writes under `like`, and those that a shell expands.
import { parse } from "node:path";
import { joinVerbatim, segmentsOf } from "./filesystem.js";
import type { Tristate } from "./tristate.js";

const SYNTAX = /\\.|\*\*\/|\/\*\*(?=$|[,}])|\*+|\?|\[!?[\w.-]+\]|[{},]|./gs;

/** No file system has a longer name. Cutting names to this keeps a pattern's backtracking short. */
const LONG_NAME = /([^/]{256})[^/]+/g;

/** A pattern with more matches than this is judged by its first ones, and by how it is written. */
const MAX_MATCHES = 64;
const MAX_FOLDERS_LISTED = 256;

/**
 * `*` stays within one name and `**` crosses folders. A pattern without a slash matches a name in
 * any folder. The path has forward slashes, and a match in another letter case is a "maybe".
 */
export function compilePathGlobs(patterns: readonly string[]): (path: string) => Tristate {
  const source = patterns
    .map((pattern) =>
      toRegex(pattern === "project" || /^~|^\*\*$|\//.test(pattern) ? pattern : `**/${pattern}`),
    )
    .join("|");
  let compiled: { readonly exact: RegExp; readonly anyCase: RegExp } | undefined;
  return (path) => {
    compiled ??= {
      exact: new RegExp(`^(?:${source})$`, "s"),
      anyCase: new RegExp(`^(?:${source})$`, "is"),
    };
    const short = path.length > 256 ? path.slice(0, 4096).replace(LONG_NAME, "$1") : path;
    if (!compiled.anyCase.test(short)) {
      return "no";
    }
    return compiled.exact.test(short) ? "yes" : "maybe";
  };
}

export function hasBalancedBraces(pattern: string): boolean {
  let depth = 0;
  for (const [token] of pattern.matchAll(/\\.|[{}]/gs)) {
    depth += Number(token === "{") - Number(token === "}");
    if (depth < 0) {
      return false;
    }
  }
  return depth === 0;
}

function toRegex(pattern: string): string {
  let depth = 0;
  return pattern.replace(SYNTAX, (token) => {
    depth += Number(token === "{") - Number(token === "}");
    const fixed = { "**/": "(?:.*/)?", "/**": "(?:/.*)?", "?": "[^/]", "{": "(?:", "}": ")" }[
      token
    ];
    if (fixed !== undefined || (token === "," && depth > 0)) {
      return fixed ?? "|";
    }
    if (token.startsWith("*")) {
      return token.length > 1 ? ".*" : "[^/]*";
    }
    return token.length > 2
      ? characterClass(token)
      : token.slice(-1).replace(/[^\w\u0080-\uffff]/, "\\$&");
  });
}

function characterClass(token: string): string {
  return token
    .replace("[!", "[^/")
    .replace(/(\w)-(\w)|-/g, (range, low = "", high = "") =>
      low !== "" && low <= high ? range : `${low}\\-${high}`,
    );
}

/**
 * The existing files that an absolute shell pattern stands for. `**` is not followed on disk. There the
 * shortest name that fits stands for the rest, as `.env` does for `.env*`.
 */
export function expandShellGlob(
  pattern: string,
  list: (folder: string) => readonly string[],
): string[] {
  let found = [parse(pattern).root];
  for (const segment of segmentsOf(pattern)) {
    if (segment === "**") {
      return [pattern.replace(/(?<=\/[^/*]+)\*$/, "")];
    }
    const namesIn = (folder: string): readonly string[] =>
      isWild(segment) ? list(folder).filter((name) => shellMatches(segment, name)) : [segment];
    found = found
      .slice(0, MAX_FOLDERS_LISTED)
      .flatMap((folder) => namesIn(folder).map((name) => joinVerbatim(folder, name)));
  }
  return found.slice(0, MAX_MATCHES);
}

/** Whether an absolute shell pattern could name this folder or something in it, existing or not. */
export function shellGlobMayEnter(pattern: string, folder: string): boolean {
  const segments = segmentsOf(pattern);
  return segmentsOf(folder).every((name, at) => shellMatches(segments[at] ?? "", name));
}

function isWild(segment: string): boolean {
  return /[*?[]/.test(segment);
}

/**
 * A model writes this pattern, so it is matched without a regular expression that could backtrack.
 * A bracket is taken for any one character, and a wildcard never matches a leading dot.
 */
function shellMatches(segment: string, name: string): boolean {
  if (!isWild(segment) || (name.startsWith(".") && !segment.startsWith("."))) {
    return segment === name;
  }
  const pattern = segment.slice(0, 1024).replace(/\[[^\]]+\]/g, "?");
  let [at, nameAt, star, starNameAt] = [0, 0, -1, 0];
  while (nameAt < name.length) {
    if (pattern[at] === "*") {
      [star, starNameAt] = [at++, nameAt];
    } else if (pattern[at] === "?" || pattern[at] === name[nameAt]) {
      at++;
      nameAt++;
    } else if (star === -1) {
      return false;
    } else {
      [at, nameAt] = [star + 1, ++starNameAt];
    }
  }
  return /^\**$/.test(pattern.slice(at));
}
