// Follows links, and compares the paths that result. A resolver caches what it saw on disk, which
// may change by the next call, so each decision has its own.
import { basename, dirname, resolve } from "node:path";
import { expandHome } from "../../text/files.js";
import { foldCase } from "../../text/fold.js";
import { type Entry, type Filesystem, followLinks, joinVerbatim } from "./filesystem.js";
import type { Tristate } from "./tristate.js";

/** One absolute path. */
export interface ResolvedPath {
  /** The path with `.` and `..` tidied away, and no link followed. */
  readonly written: string;
  /** The path after following links. It is undefined if the links form a loop. */
  readonly real: string | undefined;
  /** Both of those, as a file system that ignores letter case compares them. */
  readonly folded: readonly string[];
}

/** No system opens a longer path, so what lies beyond can't decide which folder it is in. */
const MAX_PATH_LENGTH = 4096;

const BELOW_HOME = /^(~(?:\/.*)?)\/(\.?\w[\w.-]*)$/;

export class PathResolver {
  readonly filesystem: Filesystem;
  readonly #entries = new Map<string, Entry>();
  readonly #folders = new Map<string, ResolvedPath>();

  constructor(filesystem: Filesystem) {
    this.filesystem = filesystem;
  }

  /** Resolves a folder that a policy names, which may begin with `~`. */
  folder(name: string): ResolvedPath {
    return memoize(this.#folders, name, () => {
      const [, parentName, child] = BELOW_HOME.exec(name) ?? [];
      return parentName === undefined || child === undefined
        ? this.resolve(resolve(expandHome(name, this.filesystem.home)))
        : this.#child(this.folder(parentName), child);
    });
  }

  resolve(path: string): ResolvedPath {
    return resolved(path, followLinks(path, this.#look));
  }

  /** Deleting a link leaves what it points to, unless the path ends in a slash or a dot. */
  resolveWithoutLastLink(path: string): ResolvedPath {
    if (/[\\/]\.{0,2}$/.test(path)) {
      return this.resolve(path);
    }
    const parent = followLinks(dirname(path), this.#look);
    return resolved(path, parent && joinVerbatim(parent, basename(path)));
  }

  exists(path: string): boolean {
    return this.#look(path) !== "missing";
  }

  /** A policy names many folders in the same few parents, and each then costs one look at the disk. */
  #child(parent: ResolvedPath, name: string): ResolvedPath {
    const written = joinVerbatim(parent.written, name);
    const real = parent.real && joinVerbatim(parent.real, name);
    if (real === undefined || typeof this.#look(real) === "object") {
      return this.resolve(written);
    }
    const folded = foldPath(name);
    return { written, real, folded: parent.folded.map((one) => joinVerbatim(one, folded)) };
  }

  readonly #look = (path: string): Entry =>
    memoize(this.#entries, path, () => this.filesystem.look(path));
}

function resolved(path: string, real: string | undefined): ResolvedPath {
  const written = resolve(path);
  const spellings = real === undefined || real === written ? [written] : [written, real];
  return { written, real, folded: spellings.map(foldPath) };
}

/** A path that is inside only by its spelling, or only in another letter case, is a "maybe". */
export function isInsideAny(path: ResolvedPath, folders: readonly ResolvedPath[]): Tristate {
  const { real, folded } = path;
  if (real === undefined) {
    return "maybe";
  }
  if (folders.some((folder) => folder.real !== undefined && contains(folder.real, real))) {
    return "yes";
  }
  const looksInside = (folder: string): boolean => folded.some((one) => contains(folder, one));
  return folders.some((folder) => folder.folded.some(looksInside)) ? "maybe" : "no";
}

/** A folder contains itself. */
export function contains(folder: string, path: string): boolean {
  return path.startsWith(folder) && (path === folder || path.startsWith(joinVerbatim(folder, "")));
}

export function foldPath(path: string): string {
  return foldCase(path.slice(0, MAX_PATH_LENGTH).normalize("NFC"));
}

export function memoize<K, V>(cache: Map<K, V>, key: K, compute: () => V): V {
  const value = cache.get(key) ?? compute();
  cache.set(key, value);
  return value;
}
