// The schema of an argument matcher in a policy file.
import { RE2JS } from "re2js";
import * as z from "zod";
import type { JsonScalar } from "../../json/value.js";
import { messageOf } from "../../text/failure.js";
import { expected, fraction, number, oneOrMore, section, text } from "./fields.js";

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

const scalar = z.union([z.string(), z.number(), z.boolean(), z.null()], {
  error: ({ input }) => expected("text, a number, true, false or null", input),
});

export const pattern = text.superRefine((source, context) => {
  try {
    RE2JS.compile(source);
  } catch (error) {
    const hint = "Patterns are RE2, which has no lookaround and no backreferences.";
    context.addIssue({ code: "custom", message: `${messageOf(error)}. ${hint}` });
  }
});

export const folder = text
  .refine(
    (path) => !path.includes("*"),
    'a folder takes no wildcards: it covers all that is below it. For patterns use "matches".',
  )
  .refine(
    (path) => !/^(\$(?!HOME\b)|%\w+%)/.test(path),
    `write a variable as "\${NAME}", with the braces.`,
  );

export const host = text.refine(
  (name) => !/\/|^[^:]*:\d+$/.test(name),
  'expected a host alone, such as "*.example.com", with no scheme, port or path.',
);

export const matcher: z.ZodType<MatcherSpec> = section({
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
