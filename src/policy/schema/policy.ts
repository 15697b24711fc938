// The policy file's format, version 1.
import * as z from "zod";
import { TIERS } from "../tier.js";
import { TRAFFIC_FIELDS } from "../traffic.js";
import { effectHintsSchema } from "./effects.js";
import {
  duration,
  expected,
  flag,
  fraction,
  listOf,
  name,
  offOr,
  oneOrMore,
  section,
  size,
  text,
  webAddress,
  wholeNumber,
  word,
} from "./fields.js";
import { authSchema, httpSchema } from "./http.js";
import { folder } from "./matcher.js";
import { GUARD_FIELDS, rule } from "./rule.js";
import { secretPatternsSchema } from "./secret-patterns.js";
import { serversSchema } from "./servers.js";

const POLICY_FORMAT = 1;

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
  project: oneOrMore(folder).optional(),
  effects: effectHintsSchema.optional(),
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
      .transform((on) => (on === true ? ["*"] : on || []))
      .optional(),
    heartbeat: duration("10ms").optional(),
  }).optional(),
  ...GUARD_FIELDS,
  secretPatterns: secretPatternsSchema.optional(),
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
  ...TRAFFIC_FIELDS,
  queue: section({
    running: wholeNumber(1, 100_000).optional(),
    perClient: wholeNumber(1, 100_000).optional(),
    waiting: wholeNumber(0, 100_000).optional(),
    wait: duration("1ms").optional(),
  }).optional(),
  alerts: section({
    webhook: webhook.optional(),
    window: duration("1ms").optional(),
    calls: wholeNumber(1, 10_000).optional(),
    errorRate: offOr(fraction).optional(),
    p95: offOr(duration("1ms")).optional(),
    refusals: offOr(wholeNumber(1, 10_000)).optional(),
  }).optional(),
  servers: serversSchema.optional(),
  mcpServers: serversSchema.optional(),
  http: httpSchema.optional(),
  auth: authSchema.optional(),
});

export type PolicySpec = z.output<typeof policySchema>;
