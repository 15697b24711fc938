// An effect is one thing that a call does: a verb with a target, such as "destroy this folder".

/**
 * - `read`, `write`: ordinary work on a file, a table or something that a service keeps.
 * - `destroy`: deleting or discarding, which is hard to undo.
 * - `send`: something leaves for a host or a recipient, if only an address that is opened.
 * - `execute`: a program is run.
 * - `elevate`: gaining rights, or changing services, schedules, accounts or who has access.
 * - `opaque`: what the call does can't be told.
 */
export const VERBS = ["read", "write", "destroy", "send", "execute", "elevate", "opaque"] as const;

export type Verb = (typeof VERBS)[number];

/**
 * A trait says more about how an effect acts.
 *
 * - `recursive`: it acts on the path and all that is below it.
 * - `hidden`: a recursive effect includes the files whose names begin with a dot.
 * - `metadata`: it touches names or attributes and no content, as `ls`, `mkdir` and `git add` do.
 * - `replace`: a write discards what the file held, as opposed to editing or appending.
 * - `move`: a write takes its path away from where it was, as the source of a rename.
 * - `secret`: a read returns a credential from a store, as `gh auth token` does.
 * - `external`: a read returns text that strangers may have written, such as an issue or a mail.
 * - `query`: a send opens an address that has a short query, as in a search.
 * - `payload`: a send carries data that is written in the call: a body, or a long or encoded address.
 * - `upload`: a send carries a local file or another program's output. If a tool does not say who gets
 *   a file, the read of that file has this trait too.
 * - `message`: a send is a text for people to read, such as a mail or a comment.
 * - `publish`: a send releases something to the public or to production, or moves money.
 */
export const TRAITS = [
  "recursive",
  "hidden",
  "metadata",
  "replace",
  "move",
  "secret",
  "external",
  "query",
  "payload",
  "upload",
  "message",
  "publish",
] as const;

export type Trait = (typeof TRAITS)[number];

export interface Effect {
  readonly verb: Verb;
  readonly traits?: readonly Trait[];
  /**
   * A file or folder on this machine. It may begin with `~`. It is relative only if it depends on
   * the folder that the server itself works in.
   */
  readonly path?: string;
  /** The path is a shell pattern with `*`, `?` or `[…]`, and stands for all that it matches. */
  readonly isGlob?: boolean;
  /** The address that is opened or sent to. It is a URL, or a host's name alone. */
  readonly address?: string;
  /** One e-mail address, phone number or channel. */
  readonly recipient?: string;
  /** A table or another object in a database, with its schema if the call gives one. */
  readonly table?: string;
  /** A hosted repository, as `owner/name`. The name is `*` if the call gives only the owner. */
  readonly repository?: string;
  /**
   * Any other target, in words that follow the verb: "the remote branch main". For an `elevate` or
   * `opaque` effect it is a whole phrase: "runs apt as root", "runs a download in a shell".
   */
  readonly what?: string;
  /**
   * The command that has this effect: the program as it was written, then any subcommands, then the
   * other arguments. A word that is known only at run time is `null`. A redirection has no command.
   */
  readonly command?: readonly (string | null)[];
}

export function hasTrait({ traits }: Effect, trait: Trait): boolean {
  return traits?.includes(trait) === true;
}

export function withTrait(effect: Effect, trait: Trait): Effect {
  return hasTrait(effect, trait)
    ? effect
    : { ...effect, traits: [...(effect.traits ?? []), trait] };
}

export function opaque(what: string): Effect {
  return { verb: "opaque", what };
}
