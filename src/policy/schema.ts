// The policy file's format, version 1.

import { RE2JS } from "re2js";
import * as z from "zod";
import type { Json, JsonScalar } from "../json/value.js";
import { messageOf } from "../text/failure.js";
import { parseDuration } from "../text/quantity.js";
import { compilePath } from "./argument-path.js";
import {
  byPath,
  duration,
  expected,
  flag,
  fraction,
  listOf,
  number,
  oneOrMore,
  parsed,
  section,
  size,
  text,
  webAddress,
  wholeNumber,
  word,
} from "./fields.js";
import { guardsIn } from "./guards.js";
import { TIERS } from "./tier.js";

export const POLICY_FORMAT = 1;

const INTENT_LABELS = ["SILENT", "REQUEST", "TOPIC_RESET", "HOSTILE"] as const;

export type IntentLabel = (typeof INTENT_LABELS)[number];

export interface MatcherSpec {
  is?: JsonScalar[];
  matches?: string[];
  inside?: string[];
  outside?: string[];
  host?: string[];
  above?: number;
  below?: number;
  resembles?: string[];
  similarity?: number;
  not?: MatcherSpec;
}

export interface Rate {
  readonly text: string;
  readonly limit: number;
  readonly windowMs: number;
}

const scalar = z.union([z.string(), z.number(), z.boolean(), z.null()], {
  error: ({ input }) => expected("text, a number, true, false or null", input),
});

const pattern = text.superRefine((source, context) => {
  try {
    RE2JS.compile(source);
  } catch (error) {
    const hint = "Patterns are RE2, which has no lookaround and no backreferences.";
    context.addIssue({ code: "custom", message: `${messageOf(error)}. ${hint}` });
  }
});

const folder = text
  .refine(
    (path) => !path.includes("*"),
    'a folder takes no wildcards: it covers all that is below it. For patterns use "matches".',
  )
  .refine(
    (path) => !/^(\$(?!HOME\b)|%\w+%)/.test(path),
    `write a variable as "\${NAME}", with the braces.`,
  );

const host = text.refine(
  (name) => !/\/|^[^:]*:\d+$/.test(name),
  'expected a host alone, such as "*.example.com", with no scheme, port or path.',
);

const matcher: z.ZodType<MatcherSpec> = section({
  is: oneOrMore(scalar).optional(),
  matches: oneOrMore(pattern).optional(),
  inside: oneOrMore(folder).optional(),
  outside: oneOrMore(folder).optional(),
  host: oneOrMore(host).optional(),
  above: number.optional(),
  below: number.optional(),
  resembles: oneOrMore(text).optional(),
  similarity: fraction.optional(),
  not: z.lazy(() => matcher).optional(),
})
  .refine(
    (spec) => spec.similarity === undefined || spec.resembles,
    '"similarity" goes with "resembles".',
  )
  .refine(
    ({ not: { resembles, similarity, ...others } = {} }) =>
      resembles
        ? Object.keys(others).length === 0
        : !JSON.stringify(others).includes('"resembles":'),
    'under "not", "resembles" has to stand alone.',
  )
  .refine((spec) => Object.keys(spec).length > 0, "this matcher is empty.")
  .refine(
    ({ above = -Infinity, below = Infinity }) => above < below,
    'no number is both "above" and "below" these bounds.',
  );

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
  const windowMs = parseDuration(/^\d/.test(window) ? window : `1${window}`);
  const limit = Number(count);
  return windowMs && limit > 0 ? { text: input.trim(), limit, windowMs } : undefined;
}

const name = text.refine(
  (pattern) => !/, /.test(pattern.replace(/\{[^}]*\}|\\./g, "")),
  "this is read as one name. For several, write a list: [one, two].",
);

const names = oneOrMore(name).optional();

function onlyRaises(spec: {
  intent?: unknown;
  after?: unknown;
  args?: Record<string, MatcherSpec>;
}): boolean {
  const resembles = (part: MatcherSpec): unknown => part.resembles ?? part.not?.resembles;
  return (
    (spec.intent ?? spec.after) !== undefined || Object.values(spec.args ?? {}).some(resembles)
  );
}

const offOr = <T>(value: z.ZodType<T>): z.ZodType<T | "off"> =>
  z.unknown().transform((input, context) => {
    const result =
      input === false || String(input).toLowerCase() === "off" ? undefined : value.safeParse(input);
    for (const { message } of result?.error?.issues ?? []) {
      context.addIssue({ code: "custom", message: message.replace("expected", "expected off or") });
    }
    return result?.data ?? "off";
  });

/** The same keys set a guard for the whole policy and for one rule's calls. */
const GUARDS = {
  pins: word(["warn", "hold", "off"]).optional(),
  secrets: word(["mask", "block", "off"]).optional(),
  resultSize: offOr(size("1KiB", "256MiB")).optional(),
  loop: offOr(wholeNumber(1, 1000)).optional(),
  sampling: word(["allow", "deny"]).optional(),
};

const marks = oneOrMore(text.toLowerCase()).optional();

const rule = section({
  name: text.optional(),
  tool: names,
  tier: word(TIERS).optional(),
  reason: text.optional(),
  server: names,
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
  args: byPath(matcher).optional(),
  intent: oneOrMore(word(INTENT_LABELS)).optional(),
  after: marks,
  mark: marks,
  ...GUARDS,
  include: text.optional(),
  unread: word(["match", "skip"]).optional(),
  converse: text.optional(),
  chat: text.optional(),
  clamp: byPath(bounds).optional(),
  set: fixedValues.optional(),
  remove: oneOrMore(text).optional(),
  rate: parsed("a rate such as 5/min or 100/12h", parseRate).optional(),
})
  .refine(
    (spec) =>
      [
        spec.tier,
        spec.clamp,
        spec.set,
        spec.remove,
        spec.rate,
        spec.converse,
        spec.mark,
        spec.include,
        guardsIn(spec),
      ].some(Boolean),
    'this rule does nothing. Give it a "tier", or another effect such as "clamp" or "rate".',
  )
  .refine(
    (spec) => spec.include === undefined || Object.keys(spec).length === 1,
    '"include" stands alone.',
  )
  .refine((spec) => spec.chat === undefined || spec.converse, '"chat" goes with "converse".')
  .refine(
    (spec) =>
      !(
        onlyRaises(spec) &&
        (spec.clamp ?? spec.set ?? spec.remove ?? spec.converse ?? guardsIn(spec))
      ),
    'a rule with "intent", "resembles" or "after" can only raise the tier, limit the rate or mark.',
  )
  .refine(
    (spec) =>
      [spec.tool ?? spec.annotations, spec.resource, spec.prompt].filter(Boolean).length < 2,
    "no call is more than one of a tool, a resource and a prompt. Write a rule for each.",
  );

const webhook = section({ url: webAddress, secret: text.optional() });

export const formatVersion = z
  .literal([POLICY_FORMAT, String(POLICY_FORMAT)], {
    error: ({ input }) =>
      Number(input) > POLICY_FORMAT
        ? `this file is in format ${input}, which needs a newer gatekeeper.`
        : expected(`"version: ${POLICY_FORMAT}"`, input),
  })
  .optional();

export const policySchema = section({
  version: formatVersion,
  default: word(TIERS).optional(),
  rules: listOf(rule).optional(),
  extends: z
    .preprocess(
      (input) =>
        (Array.isArray(input) && input.length === 0) || input === null ? undefined : input,
      oneOrMore(text).optional(),
    )
    .optional(),
  timeout: duration("1ms").optional(),
  breaker: section({
    failures: wholeNumber(1, 1_000_000).optional(),
    cooldown: duration("1ms").optional(),
    successes: wholeNumber(1, 1000).optional(),
  }).optional(),
  approval: section({
    via: oneOrMore(word(["client", "inbox", "phone", "webhook"])).optional(),
    phone: section({ service: text }).optional(),
    webhook: webhook.optional(),
    wait: duration("0s").optional(),
    expires: duration("1ms").optional(),
  })
    .refine(
      ({ via, phone }) => !via?.includes("phone") || phone,
      '"phone" needs its notify service: phone: { service: notify.mobile_app_… }',
    )
    .refine(
      ({ via, webhook }) => !via?.includes("webhook") || webhook,
      '"webhook" needs its address: webhook: { url: … }',
    )
    .optional(),
  homeAssistant: section({
    hide: listOf(name).optional(),
    extended: z
      .union([flag, z.array(name)], {
        error: ({ input }) => expected("true, false or a list of tools", input),
      })
      .transform((on) => (typeof on === "boolean" ? (on ? ["*"] : []) : on))
      .optional(),
    heartbeat: duration("10ms").optional(),
  }).optional(),
  ...GUARDS,
  marks: section({ shared: flag.optional(), expires: duration("1ms").optional() }).optional(),
  classifier: section({
    model: text.optional(),
    hostile: fraction.optional(),
    silent: fraction.optional(),
    reset: fraction.optional(),
    utility: fraction.optional(),
    resembles: fraction.optional(),
    windows: wholeNumber(1, 10_000).optional(),
    cooldown: wholeNumber(0, 100).optional(),
    calm: duration("1ms").optional(),
    expires: duration("1ms").optional(),
    learn: flag.optional(),
  }).optional(),
  limits: section({
    messageSize: size("1KiB", "256MiB").optional(),
    nesting: wholeNumber(8, 1000).optional(),
    inFlight: wholeNumber(1, 100_000).optional(),
  }).optional(),
});

export type PolicySpec = z.output<typeof policySchema>;
export type RuleSpec = z.output<typeof rule>;
