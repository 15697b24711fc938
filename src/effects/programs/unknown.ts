// What can be told of a program that gatekeeper does not know, from its arguments alone.
import { act, destroys, onPath, shown } from "./actions.js";
import type { Action, Word } from "./invocation.js";
import { isAnchored } from "./paths.js";

const DELETING_SUBCOMMAND =
  /^(?:[a-z-]+:)*(?:delete|destroy|drop|purge|truncate|wipe)(?:[-_:][a-z]+)?$/;
const DELETING_OPTION = /^--(?:delete|destroy|drop|purge|wipe)(?:-all)?$/;
const REHEARSING_OPTION = /^(?:--dry-?run|--help|-h)$/;
const SUBCOMMAND = /^[a-z][a-z:_-]{0,40}$/;
const MAX_SUBCOMMANDS = 3;

export function guessedActions(name: string, args: readonly Word[]): Action[] {
  const deleting = deletingWord(args.map(({ text }) => text));
  const effect = deleting && destroys(`something, with ${shown(name)} ${deleting}`);
  return [...(effect ? [act(effect)] : []), ...args.flatMap(plainPathRead)];
}

/** Programs call deleting by a few names, as in `acme db drop` and `acme --delete`. */
function deletingWord(args: readonly string[]): string | undefined {
  if (args.some((text) => REHEARSING_OPTION.test(text))) {
    return undefined;
  }
  const leading = args.slice(0, MAX_SUBCOMMANDS);
  const end = leading.findIndex((text) => !SUBCOMMAND.test(text));
  const subcommands = end === -1 ? leading : leading.slice(0, end);
  return (
    subcommands.find((text) => DELETING_SUBCOMMAND.test(text)) ??
    args.find((text) => DELETING_OPTION.test(text))
  );
}

/** An argument that can only be a path is taken to be read. */
function plainPathRead(word: Word): Action[] {
  const text = word.text.replace(/^--?[\w-]+=/, "");
  const isPath = isAnchored(text) && !/\s[-/~]|[\n"'|;]|^\/\/|^\/dev\/null$/.test(text);
  return isPath ? [onPath("read", { ...word, text })] : [];
}
