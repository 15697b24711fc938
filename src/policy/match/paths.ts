// Tests whether a path argument lies inside a folder, under every way that a server might read it.

import { basename, dirname, isAbsolute, normalize, resolve, sep } from "node:path";
import { unescape as percentDecode } from "node:querystring";
import { expandHome } from "../../text/files.js";
import { foldCase } from "../../text/fold.js";
import {
  type Entry,
  type Filesystem,
  followLinks,
  joinVerbatim,
  segmentsOf,
} from "./filesystem.js";
import { type Tristate, unanimous } from "./tristate.js";

/** One absolute path that an argument could mean. */
interface ResolvedPath {
  /** The path after following links. It is undefined if the links form a loop. */
  readonly real: string | undefined;
  /**
   * The written and the real path, folded as a file system that ignores letter case compares them.
   */
  readonly folded: readonly string[];
}

interface Interpretations {
  readonly absolute: readonly ResolvedPath[];
  /**
   * The relative spellings, folded. The server may resolve them against a root that is not known
   * here.
   */
  readonly relative: readonly string[];
}

/** No system opens a longer path, so what lies beyond can't decide which folder it is in. */
const MAX_PATH_LENGTH = 4096;

/**
 * Listing the parent of a protected folder is harmless. Tools with these names could move, copy or
 * delete the parent, and the protected folder with it.
 */
const MOVES_FOLDERS = /move|rename|copy|delete|(^|[^a-z])(mv|cp|rm|rmdir)($|[^a-z])/i;

/**
 * Use one reader for each decision. It caches what it saw on disk, which may change by the next
 * call.
 */
export class PathReader {
  readonly filesystem: Filesystem;
  readonly #callee: { readonly kind: string; readonly name: string };
  #entries: Map<string, Entry> | undefined;
  #folders: Map<string, ResolvedPath> | undefined;
  #interpretations: Map<string, Interpretations> | undefined;

  constructor(filesystem: Filesystem, callee: { readonly kind: string; readonly name: string }) {
    this.filesystem = filesystem;
    this.#callee = callee;
  }

  existsInRoots(name: string): boolean {
    return this.filesystem.roots.some((root) => this.#look(joinVerbatim(root, name)) !== "missing");
  }

  isInside(text: string, folders: readonly string[]): Tristate {
    const { absolute, relative } = this.#interpret(text);
    const targets = folders.map((folder) => this.#folder(folder));
    const fit = unanimous(absolute, (path) => isInsideAny(path, targets));
    if (relative.length === 0) {
      return fit;
    }
    const mayEnter = (path: string): boolean => targets.some((folder) => mayLeadInto(path, folder));
    return fit !== "no" || relative.some(mayEnter) ? "maybe" : "no";
  }

  /** Whether `text` is a parent of one of `paths`, and the tool could move, copy or delete it. */
  mayAffectViaParent(text: string, paths: readonly string[]): boolean {
    if (this.#callee.kind !== "tool" || !MOVES_FOLDERS.test(this.#callee.name)) {
      return false;
    }
    const { absolute } = this.#interpret(text);
    return paths.some((path) => isInsideAny(this.#folder(path), absolute) !== "no");
  }

  #folder(folder: string): ResolvedPath {
    this.#folders ??= new Map();
    return memoize(this.#folders, folder, () =>
      this.#resolvePath(resolve(expandHome(folder, this.filesystem.home))),
    );
  }

  #interpret(text: string): Interpretations {
    this.#interpretations ??= new Map();
    return memoize(this.#interpretations, text, () => {
      const spellings = spellingsOf(text, this.filesystem.home);
      const relative = spellings.filter((path) => !isAbsolute(path));
      const absolute = spellings.flatMap((path) =>
        isAbsolute(path) ? path : this.filesystem.roots.map((root) => joinVerbatim(root, path)),
      );
      // Some servers remove ".." before the system sees it. After a link, that leads to another
      // file.
      const variants = new Set(absolute.flatMap((path) => [path, normalize(path)]));
      return {
        absolute: [...variants].map((path) => this.#resolvePath(path)),
        relative: relative.map((path) => foldPath(normalize(path))),
      };
    });
  }

  #resolvePath(path: string): ResolvedPath {
    const real = followLinks(path, (entry) => this.#look(entry));
    return { real, folded: [foldPath(resolve(path)), foldPath(real ?? path)] };
  }

  #look(path: string): Entry {
    this.#entries ??= new Map();
    return memoize(this.#entries, path, () => this.filesystem.look(path));
  }
}

/** Returns the paths that servers are known to make of one argument. */
function spellingsOf(text: string, home: string): string[] {
  const trimmed = text.trim().replace(/^["']|["']$/g, "");
  const spellings = [text, trimmed, text.split("\0", 1)[0] ?? ""].flatMap((spelling) => {
    if (/^file:/i.test(spelling)) {
      return pathsOfFileUrl(spelling);
    }
    const [, user, rest = ""] = /^~([\w.-]+)(\/.*)?$/s.exec(spelling) ?? [];
    if (user !== undefined) {
      return [
        spelling,
        (user === basename(home) ? home : joinVerbatim(dirname(home), user)) + rest,
      ];
    }
    return expandHome(spelling, home);
  });
  return [...new Set([...spellings, ...spellings.map(withEscapedBytes)])];
}

/** Python hands each lone surrogate from U+DC80 to U+DCFF to the system as one byte. */
function withEscapedBytes(path: string): string {
  return path.replace(/[\udc80-\udcff]+/gu, (bytes) => Buffer.from(bytes, "latin1").toString());
}

/** A URL parser drops the host and the query; a server that only cuts off the scheme keeps them. */
function pathsOfFileUrl(url: string): string[] {
  const paths = [url.replace(/^file:(\/\/(localhost(?=\/))?)?/i, "")];
  if (URL.canParse(url)) {
    paths.push(new URL(url).pathname);
  }
  const decoded = paths.map((path) => percentDecode(path));
  return sep === "\\" ? decoded.map((path) => path.replace(/^\/(?=[a-z]:)/i, "")) : decoded;
}

function isInsideAny({ real, folded }: ResolvedPath, folders: readonly ResolvedPath[]): Tristate {
  if (real === undefined) {
    return "maybe";
  }
  if (folders.some((folder) => folder.real !== undefined && contains(folder.real, real))) {
    return "yes";
  }
  const looksInside = (folder: string): boolean => folded.some((path) => contains(folder, path));
  return folders.some((folder) => folder.folded.some(looksInside)) ? "maybe" : "no";
}

/** Whether a relative path begins with the last segments of a folder, as ".ssh/key" does. */
function mayLeadInto(relative: string, folder: ResolvedPath): boolean {
  const path = segmentsOf(relative).filter((segment) => segment !== "..");
  return folder.folded.some((spelling) => {
    const segments = segmentsOf(spelling);
    return segments.some((_, from) => segments.slice(from).every((name, at) => path[at] === name));
  });
}

function contains(folder: string, path: string): boolean {
  return path === folder || path.startsWith(joinVerbatim(folder, ""));
}

function foldPath(path: string): string {
  return foldCase(path.slice(0, MAX_PATH_LENGTH).normalize("NFC"));
}

function memoize<T>(cache: Map<string, T>, key: string, compute: () => T): T {
  const value = cache.get(key) ?? compute();
  cache.set(key, value);
  return value;
}
