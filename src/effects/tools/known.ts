// What gatekeeper knows about the tools of well-known servers, where a guess would be wrong.
import type { Effect, Trait } from "../effect.js";
import type { SqlDialect } from "../languages.js";
import type { Action } from "./action.js";
import type { Arguments } from "./arguments.js";
import type { Role } from "./hint.js";

/** What is done with one argument. */
export interface Use {
  readonly role: Role;
  readonly traits?: readonly Trait[];
}

export interface KnownTool {
  /** The tools' names in snake case, with spaces between them. */
  readonly names: string;
  /** An argument that the tool must have, because another server may use the same name. */
  readonly having?: string;
  readonly action?: Action;
  /** Returns the action of a call whose arguments make it another than usual. */
  readonly actionFor?: (args: Arguments) => Action | undefined;
  /** Returns what a call does besides its action and the effects on its targets. */
  readonly effectsFor?: (args: Arguments) => Effect[];
  /** Returns the command that the tool builds from its arguments and runs. */
  readonly commandFor?: (args: Arguments) => string[];
  /** By the argument's name in snake case, with dots for a nested one. */
  readonly arguments?: Readonly<Record<string, Use>>;
  /** Every argument that is not listed is content. */
  readonly isRestText?: boolean;
  readonly sqlDialect?: SqlDialect;
}

export const TEXT: Use = { role: "text" };
export const SQL: Use = { role: "sql" };
export const READ: Use = { role: "read" };
export const LISTED: Use = { role: "read", traits: ["metadata"] };
export const UPLOADED: Use = { role: "read", traits: ["upload"] };
export const SAVED: Use = { role: "write", traits: ["replace"] };
export const STAGED: Use = { role: "write", traits: ["metadata"] };

export const read = (what: string): Action => ({ verb: "read", what });
export const write = (what: string): Action => ({ verb: "write", what });
export const destroy = (what: string): Action => ({ verb: "destroy", what });
export const publish = (what: string): Action => ({ verb: "send", traits: ["publish"], what });
