// The policy's `http` and `auth`: who may reach `gatekeeper serve --listen`, and as whom.
import type * as z from "zod";
import { duration, listOf, oneOrMore, section, text, webAddress, wholeNumber } from "./fields.js";

const origin = webAddress
  .refine(
    (url) => !URL.canParse(url) || new URL(url).pathname === "/",
    'expected an origin alone, such as "https://app.example.com".',
  )
  .transform((url) => new URL(url).origin);

const host = text
  .toLowerCase()
  .regex(/^([a-z\d_.-]+|\[[a-f\d:]+\])$/, "expected a host alone, with no scheme, port or path.");

export const httpSchema = section({
  url: webAddress.optional(),
  hosts: listOf(host).optional(),
  origins: listOf(origin).optional(),
  sessions: wholeNumber(1, 1_000_000).optional(),
  pools: wholeNumber(1, 100_000).optional(),
  idle: duration("10ms").optional(),
  drain: duration("0s").optional(),
});

/** The error leaves the value out: it may be the key itself. */
const hash = text
  .toLowerCase()
  .regex(
    /^sha256:[\da-f]{64}$/,
    'expected the hash that "gatekeeper key" prints, and not the key.',
  );

const key = section({ user: text, roles: oneOrMore(text).optional(), hash });

const trustedAddress = webAddress.refine(
  (url) => /^https:|^http:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/]/i.test(url),
  "signing keys have to come over https://, or from this machine.",
);

const jwt = section({
  issuer: text,
  audience: oneOrMore(text),
  jwks: trustedAddress.optional(),
  user: text.optional(),
  roles: text.optional(),
}).refine(
  ({ issuer, jwks }) => jwks ?? trustedAddress.safeParse(issuer).success,
  'an issuer that is no https:// address needs "jwks".',
);

export const authSchema = section({
  keys: listOf(key)
    .refine(
      (keys) => new Set(keys.map((one) => one.hash)).size === keys.length,
      "two entries have the same hash. Each needs a key of its own.",
    )
    .optional(),
  jwt: jwt.optional(),
});

export type AuthSpec = z.output<typeof authSchema>;
export type JwtSpec = z.output<typeof jwt>;
