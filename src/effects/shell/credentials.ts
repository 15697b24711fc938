// Recognises the credentials that a policy can't see: in variables, on other machines and in unparsed text.
import type { Effect } from "../effect.js";
import { UNKNOWN } from "../programs/invocation.js";
import { withForwardSlashes } from "./paths.js";
import type { Value } from "./values.js";

const CREDENTIAL_FOLDER = /(?:^|\/)\.(?:ssh|gnupg|gatekeeper|password-store)(?:\/|$)/;
const CREDENTIAL_FILE = new RegExp(
  `(?:^|/)(?:${[
    String.raw`\.aws/credentials`,
    String.raw`\.kube/config`,
    String.raw`\.docker/config\.json`,
    String.raw`\.config/(?:gh|gcloud)/.+`,
    String.raw`\.azure/.+`,
    String.raw`\.codex/auth\.json`,
    String.raw`\.(?:netrc|pgpass|pypirc|git-credentials|credentials\.json|vault-token)`,
    "id_(?:rsa|dsa|ecdsa|ed25519)",
    "etc/shadow",
    "run/secrets/.+",
  ].join("|")})$`,
);
const SETTINGS_WITH_SECRETS = /(?:^|\/)(?:\.env(?:\.(?!example|sample|template)[\w.-]+)?|\.npmrc)$/;
/** Unlike a token, these keys only sign requests. A request that holds one is giving it away. */
const SIGNING_KEY = /(?:SECRET_ACCESS_KEY|PRIVATE_KEY)$/;
const SERVICE_TOKEN = /^([A-Z]+)_(?:\w+_)?(?:TOKEN|KEY|SECRET|PAT)$/;
/** By the first word of a variable's name, the word that the service's hosts have in theirs. */
const ISSUERS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ANTHROPIC: "anthropic",
    AWS: "amazonaws",
    CLOUDFLARE: "cloudflare",
    GH: "github",
    GITHUB: "github",
    GITLAB: "gitlab",
    HF: "huggingface",
    NPM: "npm",
    OPENAI: "openai",
    SLACK: "slack",
    STRIPE: "stripe",
    SUPABASE: "supabase",
    TWILIO: "twilio",
    VERCEL: "vercel",
  }),
);
const HOME_VARIABLE = /\$\{?HOME\}?|\$env:USERPROFILE|%USERPROFILE%/gi;
const PATH_LIKE = /[\w~./\\-]+/g;
const LONGEST_PATH = 1024;

/** Returns the value of a variable whose name says that it holds a credential. */
export function credentialIn(variable: string): Value | undefined {
  if (SIGNING_KEY.test(variable)) {
    return { text: UNKNOWN, origin: "data" };
  }
  const issuer = ISSUERS.get(SERVICE_TOKEN.exec(variable)?.[1] ?? "");
  return issuer === undefined ? undefined : { text: UNKNOWN, issuer };
}

export function holdsSecrets(path: string): boolean {
  return isCredential(path) || SETTINGS_WITH_SECRETS.test(path);
}

export function isCredential(path: string): boolean {
  return CREDENTIAL_FOLDER.test(path) || CREDENTIAL_FILE.test(path);
}

/** Reads of the credentials that are named in a text which could not be parsed. */
export function credentialReads(text: string): Effect[] {
  const tokens = text.replace(HOME_VARIABLE, "~").match(PATH_LIKE) ?? [];
  return [...new Set(tokens)]
    .filter((token) => token.length <= LONGEST_PATH)
    .map(withForwardSlashes)
    .filter(holdsSecrets)
    .map((path) => ({ verb: "read", path }));
}
