// Plans the change that `install` or `uninstall` makes to one config, with a diff to show first.

import { createTwoFilesPatch } from "diff";
import { maskText } from "../audit/mask.js";
import { visible } from "../text/visible.js";
import type { Backups } from "./backups.js";
import type { Config } from "./config.js";
import { applyEdits, type Edit, type Entry, type Span } from "./entry.js";
import { headerValuesOf } from "./remote.js";
import { ownCommandOf, unwrapEdits, wordsOf } from "./wrapping.js";

export interface Change {
  readonly text: string;
  /** The names of the entries that change. */
  readonly servers: readonly string[];
  /** The lines of a diff for a person to read, with secrets masked. */
  readonly diff: readonly string[];
  /** Writes the backup and then the config. Returns where the backup is. */
  readonly apply: () => string;
}

export function planInstall(
  config: Config,
  backups: Backups,
  editsFor: (entry: Entry) => Edit[],
): Change {
  const change = changeOf(config, backups, editsFor);
  const before = config.entries();
  const apply = (): string => {
    for (const [at, after] of config.entries(change.text).entries()) {
      const [original, wrapped] = [
        textOf(config.text, before[at] ?? after),
        textOf(change.text, after),
      ];
      if (original !== wrapped) {
        backups.keepEntry(wrapped, backups.originalOf(original) ?? original);
      }
    }
    return change.apply();
  };
  return { ...change, apply };
}

/** An entry that is unchanged since `install` is restored byte for byte from its backup. */
export function planUninstall(
  config: Config,
  backups: Backups,
  onStuck: (entry: Entry) => void,
): Change {
  return changeOf(config, backups, (entry) => {
    const original = backups.originalOf(textOf(config.text, entry));
    const isRemote = ownCommandOf(entry) === "wrap" && !wordsOf(entry).includes("--");
    const isStillWrapped = original?.includes(isRemote ? '"--url"' : "gatekeeper");
    if (original !== undefined && !isStillWrapped) {
      return [{ ...entry, text: original }];
    }
    if (isRemote) {
      onStuck(entry);
    }
    return unwrapEdits(config.text, entry);
  });
}

function changeOf(config: Config, backups: Backups, editsFor: (entry: Entry) => Edit[]): Change {
  const changed = config
    .entries()
    .map((entry) => ({ entry, edits: editsFor(entry) }))
    .filter(({ edits }) => edits.length > 0);
  const text = applyEdits(
    config.text,
    changed.flatMap(({ edits }) => edits),
  );
  const headers = [...config.entries(), ...config.entries(text)].flatMap(headerValuesOf);
  const masked = (whole: string): string =>
    headers.reduce(
      (rest, value) => rest.replaceAll(JSON.stringify(value), '"…"'),
      withoutFlagValues(whole),
    );
  const patch = createTwoFilesPatch("", "", masked(config.text), masked(text), "", "", {
    context: 1,
  }).split(/\r?\n/);
  return {
    text,
    servers: changed.map(({ entry }) => entry.name),
    diff: patch.filter((line) => /^[-+ @]/.test(line) && !/^(---|\+\+\+)/.test(line)).map(shown),
    apply: () => {
      const backup = backups.keep(config);
      config.save(text);
      return backup;
    },
  };
}

/**
 * Masks the value of a flag such as `--token`. The value is the next word, which may be on the next
 * line.
 */
function withoutFlagValues(text: string): string {
  return text.replace(
    /(["']-[\w-]{0,30}(?:pass\w{0,6}|token|secret|key)["']\s*,\s*)("[^"]*"|'[^']*')/gi,
    '$1"…"',
  );
}

function shown(line: string): string {
  const withoutVariables = line.replace(/(\b[A-Z][A-Z\d_]{2,}"? *[:=] *)"[^"]*"/g, '$1"…"');
  return visible(maskText(withoutVariables, []).replaceAll("\t", "  "));
}

function textOf(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}
