// Whether a path argument lies inside a folder, however the server chooses to read it.

import { basename, dirname, isAbsolute, normalize, resolve, sep } from "node:path";
import { unescape as percentDecode } from "node:querystring";
import { expandHome } from "../../text/files.js";
import { foldCase } from "../../text/fold.js";
import { below, type Entry, type Filesystem, followLinks, segmentsOf } from "./filesystem.js";
import { agreed, type Tristate } from "./tristate.js";

/** One place that an argument could mean. */
interface Reading {
  /** After following links; undefined if they can't be followed. */
  readonly real: string | undefined;
  /** Both the written and the real path, as a file system that ignores case compares them. */
  readonly loose: readonly string[];
}

interface Readings {
  readonly places: readonly Reading[];
  /** Loose relative spellings, which the server may resolve against a root unknown to us. */
  readonly relative: readonly string[];
}

/** No system opens a longer path, so what lies beyond can't decide which folder it is in. */
const LONGEST_PATH = 4096;

/** Listing a folder above a guarded one is ordinary work. Moving it away, to open it there, is not. */
const MOVES_FOLDERS = /move|rename|copy|delete|(^|[^a-z])(mv|cp|rm|rmdir)($|[^a-z])/i;

/** Serves one decision: it remembers what it saw on disk, which may differ by the next call. */
export class PathReader {
  readonly places: Filesystem;
  readonly #callee: { readonly kind: string; readonly name: string };
  #entries: Map<string, Entry> | undefined;
  #folders: Map<string, Reading> | undefined;
  #readings: Map<string, Readings> | undefined;

  constructor(places: Filesystem, callee: { readonly kind: string; readonly name: string }) {
    this.places = places;
    this.#callee = callee;
  }

  existsInRoots(name: string): boolean {
    return this.places.roots.some((root) => this.#look(below(root, name)) !== "missing");
  }

  isInside(text: string, folders: readonly string[]): Tristate {
    const { places, relative } = this.#read(text);
    const targets = folders.map((folder) => this.#folder(folder));
    const fit = agreed(places, (place) => placeIsInside(place, targets));
    if (relative.length === 0) {
      return fit;
    }
    const mayEnter = (path: string): boolean => targets.some((folder) => leadsInto(path, folder));
    return fit !== "no" || relative.some(mayEnter) ? "maybe" : "no";
  }

  /** Whether the tool could move, copy or delete one of these paths with a folder above it. */
  takesAlong(text: string, paths: readonly string[]): boolean {
    if (this.#callee.kind !== "tool" || !MOVES_FOLDERS.test(this.#callee.name)) {
      return false;
    }
    const { places } = this.#read(text);
    return paths.some((path) => placeIsInside(this.#folder(path), places) !== "no");
  }

  #folder(folder: string): Reading {
    this.#folders ??= new Map();
    return remember(this.#folders, folder, () =>
      this.#reading(resolve(expandHome(folder, this.places.home))),
    );
  }

  #read(text: string): Readings {
    this.#readings ??= new Map();
    return remember(this.#readings, text, () => {
      const spellings = spellingsOf(text, this.places.home);
      const relative = spellings.filter((path) => !isAbsolute(path));
      const absolute = spellings.flatMap((path) =>
        isAbsolute(path) ? path : this.places.roots.map((root) => below(root, path)),
      );
      // Some servers tidy ".." away before the system sees it; after a link that leads elsewhere.
      const variants = new Set(absolute.flatMap((path) => [path, normalize(path)]));
      return {
        places: [...variants].map((path) => this.#reading(path)),
        relative: relative.map((path) => loosen(normalize(path))),
      };
    });
  }

  #reading(path: string): Reading {
    const real = followLinks(path, (entry) => this.#look(entry));
    return { real, loose: [loosen(resolve(path)), loosen(real ?? path)] };
  }

  #look(path: string): Entry {
    this.#entries ??= new Map();
    return remember(this.#entries, path, () => this.places.look(path));
  }
}

/** The paths that servers are known to make of one argument. */
function spellingsOf(text: string, home: string): string[] {
  const trimmed = text.trim().replace(/^["']|["']$/g, "");
  const spellings = [text, trimmed, text.split("\0", 1)[0] ?? ""].flatMap((spelling) => {
    if (/^file:/i.test(spelling)) {
      return pathsOfFileUrl(spelling);
    }
    const [, user, rest = ""] = /^~([\w.-]+)(\/.*)?$/s.exec(spelling) ?? [];
    if (user !== undefined) {
      return [spelling, (user === basename(home) ? home : below(dirname(home), user)) + rest];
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

function placeIsInside({ real, loose }: Reading, folders: readonly Reading[]): Tristate {
  if (real === undefined) {
    return "maybe";
  }
  if (folders.some((folder) => folder.real !== undefined && contains(folder.real, real))) {
    return "yes";
  }
  const looksInside = (folder: string): boolean => loose.some((path) => contains(folder, path));
  return folders.some((folder) => folder.loose.some(looksInside)) ? "maybe" : "no";
}

/** Whether a relative path begins with the last segments of a folder, as ".ssh/key" does. */
function leadsInto(relative: string, folder: Reading): boolean {
  const path = segmentsOf(relative).filter((segment) => segment !== "..");
  return folder.loose.some((spelling) => {
    const segments = segmentsOf(spelling);
    return segments.some((_, from) => segments.slice(from).every((name, at) => path[at] === name));
  });
}

function contains(folder: string, path: string): boolean {
  return path === folder || path.startsWith(below(folder, ""));
}

function loosen(path: string): string {
  return foldCase(path.slice(0, LONGEST_PATH).normalize("NFC"));
}

function remember<T>(memory: Map<string, T>, key: string, compute: () => T): T {
  const value = memory.get(key) ?? compute();
  memory.set(key, value);
  return value;
}
