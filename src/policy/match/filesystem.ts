// The view of the file system that a decision uses, and the resolution of symbolic links in it.
import { lstatSync, readdirSync, readlinkSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, isAbsolute, parse, sep } from "node:path";

export type Entry = "missing" | "present" | { readonly link: string };

export interface Filesystem {
  readonly home: string;
  /** Every folder against which the server might resolve a relative path. */
  readonly roots: readonly string[];
  /** Those of the roots that the server was given, on its command line or by the client. */
  readonly givenRoots?: readonly string[];
  /** The folder that the server was started in. Default: the first root. */
  readonly cwd?: string;
  /** The folders for temporary files. */
  readonly temp?: readonly string[];
  /** The paths of gatekeeper's own state, which no call may name. */
  readonly reserved: readonly string[];
  readonly look: (path: string) => Entry;
  /** The names in a folder. Without this, a shell's pattern is judged only as it is written. */
  readonly list?: (folder: string) => readonly string[];
}

const SEPARATORS = sep === "\\" ? /[\\/]/ : /\//;

const MAX_SYMLINKS = 40;

const SYSTEM_TEMP = sep === "/" ? ["/tmp", "/var/tmp"] : [];

export function localFilesystem({
  roots: givenRoots = [],
  reserved = [],
  cwd = process.cwd(),
}: Partial<Pick<Filesystem, "roots" | "reserved" | "cwd">> = {}): Filesystem {
  const home = homedir();
  const roots = [...new Set([...givenRoots, cwd, home])];
  const temp = [...new Set([tmpdir(), ...SYSTEM_TEMP])];
  return { home, roots, givenRoots, cwd, temp, reserved, look, list };
}

function list(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function look(path: string): Entry {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) {
      return { link: readlinkSync(path) };
    }
    return stats ? "present" : "missing";
  } catch {
    // The path is too long, below a file or not permitted, so the server cannot open it either.
    return "missing";
  }
}

/**
 * Resolves a path as the operating system would, including `..` after a link. Unlike realpath, it
 * accepts a file that does not exist yet, and follows a dangling link to where a write would land.
 * Returns undefined when the links form a loop.
 */
export function followLinks(path: string, lookAt: Filesystem["look"]): string | undefined {
  let current = parse(path).root;
  const ahead = segmentsOf(path).reverse();
  const missing: string[] = [];
  let links = 0;
  for (let segment = ahead.pop(); segment !== undefined; segment = ahead.pop()) {
    if (segment === "..") {
      current = missing.pop() === undefined ? dirname(current) : current;
      continue;
    }
    const entry = missing.length > 0 ? "missing" : lookAt(joinVerbatim(current, segment));
    if (entry === "missing") {
      missing.push(segment);
    } else if (entry === "present") {
      current = joinVerbatim(current, segment);
    } else if (++links > MAX_SYMLINKS) {
      return undefined;
    } else {
      current = isAbsolute(entry.link) ? parse(entry.link).root : current;
      ahead.push(...segmentsOf(entry.link).reverse());
    }
  }
  return missing.length > 0 ? joinVerbatim(current, missing.join(sep)) : current;
}

export function segmentsOf(path: string): string[] {
  const segments = path.slice(parse(path).root.length).split(SEPARATORS);
  return segments.filter((segment) => segment !== "" && segment !== ".");
}

/** Joins without normalizing, so that `..` is left for `followLinks` to resolve. */
export function joinVerbatim(folder: string, rest: string): string {
  return folder.endsWith(sep) ? folder + rest : folder + sep + rest;
}
