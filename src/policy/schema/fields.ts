// The building blocks of the policy file's schema, each with an error a person can act on.
import * as z from "zod";
import { parseDuration, parseSize } from "../../text/quantity.js";
import { didYouMean } from "../../text/suggest.js";

/** A mapping with fixed keys, in any letter case. Its error has one line for each unknown key. */
export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const known = (): string[] => Object.keys(shape);
  const unknownKey = (key: string): string =>
    `unknown key ${JSON.stringify(key)}.${didYouMean(key, known()) || ` Known: ${known().join(", ")}.`}`;
  const strict = z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? issue.keys.map(unknownKey).join("\n")
        : expected(`a mapping with keys such as ${known().slice(0, 3).join(", ")}`, issue.input),
  });
  return z.preprocess((input) => withKnownCase(input, known()), strict);
}

function withKnownCase(input: unknown, known: readonly string[]): unknown {
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    return input;
  }
  const spell = (key: string): string =>
    known.find((name) => name.toLowerCase() === key.toLowerCase() && !(name in input)) ?? key;
  return Object.fromEntries(Object.entries(input).map(([key, value]) => [spell(key), value]));
}

export function expected(what: string, input: unknown): string {
  if (input === undefined) {
    return `expected ${what}, but it is missing.`;
  }
  const received = typeof input === "number" ? String(input) : JSON.stringify(input);
  return `expected ${what}, but got ${input === null ? "nothing" : received.slice(0, 60)}.`;
}

function errorExpecting(what: string): { error: (issue: { input?: unknown }) => string } {
  return { error: ({ input }) => expected(what, input) };
}

/** One of a few words, in any letter case. */
export function word<const Word extends string>(words: readonly Word[]): z.ZodType<Word> {
  const choice = z.enum(words, {
    error: ({ input }) =>
      expected(`one of ${words.join(", ")}`, input) + didYouMean(String(input), words),
  });
  const spell = (input: unknown): unknown =>
    words.find((known) => known.toLowerCase() === String(input).trim().toLowerCase()) ?? input;
  return z.preprocess((input) => (typeof input === "string" ? spell(input) : input), choice);
}

export function oneOrMore<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  const list = z.array(item).min(1, "expected at least one value, but the list is empty.");
  return z.preprocess((input) => (Array.isArray(input) ? input : [input]), list);
}

export function listOf<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z.preprocess((input) => input ?? [], z.array(item, errorExpecting("a list")));
}

/** `keys` describes the keys for the error message, such as "server names". */
export function mapping<T>(keys: string, value: z.ZodType<T>): z.ZodType<Record<string, T>> {
  return z.record(z.string(), value, errorExpecting(`a mapping from ${keys}`));
}

/** A mapping from dotted argument paths. */
export function byPath<T>(value: z.ZodType<T>): z.ZodType<Record<string, T>> {
  return mapping("argument names", value);
}

export const text = z.string(errorExpecting("text")).min(1, "expected text, but it is empty.");

/** The error leaves the value out: an address may hold a secret. */
export const webAddress = text.refine((url) => {
  const { protocol = "", username = "" } = URL.canParse(url) ? new URL(url) : {};
  return /^https?:$/.test(protocol) && username === "";
}, "expected an address that begins with http:// or https://, with no user name in it.");

/** A name, or a pattern for names. */
export const name = text.refine(
  (pattern) => !/, /.test(pattern.replace(/\{[^}]*\}|\\./g, "")),
  "this is read as one name. For several, write a list: [one, two].",
);

export const flag = z.boolean(errorExpecting("true or false"));

export const number = z.number(errorExpecting("a number"));

const FRACTION = errorExpecting("a number above 0, up to 1");

export const fraction = z.number(FRACTION).gt(0, FRACTION).max(1, FRACTION);

export function wholeNumber(min: number, max: number): z.ZodType<number> {
  const error = errorExpecting(`a whole number from ${min} to ${max}`);
  return z.int(error).min(min, error).max(max, error);
}

/** Text that `parse` makes a value of, or rejects by returning undefined. */
export function parsed<T>(what: string, parse: (text: string) => T | undefined): z.ZodType<T> {
  return z.string(errorExpecting(what)).transform((input, context) => {
    const value = parse(input);
    if (value === undefined) {
      context.addIssue({ code: "custom", message: expected(what, input) });
      return z.NEVER;
    }
    return value;
  });
}

export function offOr<T>(value: z.ZodType<T>): z.ZodType<T | "off"> {
  return z.unknown().transform((input, context) => {
    const result =
      input === false || String(input).toLowerCase() === "off" ? undefined : value.safeParse(input);
    for (const { message } of result?.error?.issues ?? []) {
      context.addIssue({ code: "custom", message: message.replace("expected", "expected off or") });
    }
    return result?.data ?? "off";
  });
}

/** Parses a duration into milliseconds. The upper bound is the longest that a timer can hold. */
export function duration(shortest: string): z.ZodType<number> {
  const what = `a duration from ${shortest} to 24d, such as 30s or 5m`;
  return parsed(what, within(parseDuration, shortest, "24d"));
}

/** Parses a size into bytes. */
export function size(smallest: string, largest: string): z.ZodType<number> {
  return parsed(`a size from ${smallest} to ${largest}`, within(parseSize, smallest, largest));
}

type Parse = (text: string) => number | undefined;

function within(parse: Parse, min: string, max: string): Parse {
  return (input) => {
    const value = Number(parse(input));
    return value >= Number(parse(min)) && value <= Number(parse(max)) ? value : undefined;
  };
}
