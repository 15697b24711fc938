// Finds the names, values, folders and regular expressions in a rule that can't match what was meant.
import { maskMember } from "../audit/mask.js";
import { isObject, type Json, listAt, membersOf, objectAt, valueAt } from "../json/value.js";
import { type Rule, TARGET_KEYS } from "../policy/rule.js";
import { shorten } from "../text/visible.js";
import { type Finding, finding } from "./finding.js";
import * as mistakes from "./pattern-mistakes.js";

/** A text from a rule, with the first mistake that it shows. */
interface Suspect {
  readonly key: string;
  readonly text: Json;
  readonly mistake: mistakes.Mistake;
}

/** Returns the first mistake that a text shows. */
type Check = (text: string) => mistakes.Mistake | undefined;

const PATTERN_ARGUMENT = /(pattern|glob|regex|query|filter|include|exclude)s?$/i;

const checkFor =
  (known: readonly mistakes.Mistake[], simplify = (text: string): string => text): Check =>
  (text) =>
    known.find(({ sign }) => sign.test(simplify(text)));

const checkGlob = checkFor(mistakes.IN_GLOBS, withoutEscapes);
const checkTool = checkFor(mistakes.IN_TOOL_NAMES, withoutEscapes);
const checkHost = checkFor(mistakes.IN_HOSTS, withoutEscapes);
const checkCommand = checkFor(mistakes.IN_COMMANDS, withoutEscapes);
const checkRepository = checkFor(mistakes.IN_REPOSITORIES, withoutEscapes);
const checkArgumentName = checkFor(mistakes.IN_ARGUMENT_NAMES, withoutEscapes);
const checkRegex = checkFor(mistakes.IN_REGEXES, withoutClasses);
const checkValue = checkFor([...mistakes.IN_VALUES, ...mistakes.IN_LITERAL_VALUES]);
const checkFolder = checkFor([
  ...mistakes.IN_FOLDERS,
  ...(process.platform === "win32" ? [] : mistakes.IN_POSIX_FOLDERS),
]);

const checkArgumentFolder: Check = (text) =>
  checkFolder(text) ?? checkFor(mistakes.IN_ARGUMENT_FOLDERS)(text);

const SELECTOR_CHECKS: Readonly<Record<string, Check>> = {
  tool: checkTool,
  ...Object.fromEntries(
    ["server", "role", "resource", "prompt", ...TARGET_KEYS].map((key) => [key, checkGlob]),
  ),
};

/** These selectors are mappings, and each of their keys has a check of its own. */
const EFFECT_CHECKS: Readonly<Record<string, Readonly<Record<string, Check>>>> = {
  path: {
    like: checkFor(mistakes.IN_PATH_PATTERNS, withoutEscapes),
    inside: checkFolder,
    outside: checkFolder,
    contains: checkFolder,
  },
  command: { is: checkCommand, not: checkCommand },
  host: { is: checkHost, not: checkHost },
  table: { is: checkGlob, not: checkGlob },
  repository: { is: checkRepository, not: checkRepository },
  recipient: {
    is: checkFor(mistakes.IN_RECIPIENTS, withoutEscapes),
    domain: (domain) => checkHost(domain.replace(/^@/, "")),
  },
};

export function lintPatterns(rule: Rule): Finding[] {
  const { summary } = rule;
  const argumentNames = ["args", "clamp"].flatMap((key) =>
    suspects({ [key]: Object.keys(objectAt(summary, key)) }, { [key]: checkArgumentName }),
  );
  const values = membersOf(objectAt(summary, "args")).flatMap(([name, matcher]) =>
    suspectsInMatcher(name, matcher),
  );
  const targets = Object.entries(EFFECT_CHECKS).flatMap(([key, checks]) =>
    suspects(objectAt(summary, key), checks).map((one) => ({ ...one, key })),
  );
  return [...suspects(summary, SELECTOR_CHECKS), ...targets, ...argumentNames, ...values].map(
    ({ key, text, mistake }) =>
      finding(
        rule,
        mistake.kind,
        `has ${key}: ${shorten(JSON.stringify(text), 80)}, which ${mistake.advice}`,
      ),
  );
}

/** Whether `is` with this text would be reported as a mistake. */
export function isSuspectValue(text: string): boolean {
  return checkValue(text) !== undefined;
}

function suspectsInMatcher(argument: string, matcher: Json): Suspect[] {
  const checks = {
    is: PATTERN_ARGUMENT.test(argument) ? checkFor(mistakes.IN_VALUES) : checkValue,
    matches: checkRegex,
    inside: checkArgumentFolder,
    outside: checkArgumentFolder,
    host: checkHost,
  };
  // A value may have come from a variable that holds a secret.
  return suspects(matcher, checks).map((one) => ({
    ...one,
    text: maskMember(argument, one.text, []),
  }));
}

/** Checks the texts under each key of a mapping, and does the same under its `not`. */
function suspects(mapping: Json, checks: Readonly<Record<string, Check>>): Suspect[] {
  const own = Object.entries(checks).flatMap(([key, check]) =>
    listAt(mapping, key).flatMap((text) => {
      const mistake = typeof text === "string" ? check(text) : undefined;
      return mistake ? { key, text, mistake } : [];
    }),
  );
  const negated = valueAt(mapping, "not");
  return isObject(negated) ? [...own, ...suspects(negated, checks)] : own;
}

/** Whoever escapes punctuation in a pattern means it literally, so it is replaced by a letter. */
function withoutEscapes(glob: string): string {
  return glob.replace(/\\[^\p{L}\p{N}]/gu, "x");
}

/** Replaces what is literal or a class by "#". An escaped backslash stays, to be found. */
function withoutClasses(regex: string): string {
  return regex.replace(/\\Q.*?(\\E|$)|\\.|\[\^?\]?(\[:\w+:\]|\\.|[^\]])*\]/gs, (token) =>
    token === "\\\\" ? token : "#",
  );
}
