// What a decision needs to know about the machine, and how symbolic links are followed on it.
import { lstatSync, readlinkSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, parse, sep } from "node:path";

export type Entry = "missing" | "present" | { readonly link: string };

export interface Filesystem {
  readonly home: string;
  /** Folders against which the server is likely to resolve a relative path. */
  readonly roots: readonly string[];
  /** gatekeeper's own state. No call may name it. */
  readonly reserved: readonly string[];
  readonly look: (path: string) => Entry;
}

const SEPARATORS = sep === "\\" ? /[\\/]/ : /\//;

const MOST_LINKS = 40;

export function localFilesystem(
  known: Partial<Pick<Filesystem, "roots" | "reserved">> = {},
): Filesystem {
  const home = homedir();
  const roots = [...new Set([...(known.roots ?? []), process.cwd(), home])];
  return { home, roots, reserved: known.reserved ?? [], look };
}

function look(path: string): Entry {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) {
      return { link: readlinkSync(path) };
    }
    return stats ? "present" : "missing";
  } catch {
    // Too long, below a file, or not ours to see: the server can't get through it either.
    return "missing";
  }
}

/**
 * Where the system would end up, taking `..` after a link as the system does. Unlike realpath it
 * accepts a file that does not exist yet, and follows a dangling link to where a write would land.
 * Undefined when links go round in a circle.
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
    const entry = missing.length > 0 ? "missing" : lookAt(below(current, segment));
    if (entry === "missing") {
      missing.push(segment);
    } else if (entry === "present") {
      current = below(current, segment);
    } else if (++links > MOST_LINKS) {
      return undefined;
    } else {
      current = isAbsolute(entry.link) ? parse(entry.link).root : current;
      ahead.push(...segmentsOf(entry.link).reverse());
    }
  }
  return missing.length > 0 ? below(current, missing.join(sep)) : current;
}

export function segmentsOf(path: string): string[] {
  const segments = path.slice(parse(path).root.length).split(SEPARATORS);
  return segments.filter((segment) => segment !== "" && segment !== ".");
}

/** Joins without tidying, so that `..` is left for `followLinks`. */
export function below(folder: string, rest: string): string {
  return folder.endsWith(sep) ? folder + rest : folder + sep + rest;
}
