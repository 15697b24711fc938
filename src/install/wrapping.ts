// Puts gatekeeper in front of an entry's command, and takes it out again, touching no other text.
import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { nameFromCommand } from "../upstream/transport/stdio/server-name.js";
import { type Edit, type Entry, newLineAt } from "./entry.js";

export interface Launcher {
  /** The absolute paths of Node and of gatekeeper: clients start servers with a bare PATH. */
  readonly node: string;
  readonly script: string;
  /** The flags of `wrap` for this entry. */
  readonly flagsFor: (entry: Entry) => string[];
}

const OWN_NAME = /(^|[\\/])gatekeeper(@[\w.-]+|\.js|\.cmd)?$/;
const OWN_COMMANDS = ["wrap", "home-assistant", "serve"];
/** These flags of those commands take no value. */
const SWITCHES = ["--dry-run", "--demo"];

export function wordsOf({ command, args }: Entry): string[] {
  return command ? [command, ...(args?.words ?? [])].map(({ value }) => value) : [];
}

/** The gatekeeper command that the entry runs, if it runs one. */
export function ownCommandOf(entry: Entry): string | undefined {
  return ownWordsOf(entry)[0];
}

/** Returns the values of gatekeeper's own flags, which end where the server's command begins. */
export function ownFlagsOf(entry: Entry): Map<string, string> {
  const flags = new Map<string, string>();
  const words = ownWordsOf(entry).slice(1);
  while (/^--./.test(words[0] ?? "")) {
    const [flag = "", attached] = (words.shift() ?? "").split(/=(.*)/s);
    flags.set(flag, attached ?? (SWITCHES.includes(flag) ? "" : (words.shift() ?? "")));
  }
  return flags;
}

/** The name by which rules know the entry's server, or will once it is wrapped. */
export function serverNameOf(entry: Entry): string {
  const words = ownWordsOf(entry);
  const flags = ownFlagsOf(entry);
  const url = flags.get("--url") ?? "";
  const [command, ...args] = words.includes("--") ? words.slice(words.indexOf("--") + 1) : [];
  const derived = command
    ? nameFromCommand(command, args)
    : URL.canParse(url) && new URL(url).hostname;
  return flags.get("--name") || derived || entry.name.trim() || "server";
}

/** Returns the entry's words from gatekeeper's command on, or none if it runs no such command. */
function ownWordsOf(entry: Entry): string[] {
  const words = wordsOf(entry);
  const start = words.findIndex(
    (word, at) => OWN_COMMANDS.includes(word) && OWN_NAME.test(words[at - 1] ?? ""),
  );
  return start === -1 ? [] : words.slice(start);
}

/** Why `wrapEdits` leaves an entry as it is, where its owner might expect otherwise. */
export function whyUnwrapped(entry: Entry, isPolicyChosen: boolean): string | undefined {
  if (!entry.command) {
    return entry.value.command === undefined
      ? "is not wrapped: it is not started by a command"
      : "is not wrapped: its command and arguments are not all strings";
  }
  const keepsPolicy = isPolicyChosen && ownCommandOf(entry);
  return keepsPolicy
    ? 'keeps the policy that it has. To change it, run "gatekeeper uninstall" first'
    : undefined;
}

export function wrapEdits(
  text: string,
  entry: Entry,
  { node, script, flagsFor }: Launcher,
): Edit[] {
  const { command, args } = entry;
  if (!command) {
    return [];
  }
  if (ownCommandOf(entry)) {
    return repairEdits(entry, [node, script]);
  }
  const [first] = args?.words ?? [];
  const isOnLines = args && first && text.slice(args.open, first.start).includes("\n");
  const separator = isOnLines ? `,${newLineAt(text, first.start)}` : ", ";
  // Some clients take a whole command line for the command.
  const isLine =
    !first &&
    /\s/.test(command.value) &&
    !isAbsolute(command.value) &&
    !/["'\\$]/.test(command.value);
  const original = isLine
    ? command.value.trim().split(/\s+/).map(quote)
    : [text.slice(command.start, command.end)];
  const added = [...[script, "wrap", ...flagsFor(entry), "--"].map(quote), ...original].join(
    separator,
  );
  const insert = (at: number, inserted: string): Edit => ({ start: at, end: at, text: inserted });
  return [
    { ...command, text: quote(node) },
    first
      ? insert(first.start, added + separator)
      : insert(
          args?.open ?? command.end,
          args ? added : entry.formatNextProperty(command.end, "args", `[${added}]`),
        ),
  ];
}

/** Absolute paths go stale when Node is upgraded, or gatekeeper is moved or installed anew elsewhere. */
function repairEdits({ command, args }: Entry, current: readonly string[]): Edit[] {
  const paths = [command, args?.words[0]].flatMap((word) =>
    word && isAbsolute(word.value) ? word : [],
  );
  const isStale =
    paths.length === 2 &&
    OWN_NAME.test(paths[1]?.value ?? "") &&
    (paths.some(({ value }) => !existsSync(value)) || isOutdated(paths[1]?.value ?? ""));
  return isStale ? paths.map((word, at) => ({ ...word, text: quote(current[at] ?? "") })) : [];
}

/** A copy of gatekeeper without `recommended` could not load the file that `install` writes. */
function isOutdated(script: string): boolean {
  const ships = (name: string): boolean =>
    existsSync(join(dirname(realpathSync(script)), "../policies", `${name}.yaml`));
  return ships("default") && !ships("recommended");
}

export function unwrapEdits(text: string, entry: Entry): Edit[] {
  const { command, args } = entry;
  const words = args?.words ?? [];
  const dashes = words.findIndex(({ value }) => value === "--");
  const [first, original, next] = [words[0], words[dashes + 1], words[dashes + 2]];
  if (ownCommandOf(entry) !== "wrap" || dashes === -1 || !command || !args || !first || !original) {
    return [];
  }
  const removed = next
    ? { start: first.start, end: next.start }
    : { start: args.open, end: args.end - 1 };
  return [
    { ...command, text: text.slice(original.start, original.end) },
    { ...removed, text: "" },
  ];
}

/**
 * Quotes a string for JSON or TOML. TOML accepts JSON's strings, except for a raw DEL character.
 */
export function quote(word: string): string {
  return JSON.stringify(word).replaceAll("\u007f", "\\u007f");
}
