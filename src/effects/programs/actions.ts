// Builds the actions and effects that the descriptions of programs are made of.

import { unescape as percentDecoded } from "node:querystring";
import { shorten } from "../../text/visible.js";
import { sendTo } from "../address.js";
import type { Effect, Trait, Verb } from "../effect.js";
import type { ShellDialect } from "../languages.js";
import { type Action, type Invocation, type Placement, UNKNOWN, type Word } from "./invocation.js";

const MAX_SHOWN_LENGTH = 80;

export function act(effect: Effect): Action {
  return { kind: "effect", effect };
}

export function onPath(verb: Verb, word: Word, traits: readonly Trait[] = []): Action {
  const all = word.isFoundBelow
    ? [...new Set<Trait>([...traits, "recursive", "hidden"])]
    : [...traits];
  return act({
    verb,
    path: word.text,
    ...(all.length > 0 && { traits: all }),
    ...(word.isGlob && { isGlob: true }),
  });
}

/** Opens an address. A `file:` URL becomes a plain path, which the shell's analyser can resolve. */
export function visit(address: string, traits: readonly Trait[] = []): Action {
  const effect = sendTo(address, traits);
  if (effect.path === undefined) {
    return act(effect);
  }
  return act({ ...effect, path: percentDecoded(effect.path.replace(/^file:(?:\/\/[^/]*)?/i, "")) });
}

export function runCommand(invocation: Invocation & Placement): Action[] {
  return invocation.words.length === 0 ? [] : [{ kind: "command", ...invocation }];
}

export function runScript(
  text: string,
  placement: Placement = {},
  dialect: ShellDialect = "posix",
): Action[] {
  return text.trim() === "" ? [] : [{ kind: "script", text, dialect, ...placement }];
}

export function reads(what: string, ...traits: Trait[]): Effect {
  return traits.length === 0 ? { verb: "read", what } : { verb: "read", what, traits };
}

export function writes(what: string): Effect {
  return { verb: "write", what };
}

export function destroys(what: string): Effect {
  return { verb: "destroy", what };
}

export function sends(what: string, ...traits: Trait[]): Effect {
  return traits.length === 0 ? { verb: "send", what } : { verb: "send", what, traits };
}

export function publishes(what: string): Effect {
  return sends(what, "publish");
}

export function reveals(what: string): Effect {
  return reads(what, "secret");
}

export function elevates(what: string): Effect {
  return { verb: "elevate", what };
}

/** Shortens an argument for a phrase that a person reads. */
export function shown(text: string): string {
  return shorten(text.replaceAll(UNKNOWN, "…"), MAX_SHOWN_LENGTH);
}
