// Finds secrets that can be told by their form or by their value, and masks just those spans.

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

/** `onFound` is told the name of each secret, and never its value. */
export function maskSecrets(
  text: string,
  known: KnownSecrets,
  onFound?: (name: string) => void,
): string {
  const masked = (name: string): string => {
    onFound?.(name);
    return `[masked ${name}]`;
  };
  let rest = text;
  for (const [name, value] of known) {
    for (const spelling of new Set([
      value,
      JSON.stringify(value).slice(1, -1),
      encodeURIComponent(value),
    ])) {
      rest = rest.replaceAll(spelling, () => masked(name));
    }
  }
  if (rest.search(ANY_FORMAT) === -1) {
    return rest;
  }
  return rest.replace(ANY_FORMAT, (match, ...groups) => {
    AT_START.lastIndex = groups[NAMES.length];
    return AT_START.test(rest) ? masked(NAMES[groups.indexOf(match)] ?? "secret") : match;
  });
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
