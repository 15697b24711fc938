// Finds selectors on effects that contradict each other, or miss what they were meant for.
import { existsSync } from "node:fs";
import type { Trait, Verb } from "../effects/effect.js";
import { type JsonObject, objectAt } from "../json/value.js";
import type { Rule } from "../policy/rule.js";
import { fullPath } from "../text/files.js";
import { type Finding, finding, namesAt } from "./finding.js";

/** The verbs of the effects that can have each kind of target. */
const VERBS_BY_TARGET: Readonly<Record<string, readonly Verb[]>> = {
  path: ["read", "write", "destroy", "elevate"],
  table: ["read", "write", "destroy", "elevate"],
  host: ["send", "read", "write", "destroy"],
  recipient: ["send", "write"],
};

const EXCLUSIVE_TARGETS = [
  ["path", "table", "host"],
  ["path", "table", "recipient"],
  ["path", "table", "repository"],
];

/** A trait that is not listed can go with several verbs. */
const TRAITS_BY_VERB: Readonly<Record<string, readonly Trait[]>> = {
  read: ["secret", "external"],
  write: ["replace", "move"],
  send: ["query", "payload", "message", "publish"],
};

/** These are folders even on a machine that lacks them. */
const MAIN_FOLDER = /^~\/[A-Z][a-z]+$/;

const ONE_AT_A_TIME = "A rule sees one effect at a time, so write a rule for each.";

export function lintEffects(rule: Rule): Finding[] {
  const { summary } = rule;
  const fault = targetAgainstVerb(summary) ?? twoTargets(summary) ?? traitAgainstItself(summary);
  if (fault) {
    return [finding(rule, "dead", fault)];
  }
  const doubt = traitAgainstVerb(summary) ?? bareFolder(summary);
  return doubt ? [finding(rule, "warning", doubt)] : [];
}

function targetAgainstVerb(summary: JsonObject): string | undefined {
  const verbs = namesAt(summary, "effect");
  const [target, possible = []] =
    Object.entries(VERBS_BY_TARGET).find(
      ([key, allowed]) => summary[key] && !allowed.some((verb) => verbs.includes(verb)),
    ) ?? [];
  return verbs.length > 0 && target
    ? `asks for a ${target} on the effect ${verbs.join(" or ")}, which has none. "${target}" goes with ${possible.join(", ")}.`
    : undefined;
}

function twoTargets(summary: JsonObject): string | undefined {
  const given = EXCLUSIVE_TARGETS.map((keys) => keys.filter((key) => summary[key]));
  const [one, other] = given.find((keys) => keys.length > 1) ?? [];
  return one && `asks for both a ${one} and a ${other}, which no effect has. ${ONE_AT_A_TIME}`;
}

/** A rule about deleting may well mean the folder itself. Any other most likely means its files. */
function bareFolder(summary: JsonObject): string | undefined {
  const folder = namesAt(objectAt(summary, "path"), "like").find(
    (pattern) =>
      MAIN_FOLDER.test(pattern) || (/^[~/]/.test(pattern) && existsSync(`${fullPath(pattern)}/.`)),
  );
  return folder && namesAt(summary, "effect").join() !== "destroy"
    ? `matches the folder ${folder} itself, and nothing in it. Write "path: { inside: ${folder} }".`
    : undefined;
}

function traitAgainstItself(summary: JsonObject): string | undefined {
  const excluded = namesAt(objectAt(summary, "trait"), "not");
  const trait = unmetTrait(summary, (one) => excluded.includes(one));
  return trait && `asks for an effect both with and without the trait ${trait}.`;
}

/** This is not certain, since a policy's own `effects` can give any trait to any verb. */
function traitAgainstVerb(summary: JsonObject): string | undefined {
  const verbs = namesAt(summary, "effect");
  const verbOf = (trait: string): string | undefined =>
    Object.keys(TRAITS_BY_VERB).find((verb) => TRAITS_BY_VERB[verb]?.some((one) => one === trait));
  const isForeign = (trait: string): boolean => {
    const verb = verbOf(trait);
    return verb !== undefined && verbs.length > 0 && !verbs.includes(verb);
  };
  const trait = unmetTrait(summary, isForeign);
  return (
    trait &&
    `asks for the trait ${trait}, which belongs to ${verbOf(trait)} and not to ${verbs.join(" or ")}.`
  );
}

/** Returns a trait that the rule can't do without, and that is impossible. */
function unmetTrait(
  summary: JsonObject,
  isImpossible: (trait: string) => boolean,
): string | undefined {
  const spec = objectAt(summary, "trait");
  const choices = namesAt(spec, "any");
  return (
    namesAt(spec, "all").find(isImpossible) ??
    (choices.every(isImpossible) ? choices[0] : undefined)
  );
}
