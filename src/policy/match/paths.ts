// Reads a path in a call in every way that its server might, and says where those readings lie.

import { isAbsolute, normalize, sep } from "node:path";
import { type Effect, hasTrait } from "../../effects/effect.js";
import { type Filesystem, joinVerbatim, segmentsOf } from "./filesystem.js";
import { expandShellGlob, shellGlobMayEnter } from "./path-glob.js";
import {
  contains,
  foldPath,
  isInsideAny,
  memoize,
  PathResolver,
  type ResolvedPath,
} from "./path-resolver.js";
import { spellingsOf } from "./path-spellings.js";
import { any, type Tristate, toTristate, unanimous } from "./tristate.js";
import { Workspace } from "./workspace.js";

/** All that one path in a call could mean. */
export interface Readings {
  readonly absolute: readonly ResolvedPath[];
  /** Relative spellings, folded, that the server may resolve against a root that is not known. */
  readonly unrooted: readonly string[];
  /** Absolute shell patterns, which also stand for files that don't exist yet. */
  readonly globs: readonly string[];
}

/** In the `path` of a rule, these stand for folders that depend on the server. */
export const PROJECT = "project";
export const TEMP = "temp";

/**
 * Listing the parent of a protected folder is harmless. Tools with these names could move, copy or
 * delete the parent, and the protected folder with it.
 */
const MOVES_FOLDERS = /move|rename|copy|delete|(^|[^a-z])(mv|cp|rm|rmdir)($|[^a-z])/i;

interface Caches {
  readonly resolver: PathResolver;
  readonly workspace: Workspace;
  readonly readings: Map<string | Effect, Readings>;
  readonly spellings: Map<ResolvedPath, string[][]>;
}

/** Use one reader for each decision, since it caches what it saw on disk. */
export class PathReader {
  readonly filesystem: Filesystem;
  readonly #callee: { readonly kind: string; readonly name: string };
  readonly #projects: readonly string[];
  /** These are made on first use, since many calls have no path. */
  #caches: Caches | undefined;

  constructor(
    filesystem: Filesystem,
    callee: { readonly kind: string; readonly name: string },
    projects: readonly string[],
  ) {
    this.filesystem = filesystem;
    this.#callee = callee;
    this.#projects = projects;
  }

  existsInRoots(name: string): boolean {
    return this.filesystem.roots.some((root) =>
      this.#cached.resolver.exists(joinVerbatim(root, name)),
    );
  }

  /** `folder` is the call's own folder argument. Without it or a given root, no root is certain. */
  readArgument(text: string, folder: string | undefined): Readings {
    return memoize(this.#cached.readings, `${folder}\0${text}`, () => {
      const { home, roots, givenRoots = [] } = this.filesystem;
      const start = (path: string): string[] =>
        folder === undefined || folder === text || isAbsolute(path)
          ? [path]
          : spellingsOf(joinVerbatim(folder, path), home);
      const spellings = spellingsOf(text, home).flatMap(start);
      const isRooted = givenRoots.length > 0;
      const absolute = absolutePaths(spellings, (path) =>
        isRooted ? this.#cached.workspace.basesFor(path, { mustExist: true }) : roots,
      );
      const unrooted = isRooted ? [] : spellings.filter((path) => !isAbsolute(path));
      return {
        absolute: absolute.map((path) => this.#cached.resolver.resolve(path)),
        unrooted: unrooted.map((path) => foldPath(normalize(path))),
        globs: [],
      };
    });
  }

  /** Returns undefined for an effect that has no path. */
  readEffect(effect: Effect): Readings | undefined {
    const { path } = effect;
    return path === undefined
      ? undefined
      : memoize(this.#cached.readings, effect, () => this.#read(path, effect));
  }

  isInside({ absolute, unrooted, globs }: Readings, folders: readonly string[]): Tristate {
    const fixed = folders.filter(isFixed).map((folder) => this.#cached.resolver.folder(folder));
    const fit = unanimous(absolute, (path) =>
      any([fixed, ...folders.filter((folder) => !isFixed(folder))], (place) =>
        this.#isIn(path, place),
      ),
    );
    const mayEnter = (folder: ResolvedPath): boolean =>
      unrooted.some((path) => mayLeadInto(path, folder)) ||
      globs.some((glob) => shellGlobMayEnter(glob, folder.written));
    if (fit === "no") {
      return fixed.some(mayEnter) ? "maybe" : "no";
    }
    return unrooted.length > 0 ? "maybe" : fit;
  }

  /** Whether one of the folders lies at or below the path. */
  contains({ absolute }: Readings, folders: readonly string[]): Tristate {
    const foldersFor = (path: ResolvedPath): ResolvedPath[] =>
      folders.flatMap((name) =>
        name === PROJECT
          ? this.#cached.workspace.projectsFor(path)
          : this.#cached.resolver.folder(name),
      );
    return unanimous(absolute, (path) => any(foldersFor(path), (one) => isInsideAny(one, [path])));
  }

  /** Whether the tool's name says that it moves, copies or deletes, and the path holds one of these. */
  mayAffectViaParent(readings: Readings, folders: readonly string[]): boolean {
    const { kind, name } = this.#callee;
    return (
      kind === "tool" &&
      MOVES_FOLDERS.test(name) &&
      this.contains(readings, folders.filter(isFixed)) !== "no"
    );
  }

  /** Each reading is tried in full, from `~` and from `project`, both as written and with links followed. */
  isLike({ absolute }: Readings, matches: (path: string) => Tristate): Tristate {
    return unanimous(absolute, (path) =>
      unanimous(this.#spellings(path), (anchored) => any(anchored, matches)),
    );
  }

  exists({ absolute }: Readings): Tristate {
    return unanimous(absolute, ({ real }) =>
      toTristate(real !== undefined && this.#cached.resolver.exists(real)),
    );
  }

  /** The first reading, as a person would write it. */
  describe(readings: Readings): { path?: string; isOutsideProject: boolean } {
    const [first] = readings.absolute;
    const spellings = (first && this.#spellings(first)[0]) ?? [];
    const inProject = spellings
      .find((one) => one.startsWith(`${PROJECT}/`))
      ?.slice(PROJECT.length + 1);
    const isInside = first !== undefined && this.#isIn(first, PROJECT) === "yes";
    const fromHome = spellings.find((one) => one.startsWith("~"));
    const hasOneProject =
      first !== undefined && this.#cached.workspace.projectsFor(first).length === 1;
    return {
      path: (isInside && hasOneProject ? inProject : undefined) ?? fromHome ?? spellings[0],
      isOutsideProject: !isInside,
    };
  }

  get #cached(): Caches {
    if (!this.#caches) {
      const resolver = new PathResolver(this.filesystem);
      const workspace = new Workspace(resolver, this.#projects);
      this.#caches = { resolver, workspace, readings: new Map(), spellings: new Map() };
    }
    return this.#caches;
  }

  #isIn(path: ResolvedPath, place: string | readonly ResolvedPath[]): Tristate {
    if (place === TEMP) {
      return toTristate(this.#cached.workspace.isTemporary(path));
    }
    return isInsideAny(
      path,
      typeof place === "string" ? this.#cached.workspace.projectsFor(path) : place,
    );
  }

  #read(text: string, effect: Effect): Readings {
    const { home, list = () => [] } = this.filesystem;
    // A command may reach Windows from elsewhere, as under WSL. Its drives are not below the project.
    const rooted = sep === "/" && /^[a-z]:\//i.test(text) ? `/${text}` : text;
    const written = absolutePaths(spellingsOf(rooted, home), (path) =>
      this.#cached.workspace.basesFor(path, { mustExist: effect.verb !== "write" }),
    );
    // `ls ~/.*` shows that `.ssh` exists, which is not worth a refusal.
    const globs =
      effect.isGlob && !(effect.verb === "read" && hasTrait(effect, "metadata")) ? written : [];
    const paths = [...written, ...globs.flatMap((glob) => expandShellGlob(glob, list))];
    const absolute = paths.map((path) =>
      effect.verb === "destroy" && effect.command
        ? this.#cached.resolver.resolveWithoutLastLink(path)
        : this.#cached.resolver.resolve(path),
    );
    return { absolute, unrooted: [], globs };
  }

  /** The first item is for the path as written, and the second for where its links lead, if elsewhere. */
  #spellings(path: ResolvedPath): string[][] {
    return memoize(this.#cached.spellings, path, () =>
      [...new Set([path.written, path.real ?? path.written])].map((one) =>
        this.#anchoredSpellings(one, path),
      ),
    );
  }

  #anchoredSpellings(spelling: string, path: ResolvedPath): string[] {
    const from = (anchor: string, { written, real = written }: ResolvedPath): string[] => {
      const folder = [written, real].find((one) => contains(one, spelling));
      return folder === undefined
        ? []
        : [
            folder === spelling
              ? anchor
              : `${anchor}/${spelling.slice(joinVerbatim(folder, "").length)}`,
          ];
    };
    const spellings = [
      spelling,
      ...from("~", this.#cached.resolver.folder(this.filesystem.home)),
      ...this.#cached.workspace.projectsFor(path).flatMap((project) => from(PROJECT, project)),
    ];
    return sep === "/" ? spellings : spellings.map((one) => one.replaceAll(sep, "/"));
  }
}

function isFixed(folder: string): boolean {
  return folder !== PROJECT && folder !== TEMP;
}

function absolutePaths(
  spellings: readonly string[],
  basesFor: (path: string) => readonly string[],
): string[] {
  const absolute = spellings.flatMap((path) =>
    isAbsolute(path) ? path : basesFor(path).map((base) => joinVerbatim(base, path)),
  );
  // Some servers remove ".." before the system sees it. After a link, that leads to another file.
  return [
    ...new Set(absolute.flatMap((path) => (path.includes("..") ? [path, normalize(path)] : path))),
  ];
}

/** Whether a relative path begins with the last segments of a folder, as ".ssh/key" does. */
function mayLeadInto(path: string, folder: ResolvedPath): boolean {
  const names = segmentsOf(path).filter((segment) => segment !== "..");
  return folder.folded.some((spelling) => {
    const segments = segmentsOf(spelling);
    return segments.some((_, from) => segments.slice(from).every((name, at) => names[at] === name));
  });
}
