// The schema of `secretPatterns` in a policy file.
import { matchesEmptyText } from "../../text/secret-pattern.js";
import { mapping } from "./fields.js";
import { pattern } from "./matcher.js";

/** The name is shown inside a mask, as in `[masked acme-key]`. */
const NAME = /^[\w.-]{1,64}$/;

const secretPattern = pattern.refine((source) => !matchesEmptyText(source), {
  error: 'this pattern matches the empty string. Make it need a character, as with "+" for "*".',
  when: ({ issues }) => issues.length === 0,
});

export const secretPatternsSchema = mapping("names to patterns", secretPattern).superRefine(
  (patterns, context) => {
    for (const name of Object.keys(patterns).filter((key) => !NAME.test(key))) {
      const message = 'a name has up to 64 letters, digits, ".", "_" and "-", such as acme-key.';
      context.addIssue({ code: "custom", path: [name], message });
    }
  },
);
