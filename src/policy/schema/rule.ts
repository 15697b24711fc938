// The schema of a rule in a policy file.
import * as z from "zod";
import type { Json } from "../../json/value.js";
import { PERSONAL_DATA_KINDS } from "../../text/personal-data.js";
import { parseWindow } from "../../text/quantity.js";
import { pickGuards } from "../guards.js";
import { compilePath } from "../match/argument-path.js";
import { TIERS } from "../tier.js";
import { pickTraffic, TRAFFIC_FIELDS } from "../traffic.js";
import { check } from "./check.js";
import { during } from "./during.js";
import { EFFECT_SELECTOR_FIELDS } from "./effects.js";
import {
  byPath,
  duration,
  expected,
  flag,
  name,
  number,
  offOr,
  oneOrMore,
  parsed,
  section,
  size,
  text,
  wholeNumber,
  word,
} from "./fields.js";
import { type MatcherSpec, matcher } from "./matcher.js";
import { total } from "./total.js";

const INTENT_LABELS = ["SILENT", "REQUEST", "TOPIC_RESET", "HOSTILE"] as const;

export type IntentLabel = (typeof INTENT_LABELS)[number];

export interface Rate {
  readonly text: string;
  readonly limit: number;
  readonly windowMs: number;
}

const bounds = section({
  min: number.optional(),
  max: number.optional(),
  unit: word(["C", "F"]).optional(),
})
  .refine(({ min, max }) => (min ?? max) !== undefined, 'a clamp needs "min", "max" or both.')
  .refine(({ min = -Infinity, max = Infinity }) => min <= max, '"min" is greater than "max".');

const fixedValues = byPath<Json>(z.json()).refine(
  (values) => Object.keys(values).every((path) => !compilePath(path).hasWildcard),
  '"set" needs exact argument names, without wildcards.',
);

function parseRate(input: string): Rate | undefined {
  const [, count, window = ""] = /^\s*(\d+)\s*(?:\/|per)\s*(\S.*)$/i.exec(input) ?? [];
  const windowMs = parseWindow(window);
  const limit = Number(count);
  return windowMs && limit > 0 ? { text: input.trim(), limit, windowMs } : undefined;
}

const names = oneOrMore(name).optional();

function hasProbes(spec: {
  intent?: unknown;
  after?: unknown;
  new?: unknown;
  args?: Record<string, MatcherSpec>;
}): boolean {
  const resembles = (part: MatcherSpec): unknown => part.resembles ?? part.not?.resembles;
  return (
    (spec.intent ?? spec.after ?? spec.new) !== undefined ||
    Object.values(spec.args ?? {}).some(resembles)
  );
}

/** These keys can be set for the whole policy, or for the calls that one rule matches. */
export const GUARD_FIELDS = {
  pins: word(["warn", "hold", "off"]).optional(),
  secrets: word(["mask", "block", "off"]).optional(),
  mask: offOr(oneOrMore(word(PERSONAL_DATA_KINDS)))
    .transform((kinds) => (kinds === "off" ? [] : kinds))
    .optional(),
  resultSize: offOr(size("1KiB", "256MiB")).optional(),
  loop: offOr(wholeNumber(1, 1000)).optional(),
  sampling: word(["allow", "deny"]).optional(),
};

const marks = oneOrMore(text.toLowerCase()).optional();

const TEN_YEARS_MS = 3650 * 24 * 3_600_000;

/** How long a person's yes is remembered, in milliseconds. */
const once = z.union([z.literal(true).transform(() => TEN_YEARS_MS), duration("1s")], {
  error: ({ input }) => expected("true, or a duration up to 24d such as 8h", input),
});

export const rule = section({
  name: text.optional(),
  tool: names,
  tier: word(TIERS).optional(),
  atLeast: word(["logged", "confirmed", "prohibited"]).optional(),
  once: once.optional(),
  reason: text.optional(),
  server: names,
  role: names,
  resource: names,
  prompt: names,
  annotations: section({
    readOnlyHint: flag.optional(),
    destructiveHint: flag.optional(),
    idempotentHint: flag.optional(),
    openWorldHint: flag.optional(),
  }).optional(),
  entity: names,
  service: names,
  area: names,
  label: names,
  device_class: names,
  ...EFFECT_SELECTOR_FIELDS,
  new: z.literal(true, "expected true. Leave the key out to match every destination.").optional(),
  args: byPath(matcher).optional(),
  during: during.optional(),
  intent: oneOrMore(word(INTENT_LABELS)).optional(),
  after: marks,
  mark: marks,
  ...GUARD_FIELDS,
  ...TRAFFIC_FIELDS,
  include: text.optional(),
  unread: word(["match", "skip"]).optional(),
  converse: text.optional(),
  chat: text.optional(),
  clamp: byPath(bounds).optional(),
  set: fixedValues.optional(),
  remove: oneOrMore(text).optional(),
  rate: parsed("a rate such as 5/min or 100/12h", parseRate).optional(),
  total: total.optional(),
  check: check.optional(),
})
  .refine(
    (spec) =>
      [
        spec.tier,
        spec.atLeast,
        spec.clamp,
        spec.set,
        spec.remove,
        spec.rate,
        spec.total,
        spec.check,
        spec.converse,
        spec.mark,
        spec.include,
        pickGuards(spec),
        pickTraffic(spec),
      ].some(Boolean),
    'this rule does nothing. Give it a "tier", or an action such as "clamp" or "rate".',
  )
  .refine(
    (spec) => spec.include === undefined || Object.keys(spec).length === (spec.server ? 2 : 1),
    '"include" stands alone, or with "server".',
  )
  .refine((spec) => !(spec.tier && spec.atLeast), 'give a rule "tier" or "atLeast", not both.')
  .refine(
    (spec) => spec.once === undefined || (spec.tier ?? spec.atLeast) === "confirmed",
    '"once" says how often to ask, so it goes with the tier "confirmed".',
  )
  .refine((spec) => spec.chat === undefined || spec.converse, '"chat" goes with "converse".')
  .refine(
    (spec) =>
      !(
        hasProbes(spec) &&
        (spec.clamp ??
          spec.set ??
          spec.remove ??
          spec.converse ??
          pickGuards(spec) ??
          pickTraffic(spec))
      ),
    'a rule with "intent", "resembles", "after" or "new" can only raise the tier, limit a rate or a total, check or mark.',
  )
  .refine(
    (spec) =>
      [spec.tool ?? spec.annotations, spec.resource, spec.prompt].filter(Boolean).length < 2,
    "no call is more than one of a tool, a resource and a prompt. Write a rule for each.",
  );

export type RuleSpec = z.output<typeof rule>;
