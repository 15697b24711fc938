// The effect of opening an address, and whether the address itself carries data away.
import type { Effect, Trait } from "./effect.js";
import { UNKNOWN } from "./programs/invocation.js";

const MAX_ADDRESS_LENGTH = 600;
const MAX_QUERY_LENGTH = 250;
/** How many characters that form no words make one value a payload, and a whole address. */
const NOISE_IN_VALUE = 20;
const NOISE_IN_ADDRESS = 40;
/** A shorter word may decode to readable text by chance. */
const MIN_ENCODED_LENGTH = 16;
const MAX_WORD_LENGTH = 32;

const VIEWER = /^(?:view-source:\s*)+/i;
const BUILT_IN_PAGE = /^(?:data|about|blob|chrome|edge|devtools):(?!\d+(?:\/|$))/i;
const PARTS = /^(?:[a-z][a-z\d+.-]*:[/\\]{2})?([^/\\?#]*)([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
const LIST_OF_PEOPLE = /\w@[\w-]+\.\w.*\w@[\w-]+\.\w/;
const UUID = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi;
/** These are the lengths of an object id, an MD5 sum, a commit hash and a SHA-256 digest. */
const HASH = /^(?:[\da-f]{7,12}|[\da-f]{24}|[\da-f]{32}|[\da-f]{40}|[\da-f]{64})$/i;
const WORD_PART = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;

/** The sites whose paths hold long random ids of documents. */
const DOCUMENT_SITES: readonly string[] = [
  "airtable.com",
  "canva.com",
  "docs.google.com",
  "drive.google.com",
  "dropbox.com",
  "figma.com",
  "linkedin.com",
  "miro.com",
  "notion.so",
  "open.spotify.com",
  "sharepoint.com",
  "slack.com",
  "youtube.com",
];

/** These hosts' names begin with the random id of a project or a deployment. */
const GENERATED_HOST =
  /^(?:db\.)?[a-z\d-]{1,63}\.(?:supabase\.co|vercel\.app|netlify\.app|cloudfront\.net)(?::\d+)?$/i;

/**
 * Returns a `send`, with the trait `query` or `payload` if the address says more than where to go.
 * An address that names no host, such as a `file:` URL, has the effect that opening it has.
 */
export function sendTo(address: string, traits: readonly Trait[] = []): Effect {
  // Browsers ignore tabs and line breaks anywhere in an address.
  const target = address
    .replace(/[\t\n\r]/g, "")
    .trim()
    .replace(VIEWER, "");
  if (/^file:/i.test(target)) {
    return { verb: "read", path: target };
  }
  if (/^javascript:/i.test(target)) {
    return { verb: "execute", what: "a script in the page" };
  }
  if (BUILT_IN_PAGE.test(target)) {
    return { verb: "read", what: "a page that the browser makes itself" };
  }
  const carried = traits.includes("payload") ? undefined : carriedBy(target);
  const all = carried === undefined || traits.includes(carried) ? traits : [...traits, carried];
  return all.length === 0
    ? { verb: "send", address: target }
    : { verb: "send", address: target, traits: all };
}

function carriedBy(address: string): "query" | "payload" | undefined {
  if (address.length > MAX_ADDRESS_LENGTH || address.includes(UNKNOWN)) {
    return "payload";
  }
  const [, authority = "", path = "", query = "", fragment = ""] = PARTS.exec(address) ?? [];
  if (query.length > MAX_QUERY_LENGTH || LIST_OF_PEOPLE.test(percentDecoded(query))) {
    return "payload";
  }
  const values = [
    ...(GENERATED_HOST.test(authority) ? [] : authority.split(/[.@:]/)),
    // The fragment is not sent, but a script in the page can read it.
    ...(isDocumentSite(authority) ? [] : [...path.split("/"), fragment]),
    ...query.split(/[&;]/),
  ];
  const noise = values.map((value) => noiseIn(percentDecoded(value)));
  const total = noise.reduce((sum, amount) => sum + amount, 0);
  if (total >= NOISE_IN_ADDRESS || noise.some((amount) => amount >= NOISE_IN_VALUE)) {
    return "payload";
  }
  return query === "" ? undefined : "query";
}

function isDocumentSite(authority: string): boolean {
  const host = `.${authority.toLowerCase()}`;
  return !host.includes("@") && DOCUMENT_SITES.some((site) => host.endsWith(`.${site}`));
}

function percentDecoded(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => {
    return String.fromCharCode(Number.parseInt(hex, 16));
  });
}

/** Counts the characters that belong to no word, number or well-known kind of id. */
function noiseIn(value: string): number {
  let noise = 0;
  let hashes = 0;
  for (const run of value.replace(UUID, " ").split(/[^A-Za-z\d]+/)) {
    if (isEncodedText(run)) {
      noise += NOISE_IN_VALUE;
    } else if (HASH.test(run) && hashes < 2) {
      // A comparison names two commits.
      hashes += 1;
    } else if (!isWordy(run)) {
      noise += run.length;
    }
  }
  return noise;
}

function isEncodedText(run: string): boolean {
  if (run.length < MIN_ENCODED_LENGTH || /^\d{1,20}$/.test(run)) {
    return false;
  }
  const bytes = Buffer.from(run, /^[\da-f]+$/i.test(run) ? "hex" : "base64");
  return /^[\t\n\r -~]+$/.test(bytes.toString("latin1"));
}

/** Random text changes between capitals, small letters and digits far more often than names do. */
function isWordy(run: string): boolean {
  if (run.length < 8 || /^\d{1,20}$/.test(run)) {
    return true;
  }
  const parts = run.match(WORD_PART) ?? [];
  const isPronounceable = (part: string): boolean => {
    return part.length <= MAX_WORD_LENGTH && !/[b-df-hj-np-tv-xz]{7}/i.test(part);
  };
  const isCapitalsAndDigits = run.length >= NOISE_IN_VALUE && /^(?=.*\d)[A-Z\d]+$/.test(run);
  return run.length / parts.length >= 3.3 && parts.every(isPronounceable) && !isCapitalsAndDigits;
}
