// The schema of a rule's `total`, which limits the sum of an argument in a sliding window.
import { parseWindow } from "../../text/quantity.js";
import { number, parsed, section, text } from "./fields.js";

export interface Total {
  /** The path of the argument that holds a call's amount. */
  readonly of: string;
  readonly limit: number;
  readonly windowMs: number;
  /** The limit in words, such as "500 per day". */
  readonly text: string;
}

const window = parsed("a span of time such as day, week or 12h", (input) => {
  const ms = parseWindow(input);
  return ms ? { ms, text: input.trim() } : undefined;
});

const max = number.refine(
  (value) => value >= 1e-9 && value <= 1e30,
  "expected a number above 0, from 1e-9 to 1e30.",
);

export const total = section({ of: text, max, per: window }).transform(
  ({ of, max: limit, per }): Total => ({
    of,
    limit,
    windowMs: per.ms,
    text: `${limit} per ${per.text}`,
  }),
);
