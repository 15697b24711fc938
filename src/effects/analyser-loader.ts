// Loads the parsers for commands and SQL when a call first needs one, and never before.
import { messageOf } from "../text/failure.js";
import { type Effect, opaque } from "./effect.js";
import type { Analysers } from "./languages.js";

type Language = keyof Analysers;

const NOT_LOADED = {
  command: (): Effect[] => [opaque("runs a command that could not be analysed")],
  sql: (): Effect[] => [opaque("runs SQL that could not be analysed")],
} satisfies Analysers;

/** With these, every command and every query is opaque. */
export const NO_ANALYSERS: Analysers = NOT_LOADED;

const LOADERS: Readonly<Record<Language, () => Promise<Partial<Analysers>>>> = {
  command: async () => ({ command: (await import("./shell/analyse.js")).analyseCommand }),
  sql: async () => ({ sql: await (await import("./sql/analyse.js")).loadSqlAnalyser() }),
};

export async function loadAnalysers(): Promise<Analysers> {
  return Object.assign(
    {},
    NO_ANALYSERS,
    ...(await Promise.all([LOADERS.command(), LOADERS.sql()])),
  );
}

export class AnalyserLoader {
  readonly #warn: (message: string) => void;
  readonly #loading = new Map<Language, Promise<void>>();
  /** The languages that the work under way has asked for in vain. */
  readonly #missed = new Set<Language>();
  #analysers: Analysers = { command: () => this.#miss("command"), sql: () => this.#miss("sql") };

  /** If a parser fails to load, text in its language stays opaque. */
  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  /**
   * Does the work, and does it again after loading any parser that it turned out to need. The work
   * must therefore be pure. The result is a promise only if something had to be loaded.
   */
  run<T>(work: (analysers: Analysers) => T): T | Promise<T> {
    const result = work(this.#analysers);
    if (this.#missed.size === 0) {
      return result;
    }
    const loading = [...this.#missed].map((language) => this.#load(language));
    this.#missed.clear();
    return Promise.all(loading).then(() => this.run(work));
  }

  #miss(language: Language): Effect[] {
    this.#missed.add(language);
    return NOT_LOADED[language]();
  }

  #load(language: Language): Promise<void> {
    const loading =
      this.#loading.get(language) ??
      LOADERS[language]()
        .catch((error: unknown) => {
          this.#warn(
            `the parser for ${language === "sql" ? "SQL" : "commands"} did not load: ${messageOf(error)}`,
          );
          return { [language]: NOT_LOADED[language] };
        })
        .then((loaded) => {
          this.#analysers = { ...this.#analysers, ...loaded };
        });
    this.#loading.set(language, loading);
    return loading;
  }
}
