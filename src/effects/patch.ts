// The files that a patch changes, for unified diffs and the `*** Begin Patch` format.
import type { Effect } from "./effect.js";

const NO_FILE = "/dev/null";
const ENVELOPE_HEADER = /^\s*\*\*\* (Add File|Update File|Delete File|Move to): *(\S.*)$/s;
const GIT_HEADER = /^(rename from|rename to|copy from|copy to) (.+)$/s;
const HUNK_HEADER = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

/** Paths are as the patch gives them, without git's `a/` and `b/`. Other text has no effects. */
export function effectsOfPatch(text: string): Effect[] {
  const lines = text.split(/\r?\n/);
  const isEnvelope = /^\s*\*\*\* /.test(text) && lines.some((line) => ENVELOPE_HEADER.test(line));
  const effects = isEnvelope ? [] : diffEffects(lines);
  const distinct = new Map<string, Effect>();
  for (const effect of effects.length > 0 ? effects : envelopeEffects(lines)) {
    distinct.set(`${effect.verb} ${effect.traits} ${effect.path}`, effect);
  }
  return [...distinct.values()];
}

function envelopeEffects(lines: readonly string[]): Effect[] {
  const effects: Effect[] = [];
  for (const line of lines) {
    const [, header, name] = ENVELOPE_HEADER.exec(line) ?? [];
    if (name === undefined) {
      continue;
    }
    const path = name.trim();
    if (header === "Delete File") {
      effects.push({ verb: "destroy", path });
    } else if (header === "Update File") {
      effects.push({ verb: "write", path });
    } else {
      const source = header === "Move to" ? effects.pop() : undefined;
      if (source !== undefined) {
        effects.push({ ...source, traits: ["move"] });
      }
      effects.push({ verb: "write", traits: ["replace"], path });
    }
  }
  return effects;
}

function diffEffects(lines: readonly string[]): Effect[] {
  const effects: Effect[] = [];
  for (let index = 0; index < lines.length; index += 1) {
    const line = lines[index] ?? "";
    const next = lines[index + 1] ?? "";
    if (line.startsWith("--- ") && next.startsWith("+++ ")) {
      effects.push(...changeOf(fileIn(line.slice(4)), fileIn(next.slice(4))));
    } else if (line.startsWith("diff --git ")) {
      effects.push(...gitChange(line.slice("diff --git ".length), next));
    } else if (line.startsWith("@@")) {
      index = endOfHunk(lines, index);
    } else {
      effects.push(...renaming(line));
    }
  }
  return effects;
}

/**
 * Skips a hunk, because a removed line that begins with `-- ` looks like a header. Models often get
 * the counts wrong, so a header with a hunk of its own after it always ends the one before.
 */
function endOfHunk(lines: readonly string[], start: number): number {
  const match = HUNK_HEADER.exec(lines[start] ?? "");
  let remaining = match === null ? 0 : Number(match[1] ?? 1) + Number(match[2] ?? 1);
  let index = start + 1;
  for (; remaining > 0 && index < lines.length; index += 1) {
    const line = lines[index] ?? "";
    const isHeader = line.startsWith("--- ") && lines[index + 2]?.startsWith("@@") === true;
    if (isHeader || /^[^-+ \\]/.test(line)) {
      break;
    }
    remaining -= /^[-+]/.test(line) ? 1 : 2;
  }
  return index - 1;
}

function changeOf(before: string, after: string): Effect[] {
  if (after === NO_FILE) {
    return [{ verb: "destroy", path: before }];
  }
  // When the names differ, `patch` may choose either.
  const paths = before === NO_FILE ? [after] : [before, after];
  return paths.map((path) => ({ verb: "write", path }));
}

/** The change of an empty or binary file, or of a file's mode, has only git's own header. */
function gitChange(names: string, nextLine: string): Effect[] {
  const middle = (names.length - 1) / 2;
  const path = fileIn(names.slice(middle + 1));
  if (path !== fileIn(names.slice(0, middle))) {
    return [];
  }
  return [{ verb: nextLine.startsWith("deleted file") ? "destroy" : "write", path }];
}

function renaming(line: string): Effect[] {
  const [, header, name] = GIT_HEADER.exec(line) ?? [];
  if (name === undefined) {
    return [];
  }
  const path = unquoted(name);
  if (header === "copy from") {
    return [{ verb: "read", path }];
  }
  return [{ verb: "write", traits: [header === "rename from" ? "move" : "replace"], path }];
}

/** A tab separates the name from a time stamp. */
function fileIn(header: string): string {
  const [name = ""] = header.split("\t", 1);
  return unquoted(name.trim()).replace(/^[ab]\//, "");
}

/** Git quotes an unusual name as C does, with its UTF-8 bytes in octal. */
function unquoted(name: string): string {
  if (!name.startsWith('"') || !name.endsWith('"')) {
    return name;
  }
  const bytes = Buffer.from(name.slice(1, -1)).toString("latin1");
  const plain = bytes.replace(/\\([0-7]{3}|.)/g, (_, code: string) => {
    return code.length === 3
      ? String.fromCharCode(Number.parseInt(code, 8))
      : (ESCAPES[code] ?? code);
  });
  return Buffer.from(plain, "latin1").toString();
}
