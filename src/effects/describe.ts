// Puts an effect into plain words, such as "deletes ~/Documents, outside the project".
import { shorten } from "../text/visible.js";
import { type Effect, hasTrait, type Trait, type Verb } from "./effect.js";

/** What is known of an effect's target on this machine. */
export interface Whereabouts {
  /** The path as a person would write it. */
  readonly path?: string;
  readonly isOutsideProject?: boolean;
  /** An address is shown by its host alone, since the rest may be long or hold a secret. */
  readonly host?: string;
}

/** The first phrase whose trait the effect has is used, and the last has none. */
const PHRASES: Readonly<Record<Verb, readonly (readonly [Trait | undefined, string])[]>> = {
  read: [
    ["metadata", "lists"],
    ["upload", "uploads"],
    ["recursive", "reads everything in"],
    [undefined, "reads"],
  ],
  write: [
    ["move", "moves"],
    ["replace", "writes"],
    [undefined, "changes"],
  ],
  destroy: [[undefined, "deletes"]],
  send: [
    ["upload", "uploads data to"],
    ["message", "sends a message to"],
    ["payload", "sends data to"],
    ["query", "sends a query to"],
    [undefined, "contacts"],
  ],
  execute: [[undefined, "runs"]],
  elevate: [[undefined, "changes the rights on"]],
  opaque: [[undefined, "does something that can't be told to"]],
};

const MAX_TARGET_LENGTH = 160;
const MONEY =
  /\b(?:pay|payment|payout|refund|charge|withdraw|purchase|buy|sell|order|money|fund|trade)s?\b|\btransfers?$/;

export function describeEffect(
  effect: Effect,
  { path, isOutsideProject, host }: Whereabouts,
): string {
  const { verb, what, recipient, table, repository } = effect;
  if (what !== undefined && (verb === "elevate" || verb === "opaque")) {
    return shorten(what, MAX_TARGET_LENGTH);
  }
  const named = path ?? recipient ?? what ?? host ?? (table && `the table ${table}`) ?? repository;
  const target = shorten(named ?? commandName(effect) ?? "something", MAX_TARGET_LENGTH);
  const special = paymentIn(effect, target) ?? messageIn(effect, target);
  if (special !== undefined) {
    return special;
  }
  const isChange = verb === "write" || verb === "destroy";
  const where = path === "~" ? ", your whole home folder" : ", outside the project";
  return `${phraseFor(effect)} ${target}${isChange && isOutsideProject ? where : ""}`;
}

function paymentIn(effect: Effect, target: string): string | undefined {
  if (!hasTrait(effect, "publish") || !MONEY.test(effect.what ?? "")) {
    return undefined;
  }
  return effect.recipient === undefined ? `moves money (${target})` : `moves money to ${target}`;
}

/** Of a tool's message with no recipient, only the kind is known, such as "issue in acme/shop". */
function messageIn(effect: Effect, target: string): string | undefined {
  const { what, recipient, command } = effect;
  const isOnlyKind = what !== undefined && recipient === undefined && command === undefined;
  return isOnlyKind && hasTrait(effect, "message") ? `sends a message (${target})` : undefined;
}

/** Whether the effect names something from the call's arguments. */
export function hasTarget({
  path,
  address,
  recipient,
  table,
  repository,
  command,
}: Effect): boolean {
  return (path ?? address ?? recipient ?? table ?? repository ?? command) !== undefined;
}

function phraseFor(effect: Effect): string {
  if (hasTrait(effect, "publish")) {
    return effect.what === undefined ? "publishes to" : "sends out";
  }
  const [, phrase = effect.verb] =
    PHRASES[effect.verb].find(([trait]) => trait === undefined || hasTrait(effect, trait)) ?? [];
  return phrase;
}

/** The program and the plain words after it. Other arguments may be long or hold a secret. */
function commandName({ verb, command }: Effect): string | undefined {
  if (!command || verb !== "execute") {
    return undefined;
  }
  const [program, ...args] = command.slice(0, 3);
  const end = args.findIndex((word) => word === null || !/^[a-z][a-z:-]{0,19}$/.test(word));
  return [program ?? "a program", ...(end === -1 ? args : args.slice(0, end))].join(" ");
}
