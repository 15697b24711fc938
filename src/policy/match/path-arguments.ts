// Guesses which of a call's arguments are paths, for rules that do not name the arguments.
import type { Found } from "./argument-path.js";
import type { PathReader } from "./paths.js";

const PATH_KEY = /path|file|dir|folder|root|cwd|source|dest|^(src|dst)$/i;
/** Content is never taken for a path, although it may begin with a slash or mention one. */
const CONTENT_KEY =
  /(content|text|body|message|comment|description|title|code|str|string|prompt)s?$/i;
/**
 * A search pattern is relative to some other argument, so it counts as a path only if it is
 * anchored.
 */
const PATTERN_KEY = /(pattern|glob|query|regex|filter|include|exclude)s?$/i;
const ANCHORED = /^[\s"']*([~/\\]|\.\.?[\\/]|file:|\$\{?HOME|[a-z]:[\\/])/i;
const MAX_NAME_LENGTH = 255;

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
  const [first = "", second] = text.slice(0, MAX_NAME_LENGTH + 2).split(/[\\/]/, 2);
  if (second !== undefined && !/[\s:]/.test(first)) {
    return true;
  }
  return first !== "" && first.length <= MAX_NAME_LENGTH && paths.existsInRoots(first);
}
