// Works out what a policy means by `project` and `temp`, and where a relative path starts.
import { basename, dirname, join, relative, sep } from "node:path";
import { joinVerbatim } from "./filesystem.js";
import {
  contains,
  isInsideAny,
  memoize,
  type PathResolver,
  type ResolvedPath,
} from "./path-resolver.js";

/** A folder that has one of these is a project, where the server's own folders don't say. */
const PROJECT_MARKERS = [
  ".git",
  ".hg",
  ".jj",
  "package.json",
  "pyproject.toml",
  "Cargo.toml",
  "go.mod",
];

const PERSONAL_FOLDERS = [
  "Documents",
  "Desktop",
  "Downloads",
  "Pictures",
  "Music",
  "Videos",
  "Movies",
];

export class Workspace {
  readonly #resolver: PathResolver;
  readonly #declared: readonly string[];
  readonly #byPath = new Map<ResolvedPath, readonly ResolvedPath[]>();
  #projects: readonly ResolvedPath[] | undefined;

  /** `declared` is the policy's `project`. */
  constructor(resolver: PathResolver, declared: readonly string[]) {
    this.#resolver = resolver;
    this.#declared = declared;
  }

  /**
   * The project is the folders that the server was given and started in. If it has none that could be
   * one, or the path is in a folder as broad as `~/Documents`, it is the project that the path lies in.
   */
  projectsFor(path: ResolvedPath): readonly ResolvedPath[] {
    return memoize(this.#byPath, path, () => {
      const known = this.#knownProjects;
      const { givenRoots = [] } = this.#resolver.filesystem;
      const isInBroadRoot = givenRoots
        .map((name) => this.#resolver.folder(name))
        .some((root) => !this.#mayBeProject(root) && isInsideAny(path, [root]) === "yes");
      const found = known.length === 0 || isInBroadRoot ? this.#projectAbove(path) : undefined;
      return found ? [...known, found] : known;
    });
  }

  /** A temp folder itself does not count, and nor does one of its entries that holds the user's work. */
  isTemporary({ real }: ResolvedPath): boolean {
    const { temp = [] } = this.#resolver.filesystem;
    const kept = [this.#resolver.folder("~"), ...this.#knownProjects];
    return temp.some((name) => {
      const folder = this.#resolver.folder(name).real;
      if (
        real === undefined ||
        folder === undefined ||
        real === folder ||
        !contains(folder, real)
      ) {
        return false;
      }
      const [entry = ""] = relative(folder, real).split(sep);
      // On Windows the temp folder is itself below the home folder, which is no reason to keep it.
      const holdsWork = kept.some((one) => contains(join(folder, entry), one.real ?? one.written));
      return !holdsWork && !/^\.?\*+$/.test(entry);
    });
  }

  /**
   * The folders that a relative path starts from. A server that runs in `/` or the home folder is
   * taken to use its roots, unless the path has to exist and does so only where the server runs.
   */
  basesFor(path: string, { mustExist }: { mustExist: boolean }): string[] {
    const { givenRoots = [], home } = this.#resolver.filesystem;
    const cwd = this.#cwd;
    if (this.#mayBeProject(this.#resolver.folder(cwd))) {
      return [...new Set([...givenRoots, cwd])];
    }
    const [bases, fallback] = givenRoots.length > 0 ? [givenRoots, cwd] : [[cwd], home];
    const isIn = (base: string): boolean => this.#resolver.exists(joinVerbatim(base, path));
    return mustExist && !bases.some(isIn) && isIn(fallback) ? [...bases, fallback] : [...bases];
  }

  get #cwd(): string {
    const { cwd, roots, home } = this.#resolver.filesystem;
    return cwd ?? roots[0] ?? home;
  }

  get #knownProjects(): readonly ResolvedPath[] {
    const { givenRoots = [] } = this.#resolver.filesystem;
    const resolveAll = (names: readonly string[]): ResolvedPath[] =>
      names.map((name) => this.#resolver.folder(name));
    this.#projects ??= [
      ...resolveAll(this.#declared),
      ...resolveAll([...givenRoots, this.#cwd]).filter((folder) => this.#mayBeProject(folder)),
    ];
    return this.#projects;
  }

  /** The home folder, those above it and a person's main folders hold too much to be a project. */
  #mayBeProject({ real }: Pick<ResolvedPath, "real">): boolean {
    const { written, real: home = written } = this.#resolver.folder("~");
    if (real === undefined || dirname(real) === real || contains(real, home)) {
      return false;
    }
    return !(dirname(real) === home && PERSONAL_FOLDERS.includes(basename(real)));
  }

  /** Takes the outermost, so that a package inside a repository is part of that repository. */
  #projectAbove({ real }: ResolvedPath): ResolvedPath | undefined {
    let found: string | undefined;
    for (let at = real; at !== undefined && this.#mayBeProject({ real: at }); at = dirname(at)) {
      const folder = at;
      if (PROJECT_MARKERS.some((marker) => this.#resolver.exists(join(folder, marker)))) {
        found = folder;
      }
    }
    return found === undefined ? undefined : this.#resolver.folder(found);
  }
}
