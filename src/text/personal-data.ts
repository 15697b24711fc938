// Finds e-mail addresses and card numbers. Every repeat is bounded, so a search takes linear time.
import { MASKED_ADDRESS } from "./redactions.js";
import type { Finder, Span } from "./spans.js";

export const PERSONAL_DATA_KINDS = ["email", "card"] as const;

export type PersonalDataKind = (typeof PERSONAL_DATA_KINDS)[number];

export const PERSONAL_DATA_FINDERS: Readonly<Record<PersonalDataKind, Finder>> = {
  email: findAddresses,
  card: findCards,
};

/**
 * The search stops only at an "@", which is rare, and reads the mailbox backwards from there. The
 * mailbox does not take in the end of an escape, such as the "n" of `\n` in JSON inside text.
 */
const ADDRESS =
  /(?:@|%40)(?<=(?<mailbox>(?<!\\|\\u[\da-f]{0,3}|%[\da-f]?)[\p{L}\d_](?:[\p{L}\d_.+-]|'(?=\p{L})|%2B){0,63})(?:@|%40))(?<domain>(?:[\p{L}\d-]{1,63}\.){1,8}(?:xn--[a-z\d-]{1,59}|[a-z]{2,24}|\p{L}{2,24}))/giu;

/** These follow an "@" in `pkg@1.2.3-rc.final`, `logo@2x.png` and `getty@tty1.service`. */
const VERSION_OR_FILE =
  /^v?\d+\.(?:\d|x\b)|^\d+x\.|\.(?:png|jpe?g|gif|svg|webp|avif|ico|[cm]?js|tsx?|jsx|json|css|html|ya?ml|tgz|patch|service|socket|timer)$/i;
/** These come before the host of a URL that has a user name in it. */
const URL_USER = /:\/\/(?:[^\s/:@"',]{0,64}:[^\s/@"',]{0,64})?$/;
/** This follows the host in `deploy@example.com:acme/site`. */
const REMOTE_PATH = /^:(?:[~/]|[\w.-]+\/|[\w-]+\.git\b)/;

/** How much of the text on either side of a match is looked at. */
const CONTEXT = 64;

function findAddresses(text: string): Span[] {
  const spans: Span[] = [];
  if (!text.includes("@") && !text.includes("%40")) {
    return spans;
  }
  for (const { 0: match, index, groups = {} } of text.matchAll(ADDRESS)) {
    const { mailbox = "", domain = "" } = groups;
    const [start, end] = [index - mailbox.length, index + match.length];
    const isLogin =
      mailbox === "git" ||
      URL_USER.test(textBefore(text, start)) ||
      REMOTE_PATH.test(text.slice(end, end + CONTEXT));
    if (!isLogin && !VERSION_OR_FILE.test(domain) && text.slice(start, end) !== MASKED_ADDRESS) {
      spans.push({ name: "email", start, end });
    }
  }
  return spans;
}

/**
 * Digits in one piece, or grouped as they are on a card. The match is a lookahead, so that a number
 * in front of a card does not use up the card's first groups.
 */
const CARD =
  /(?<!\w|\d\.|[\dA-Fa-f]{4}-)(?=([2-6]\d{3}(?:\d{9,15}|([ \u00a0-])(?:\d{6}\2\d{4,5}|\d{4}\2\d{4}\2\d{4})))(?!\w|\.\d|-\w{4})(\2\d{3}\b)?)/g;
/** In JSON inside text, a line begins after one of these. */
const ESCAPED_SPACE = /\\[nrt](?=\d)/g;

/** Each issuer's prefixes, with the lengths of its numbers. */
const ISSUERS: Readonly<Record<string, RegExp>> = {
  visa: /^4(?:\d{12}|\d{15}|\d{18})$/,
  mastercard: /^(?:5[1-5]\d\d|222[1-9]|22[3-9]\d|2[3-6]\d\d|27[01]\d|2720)\d{12}$/,
  americanExpress: /^3[47]\d{13}$/,
  dinersClub: /^3(?:0[0-5]|[689]\d)(?:\d{11}|\d{13})$/,
  discover: /^6(?:011|4[4-9]\d|5\d\d)(?:\d{12}|\d{15})$/,
  jcb: /^35(?:2[89]|[3-8]\d)(?:\d{12}|\d{15})$/,
  unionPay: /^62(?:\d{14}|\d{17})$/,
  mir: /^220[0-4]\d{12}$/,
};

/** One in ten numbers passes the Luhn check by chance, so a name that says what a number is counts. */
const ID_NAME = /(?:(?:\b|_)(?:ids?|IDS?|Ids?|ts|timestamp)|_at|_time|[a-z](?:Ids?|IDs?|At|Time))$/;
const AFTER_NAME = /\\?["']?[ :=#]{1,4}\\?["']?$/;
const URL_PATH = /:\/\/[^\s"',]*\/$/;

/** Whether a key says that its value is an id or a time, such as `order_id` or `createdAt`. */
export function namesAnId(key: string): boolean {
  return ID_NAME.test(key);
}

function findCards(original: string): Span[] {
  const text = original.replace(ESCAPED_SPACE, "  ");
  const spans: Span[] = [];
  for (const { 1: groups = "", 3: fifthGroup = "", index: start } of text.matchAll(CARD)) {
    // Three more digits are either the end of a long number, or the card's security code.
    const card = (fifthGroup ? [groups + fifthGroup, groups] : [groups]).find(isCardNumber);
    if (card !== undefined && !isIntroducedAsId(textBefore(text, start))) {
      spans.push({ name: "card", start, end: start + card.length });
    }
  }
  return spans;
}

function isIntroducedAsId(before: string): boolean {
  return namesAnId(before.replace(AFTER_NAME, "")) || URL_PATH.test(before);
}

function isCardNumber(candidate: string): boolean {
  const digits = candidate.replace(/\D/g, "");
  return passesLuhn(digits) && Object.values(ISSUERS).some((issuer) => issuer.test(digits));
}

function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (let place = 0; place < digits.length; place++) {
    const value = Number(digits[digits.length - 1 - place]) * (place % 2 === 0 ? 1 : 2);
    sum += value > 9 ? value - 9 : value;
  }
  return sum % 10 === 0;
}

function textBefore(text: string, index: number): string {
  return text.slice(Math.max(0, index - CONTEXT), index);
}
