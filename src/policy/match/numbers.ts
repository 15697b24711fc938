// Reads numbers in arguments: those that every server reads alike, and those that only some would.
import { isIPv4 } from "node:net";
import type { Json } from "../../json/value.js";

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Longer text is prose or an id, and is not searched for a number. */
const MAX_LENGTH = 64;

/** The length is limited, so that a hash or a wallet's address is not taken for a number. */
const OTHER_BASE = /^([+-]?)(0x[\da-f]{1,20}|0o[0-7]+|0b[01]+)$/i;
const INFINITY = /^([+-]?)(inf|Infinity)$/;
const FIGURE = /^(?<before>[^\d.]*(?:[a-z]\.)? ?)(?<digits>\.?\d(?:[\d.,' _]*\d)?)(?<after>\D*)$/i;

/** Digits in groups, as in 5,000.00 or 5 000,00, and in India 5,00,000. */
const GROUPED = /^\d{1,3}(?:(?:,\d\d)*(,)\d{3}|([.,' _])\d{3}(?:\2\d{3})*)(?:[.,]\d+)?$/;
const UNGROUPED = /^\d*[.,]?\d+$/;

const CURRENCY_SIGN = /^[a-z]{0,3}\p{Sc}$/iu;
const CURRENCY_NAME =
  /^(dollars?|euros?|pounds?|cents?|pence|yen|yuan|rupees?|francs?|pesos?|kr|rs|zł|円|元|btc|eth|usd[ct])$/i;
const UNIT =
  /^(%|percent|°[cf]?|degrees?|ms|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?|weeks?|bytes?|[kmgt]i?b|[kcm]m|[km]?g|lbs?|m?l|k?wh?)$/i;
const MULTIPLIERS: readonly (readonly [spelling: RegExp, factor: number])[] = [
  [/^(k|thousand)$/i, 1e3],
  [/^万$/, 1e4],
  [/^(m|mn|million)$/i, 1e6],
  [/^(bn|billion)$/i, 1e9],
];

/**
 * Returns the value as a number, if it is one or is a string that every language reads as the same
 * one.
 */
export function numberIn(value: Json): number | undefined {
  if (typeof value === "string" && DECIMAL.test(value.trim())) {
    return Number(value);
  }
  return typeof value === "number" ? value : undefined;
}

/**
 * Returns the numbers that a lenient server might make of a value, such as 5000 and 5 of "$5,000".
 * There are none for prose, ids, dates, versions and addresses.
 */
export function readingsOf(value: Json): number[] {
  const plain = numberIn(value);
  if (plain !== undefined) {
    return [plain];
  }
  const text = typeof value === "string" ? value.trim() : "";
  return text.length <= MAX_LENGTH ? readingsOfText(inAscii(text)) : [];
}

function readingsOfText(text: string): number[] {
  const [, sign, literal] = OTHER_BASE.exec(text) ?? INFINITY.exec(text) ?? [];
  if (literal !== undefined) {
    const size = literal === "inf" ? Infinity : Number(literal);
    return [sign === "-" ? -size : size];
  }
  const { before = "", digits, after = "" } = FIGURE.exec(text)?.groups ?? {};
  const isPhoneNumber = before === "+" && digits?.includes(" ");
  if (digits === undefined || isPhoneNumber || isIPv4(digits)) {
    return [];
  }
  const [prefixes, suffixes] = [wordsIn(before), wordsIn(after)];
  const isQuantity =
    prefixes.every(isCurrency) &&
    suffixes.every((word) => isCurrency(word) || UNIT.test(word) || factorOf(word) > 1);
  if (!isQuantity) {
    return [];
  }
  const factor = suffixes.reduce((product, word) => product * factorOf(word), 1);
  const sizes = readingsOfDigits(digits).flatMap((size) => [size, size * factor]);
  const negatives = sizes.map((size) => -size);
  if (before.includes("-")) {
    return negatives;
  }
  // Accountants write a negative amount as (500) or 500-.
  return before.includes("(") || after.endsWith("-") ? [...sizes, ...negatives] : sizes;
}

/** A server may take either mark for the decimal one, or stop at the first that it does not know. */
function readingsOfDigits(digits: string): number[] {
  if (!GROUPED.test(digits) && !UNGROUPED.test(digits)) {
    return [];
  }
  const withPoint = Number(digits.replace(/[^\d.]/g, ""));
  const withComma = Number(digits.replace(/[^\d,]/g, "").replace(",", "."));
  const mayUseComma = GROUPED.test(digits) ? !/,.*\./.test(digits) : digits.includes(",");
  const readings = [withPoint, Number.parseFloat(digits), mayUseComma ? withComma : NaN];
  return readings.filter((reading) => !Number.isNaN(reading));
}

function wordsIn(text: string): string[] {
  return text.split(/[ ()+.,-]+/).filter((word) => word !== "");
}

function isCurrency(word: string): boolean {
  const isCode =
    word.length === 3 && Intl.supportedValuesOf("currency").includes(word.toUpperCase());
  return isCode || CURRENCY_SIGN.test(word) || CURRENCY_NAME.test(word);
}

function factorOf(word: string): number {
  return MULTIPLIERS.find(([spelling]) => spelling.test(word))?.[1] ?? 1;
}

/** Python and others read the digits of every script, so these are turned into ASCII ones. */
function inAscii(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
    .replace(/[’\u066c]/g, "'")
    .replaceAll("\u066b", ".")
    .replaceAll("\u2212", "-");
}

/** Unicode keeps each script's digits together, in order from 0 to 9. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) {
    first--;
  }
  return String((code - first) % 10);
}
