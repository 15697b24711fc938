// The schema of `servers`, which `gatekeeper serve` merges. It also accepts an entry that is copied
// from a client's config.
import * as z from "zod";
import {
  duration,
  expected,
  flag,
  listOf,
  mapping,
  section,
  text,
  webAddress,
  wholeNumber,
  word,
} from "./fields.js";

/** Neither error shows the value, which may be a secret. */
const verbatim = z.string("expected text.");
const headerValue = verbatim.regex(/^[\t -~]*$/, "a header takes plain ASCII on one line.");

const headers = mapping("header names", headerValue).refine(
  (all) => Object.keys(all).every((name) => /^[\w!#$%&'*+.^`|~-]+$/.test(name)),
  "a header's name has no spaces or colons.",
);

const endpoint = z.preprocess(
  (input) => (typeof input === "string" ? { url: input } : input),
  section({ url: webAddress, weight: wholeNumber(1, 1000).optional() }),
);

const pool = section({
  min: wholeNumber(0, 256).optional(),
  max: wholeNumber(1, 256).optional(),
  idle: duration("10ms").optional(),
  check: duration("10ms").optional(),
}).refine(({ min = 0, max = Infinity }) => min <= max, '"min" is greater than "max".');

const prefix = z.union(
  [
    z.literal(false),
    z
      .string()
      .regex(/^[A-Za-z\d]+([_-][A-Za-z\d]+)*$/)
      .max(24),
  ],
  {
    error: ({ input }) => expected("false, or up to 24 letters, digits and single dashes", input),
  },
);

const server = section({
  command: text.optional(),
  url: webAddress.optional(),
  type: word([
    "stdio",
    "http",
    "streamable-http",
    "streamableHttp",
    "sse",
    "home-assistant",
    "gatekeeper",
  ]).optional(),
  args: listOf(verbatim).optional(),
  env: mapping("variable names", verbatim).optional(),
  cwd: text.optional(),
  urls: z.array(endpoint, "expected a list of addresses.").min(1, "the list is empty.").optional(),
  balance: word(["round-robin", "weighted", "least-busy"]).optional(),
  headers: headers.optional(),
  token: verbatim.optional(),
  pool: pool.optional(),
  shared: flag.optional(),
  prefix: prefix.optional(),
  disabled: flag.optional(),
}).superRefine((spec, context) => {
  const isHome = spec.type === "home-assistant";
  const ways = [spec.command, isHome || spec.url, spec.urls, spec.type === "gatekeeper"].filter(
    Boolean,
  ).length;
  const faults = [
    ways !== 1 && 'a server needs one of "command", "url", "urls" and "type: home-assistant".',
    !spec.command &&
      (spec.args ?? spec.env ?? spec.cwd) &&
      '"args", "env" and "cwd" go with "command".',
    (spec.command ?? isHome) && spec.headers && '"headers" go with a remote server.',
    !isHome && spec.token && '"token" is for a home. Send a remote server\'s in "headers".',
    isHome && spec.pool && "a home has one connection, and no pool.",
    !spec.urls && spec.balance && '"balance" goes with "urls".',
  ];
  for (const message of faults.filter((fault) => typeof fault === "string")) {
    context.addIssue({ code: "custom", message });
  }
});

export const serversSchema = mapping("server names", server);

export type ServerSpec = z.output<typeof server>;
