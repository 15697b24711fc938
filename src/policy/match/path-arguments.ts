// Which of a call's arguments are paths, when no rule has named them.
import type { Found } from "./argument-path.js";
import type { PathReader } from "./paths.js";

const PATH_KEY = /path|file|dir|folder|root|cwd|source|dest|^(src|dst)$/i;
/** What is written may well begin with a slash, or speak of a path. */
const CONTENT_KEY =
  /(content|text|body|message|comment|description|title|code|str|string|prompt)s?$/i;
/** A pattern is applied below some other argument, unless it is anchored. */
const PATTERN_KEY = /(pattern|glob|query|regex|filter|include|exclude)s?$/i;
const ANCHORED = /^[\s"']*([~/\\]|\.\.?[\\/]|file:|\$\{?HOME|[a-z]:[\\/])/i;
const LONGEST_NAME = 255;

export function isPathArgument({ key, value }: Found, paths: PathReader): boolean {
  if (typeof value !== "string" || CONTENT_KEY.test(key)) {
    return false;
  }
  if (PATTERN_KEY.test(key)) {
    return ANCHORED.test(value);
  }
  return PATH_KEY.test(key) || looksLikePath(value, paths);
}

export function isDestination(key: string): boolean {
  return /dest|target|^(dst|to)$/i.test(key);
}

function looksLikePath(text: string, paths: PathReader): boolean {
  if (ANCHORED.test(text)) {
    return true;
  }
  const [first = "", second] = text.slice(0, LONGEST_NAME + 2).split(/[\\/]/, 2);
  if (second !== undefined && !/[\s:]/.test(first)) {
    return true;
  }
  return first !== "" && first.length <= LONGEST_NAME && paths.existsInRoots(first);
}
