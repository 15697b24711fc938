// Takes passwords, tokens and codes out of arguments before they are stored.

import { hash } from "node:crypto";
import { respell } from "../json/respell.js";
import { isObject, type Json, type JsonObject, mapChildren } from "../json/value.js";
import { maskSecrets } from "../text/secrets.js";
import { type Finder, maskSpans } from "../text/spans.js";
import { shorten } from "../text/visible.js";

export const MASK = "[masked]";

/** The secrets that the caller knows of: exact values, and the patterns of a policy. */
export type Known = readonly (string | Finder)[];

const NONE = new Map<string, string>();

/** A longer string is stored as its two ends and its hash. */
const LONGEST_STRING = 16_384;

/**
 * This is matched against a key's words joined by "_", so `apiKey` and `API-KEY` are both
 * `api_key`.
 */
const SECRET_KEY = new RegExp(
  [
    "pass_?(word|wd|phrase|code)|secret|credential|authorization|cookie",
    "(api|access|private|signing|encryption|license|master|ssh)_?keys?($|_)",
    "token$|(^|_)(pass|pwd|pin|otp|totp|mfa|cvv|cvc|jwt|auth|bearer|session_id)$",
    "(^|_)(access|refresh|auth|api)_tokens$|pincode",
  ].join("|"),
);
const CODE_KEY = /(^|_|user|lock)codes?$/;
const HARMLESS_CODE_KEY = /(country|language|currency|status|exit|error|zip|postal|source)_code/;

/**
 * Each pattern keeps its first group and masks the rest. Repeats are bounded, so matching takes
 * linear time.
 */
const SECRETS_IN_TEXT = [
  /(\b(?:bearer|authorization: {0,4}(?:basic|token)) {1,4})[\w.~+/=-]{8,}/gi,
  /(:\/\/[^\s/:@]{0,256}:)[^\s/]{1,256}(?=@)/g,
  /((?:password|passwd|passphrase|secret|token|api[_-]?key|access[_-]?key)\\?["']? {0,4}[=:] {0,4})(?:"[^"\n]{1,256}"|'[^'\n]{1,256}'|[\w.~+/=!@#%^*-]+)/gi,
  /(\b(?:mysql\w{0,8}|mariadb)\b[^\n|;]{0,200}? -p|\bsshpass {1,4}-p ?| (?:-u|--user) {1,4}[\w.@-]{1,64}:(?!\d+\s))[^\s;|&]+/g,
  /(_(?:PASS|PWD|KEY|PIN)=)[^\s;|&]+/g,
  /(\bcookie: {0,4}|<(?:password|secret|token)>)[^\n"'<]+/gi,
  /(--(?:password|token|secret|api-key) {1,4})[^\s;|&]+/gi,
];

/** Most texts hold no secret, and this single search shows that. */
const ANY_SECRET_IN_TEXT = new RegExp(SECRETS_IN_TEXT.map(({ source }) => source).join("|"), "i");

/** `text` is the JSON of `args`. What is not masked keeps its spelling. */
export function maskArguments(text: string, args: JsonObject, known: Known): string {
  return respell(text, args, maskValue(args, known));
}

export function maskText(text: string, known: Known): string {
  const rest = hideSecrets(text, known);
  const masked = ANY_SECRET_IN_TEXT.test(rest)
    ? SECRETS_IN_TEXT.reduce((left, pattern) => left.replace(pattern, `$1${MASK}`), rest)
    : rest;
  if (masked.length <= LONGEST_STRING) {
    return masked;
  }
  return `${shorten(masked, LONGEST_STRING)} [sha256 of the whole: ${hash("sha256", masked)}]`;
}

/** Masks these exact values and nothing else, anywhere in a value. */
export function withoutKnown(value: Json, known: readonly string[]): Json {
  if (typeof value === "string") {
    return hideKnown(value, known);
  }
  if (typeof value === "number" && known.includes(String(value))) {
    return MASK;
  }
  return known.length === 0 ? value : mapChildren(value, (child) => withoutKnown(child, known));
}

function hideSecrets(text: string, known: Known): string {
  const patterns = known.filter((secret) => typeof secret !== "string");
  const values = known.filter((secret) => typeof secret === "string");
  // Patterns go first, because a value's mask in the middle of a match would hide the match.
  return maskSecrets(hideKnown(maskSpans(text, patterns), values), NONE);
}

function hideKnown(text: string, known: readonly string[]): string {
  // A short value would turn up inside ordinary words.
  return known.reduce(
    (rest, secret) =>
      secret.length >= 4 || rest === secret ? rest.replaceAll(secret, MASK) : rest,
    text,
  );
}

function maskValue(value: Json, known: Known): Json {
  if (typeof value === "string") {
    return maskText(value, known);
  }
  if (typeof value === "number") {
    const digits = String(value);
    const isKnown = (secret: Known[number]): boolean =>
      typeof secret === "string" ? secret === digits : secret(digits).length > 0;
    return known.some(isKnown) ? MASK : value;
  }
  // Headers and form fields often come as { name, value }.
  const label = isObject(value) ? (value.name ?? value.key ?? value.attribute) : undefined;
  return mapChildren(isObject(value) ? withMaskedKeys(value, known) : value, (child, key) => {
    const name = key === "value" && typeof label === "string" ? label : key;
    return maskMember(name, child, known);
  });
}

function withMaskedKeys(object: JsonObject, known: Known): JsonObject {
  const masked = (key: string): string => hideSecrets(key, known);
  return Object.keys(object).every((key) => masked(key) === key)
    ? object
    : Object.fromEntries(Object.entries(object).map(([key, child]) => [masked(key), child]));
}

export function maskMember(name: string, value: Json, known: Known): Json {
  return isSecret(name, value) ? MASK : maskValue(value, known);
}

function isSecret(key: string, value: Json): boolean {
  if (value === null || typeof value === "boolean") {
    return false;
  }
  const words = key.replace(/(?<=[a-z\d])(?=[A-Z])|[^a-zA-Z\d]+/g, "_").toLowerCase();
  if (CODE_KEY.test(words) && !HARMLESS_CODE_KEY.test(words)) {
    // A "code" argument may be a door code or a program. Programs are kept, since they are what a
    // log is for.
    return [value].flat().every((code) => /^([\w/#*+-]{1,256}|[\d ]{1,32})$/.test(String(code)));
  }
  return SECRET_KEY.test(words);
}

/** Whether a stored value was masked or shortened, and so differs from what was sent. */
export function isAltered(stored: Json | undefined): boolean {
  return typeof stored === "string" && /\[masked[ \]]|\[sha256 of the whole/.test(stored);
}
