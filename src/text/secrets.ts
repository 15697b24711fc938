// Finds secrets that can be told by their form or by their value, and masks just those spans.
import { isExampleSecret } from "./example-secrets.js";
import { type Finder, maskSpans, type Span } from "./spans.js";

/** The values that are known to be secret, by the name that they are masked as. */
export type KnownSecrets = ReadonlyMap<string, string>;

/** Every repeat is bounded or ends its match, so the search takes linear time. */
const FORMATS: Readonly<Record<string, RegExp>> = {
  "private-key":
    /-----BEGIN [A-Z ]{0,24}PRIVATE KEY(?: BLOCK)?-----(?:[\w+/=\s\\:,]|-(?!----)){32,16384}(?:-----END [A-Z ]{0,40}-----)?/,
  "aws-access-key": /(?:AKIA|ASIA)[A-Z\d]{16}\b/,
  "gatekeeper-key": /gk_[\w-]{43}/,
  "github-token": /gh[pousr]_[A-Za-z\d]{20,255}|github_pat_\w{22,255}/,
  "gitlab-token": /glpat-[\w-]{20,255}/,
  "slack-token": /xox[abeprs]-[\w-]{10,255}/,
  "slack-webhook": /https:\/\/hooks\.slack\.com\/services\/[\w/]{20,255}/,
  "anthropic-key": /sk-ant-[\w-]{20,255}/,
  "openai-key": /sk-(?:(?:proj|svcacct|admin)-[\w-]{20,255}|[A-Za-z\d]{32,255})/,
  "stripe-key": /[rs]k_(?:live|test)_[A-Za-z\d]{16,255}/,
  "google-api-key": /AIza[\w-]{35}/,
  "npm-token": /npm_[A-Za-z\d]{36}/,
  "pypi-token": /pypi-AgE[\w-]{40,1024}/,
  "hugging-face-token": /hf_[A-Za-z]{34}/,
  "sendgrid-key": /SG\.[\w-]{22}\.[\w-]{43}/,
  jwt: /eyJ[\w-]{8,512}\.eyJ[\w-]{8,8192}(?:\.[\w-]{0,2048})?/,
};

const NAMES = Object.keys(FORMATS);
/**
 * A secret cannot start in the middle of a word. It can start right after an escape, as in a URL or
 * in JSON inside text.
 */
const START = String.raw`(?<=^|[^A-Za-z\d]|\\[nrt]|%[\dA-Fa-f]{2})`;
const ANY_FORMAT = new RegExp(
  Object.values(FORMATS)
    .map(({ source }) => `(${source})`)
    .join("|"),
  "g",
);
const AT_START = new RegExp(START, "y");

const SECRET_VARIABLE =
  /TOKEN|SECRET|PASSWORD|PASSWD|CREDENTIAL|_PWD$|(^|_)(KEY|APIKEY|PASS|PAT|AUTH)(_|$)/i;
const SHORTEST_VALUE = 8;

/**
 * Returns the finders for what passes between a model and a server. They leave the examples of
 * documentation alone. `patterns` are those of the policy.
 */
export function secretFinders(known: KnownSecrets, patterns: readonly Finder[]): Finder[] {
  const findReal: Finder = (text) =>
    findFormats(text).filter(({ start, end }) => !isExampleSecret(text.slice(start, end)));
  return [...valueFinders(known), ...patterns, findReal];
}

/** Masks a text for a log. Examples are masked too, since nothing is lost by that. */
export function maskSecrets(text: string, known: KnownSecrets): string {
  return maskSpans(text, [...valueFinders(known), findFormats]);
}

function findFormats(text: string): Span[] {
  const spans: Span[] = [];
  if (text.search(ANY_FORMAT) === -1) {
    return spans;
  }
  for (const match of text.matchAll(ANY_FORMAT)) {
    AT_START.lastIndex = match.index;
    if (AT_START.test(text)) {
      const name = NAMES[match.indexOf(match[0], 1) - 1] ?? "secret";
      spans.push({ name, start: match.index, end: match.index + match[0].length });
    }
  }
  return spans;
}

/** A value is also found as it is spelt in JSON and in a URL. */
function valueFinders(known: KnownSecrets): Finder[] {
  return [...known].flatMap(([name, value]) => {
    const spellings = [value, JSON.stringify(value).slice(1, -1), encodeURIComponent(value)];
    return [...new Set(spellings)].map((spelling) => valueFinder(name, spelling));
  });
}

function valueFinder(name: string, value: string): Finder {
  return (text) => {
    const spans: Span[] = [];
    let start = value === "" ? -1 : text.indexOf(value);
    while (start !== -1) {
      spans.push({ name, start, end: start + value.length });
      start = text.indexOf(value, start + value.length);
    }
    return spans;
  };
}

/** Short values and paths are left out: they would turn up in ordinary text. */
export function secretsInEnvironment(
  env: Readonly<Record<string, string | undefined>>,
): KnownSecrets {
  const found = Object.entries(env).flatMap(([name, value = ""]): [string, string][] => {
    const inUrl = /^[\w+]+:\/\/[^\s/:@]*:([^\s/]+)@/.exec(value)?.[1];
    const isSecret =
      SECRET_VARIABLE.test(name) && !/_(FILE|PATH|DIR|SOCK|URL)$|CREDENTIALS$/i.test(name);
    const secret = inUrl ?? (isSecret ? value.trim() : "");
    return secret.length >= SHORTEST_VALUE ? [[name, secret.toWellFormed()]] : [];
  });
  return new Map(found.sort(([, a], [, b]) => b.length - a.length));
}
