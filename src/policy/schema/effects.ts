// The schema of the selectors on effects, and of what a policy says about tools and programs.
import * as z from "zod";
import { TRAITS, VERBS } from "../../effects/effect.js";
import { ROLES } from "../../effects/tools/hint.js";
import { hasBalancedBraces } from "../match/path-glob.js";
import { flag, listOf, mapping, name, oneOrMore, section, text, word } from "./fields.js";
import { folder, host } from "./matcher.js";

export interface NamesSpec {
  is?: string[];
  not?: string[];
}

export interface RecipientSpec {
  is?: string[];
  domain?: string[];
  not?: RecipientSpec;
}

export interface PathSpec {
  like?: string[];
  inside?: string[];
  outside?: string[];
  contains?: string[];
  exists?: boolean;
  not?: PathSpec;
}

/** A mapping that may be shortened to the value of one key: `table: users` is `table: { is: users }`. */
function shortFor<T extends object>(key: string, schema: z.ZodType<T>): z.ZodType<T> {
  const isMapping = (input: unknown): boolean =>
    typeof input === "object" && input !== null && !Array.isArray(input);
  return z
    .preprocess((input) => (isMapping(input) ? input : { [key]: input }), schema)
    .refine((spec) => Object.keys(spec).length > 0, "this selector is empty.")
    .meta({ shorthand: key });
}

/** A union would hide the mapping's own errors behind one that says only that nothing fits. */
function falseOr<T>(schema: z.ZodType<T>): z.ZodType<T | false> {
  const asAbsent = z.preprocess(
    (input) => (input === false ? undefined : input),
    schema.optional(),
  );
  return asAbsent.transform((spec) => spec ?? false);
}

function names(item: z.ZodType<string>): z.ZodType<NamesSpec> {
  return shortFor(
    "is",
    section({ is: oneOrMore(item).optional(), not: oneOrMore(item).optional() }),
  );
}

const traits = oneOrMore(word(TRAITS)).optional();

const trait = shortFor("any", section({ any: traits, all: traits, not: traits }));

const pathPattern = text
  .refine(
    hasBalancedBraces,
    'a "{" in this pattern has no "}". Write \\{ for the character itself.',
  )
  .refine(
    (pattern) => !pattern.includes("/") || /^([/{]|~\/|\*\*\/|project\/|.:\/)/i.test(pattern),
    'a pattern with a slash has to begin with "/", "~/", "project/" or "**/".',
  );

const path: z.ZodType<PathSpec> = shortFor(
  "like",
  section({
    like: oneOrMore(pathPattern).optional(),
    inside: oneOrMore(folder).optional(),
    outside: oneOrMore(folder).optional(),
    contains: oneOrMore(folder).optional(),
    exists: flag.optional(),
    not: z.lazy(() => path).optional(),
  }),
);

const recipient: z.ZodType<RecipientSpec> = shortFor(
  "is",
  section({
    is: oneOrMore(name).optional(),
    domain: oneOrMore(host).optional(),
    not: z.lazy(() => recipient).optional(),
  }),
);

export const EFFECT_SELECTOR_FIELDS = {
  effect: oneOrMore(word(VERBS)).optional(),
  trait: trait.optional(),
  /** `false` selects the effects that have no path. */
  path: falseOr(path).optional(),
  /** `false` selects the effects that come from no command. */
  command: falseOr(names(name)).optional(),
  host: names(host).optional(),
  recipient: recipient.optional(),
  table: names(name).optional(),
  repository: names(name).optional(),
};

export type EffectSelectorsSpec = z.output<z.ZodObject<typeof EFFECT_SELECTOR_FIELDS>>;
export type TraitSpec = z.output<typeof trait>;

const toolHint = section({
  server: oneOrMore(name).optional(),
  tool: oneOrMore(name),
  effect: word(VERBS).optional(),
  traits,
  arguments: mapping("argument names", word(ROLES)).optional(),
}).refine(
  (spec) => spec.effect ?? spec.traits ?? spec.arguments,
  'this says nothing about the tool. Give it an "effect" or "arguments".',
);

const programHint = section({
  command: text.transform((command) => command.trim().split(/\s+/)),
  effect: word(VERBS).optional(),
  traits,
  operands: word(["read", "write", "destroy"]).optional(),
});

export const effectHintsSchema = section({
  tools: listOf(toolHint).optional(),
  programs: listOf(programHint).optional(),
});

export type EffectHintsSpec = z.output<typeof effectHintsSchema>;
