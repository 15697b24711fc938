// What can be said about a tool's arguments, by gatekeeper's own data or by a policy.
import type { Trait, Verb } from "../effect.js";

/**
 * - `read`, `write`, `destroy`: a path, and what is done to it.
 * - `folder`: the folder that the call's relative paths and commands start from.
 * - `command`, `sql`, `patch`: text in that language.
 * - `url`, `recipient`, `table`, `repository`: that kind of target.
 * - `text`: none of these, however it looks.
 */
export const ROLES = [
  "read",
  "write",
  "destroy",
  "folder",
  "command",
  "sql",
  "patch",
  "url",
  "recipient",
  "table",
  "repository",
  "text",
] as const;

export type Role = (typeof ROLES)[number];

/** What a policy says about a tool. It comes before gatekeeper's own data and guesses. */
export interface ToolHint {
  /** What the tool does, in place of what its name and annotations suggest. */
  readonly effect?: Verb;
  readonly traits?: readonly Trait[];
  /** By the argument's name, with dots for a nested one. Lists are passed through. */
  readonly arguments?: Readonly<Record<string, Role>>;
}
