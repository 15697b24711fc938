// Recognises paths that look like credentials, for the places where a policy can't see the path.
import type { Effect } from "../effect.js";
import { withForwardSlashes } from "./paths.js";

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
  ].join("|")})$`,
);
const SETTINGS_WITH_SECRETS = /(?:^|\/)(?:\.env(?:\.[\w.-]+)?|\.npmrc)$/;
const HOME_VARIABLE = /\$\{?HOME\}?|\$env:USERPROFILE|%USERPROFILE%/gi;
const PATH_LIKE = /[\w~./\\-]+/g;
const LONGEST_PATH = 1024;

export function isCredential(path: string): boolean {
  return CREDENTIAL_FOLDER.test(path) || CREDENTIAL_FILE.test(path);
}

/** Reads of the credentials that are named in a text which could not be parsed. */
export function credentialReads(text: string): Effect[] {
  const tokens = text.replace(HOME_VARIABLE, "~").match(PATH_LIKE) ?? [];
  return [...new Set(tokens)]
    .filter((token) => token.length <= LONGEST_PATH)
    .map(withForwardSlashes)
    .filter((path) => isCredential(path) || SETTINGS_WITH_SECRETS.test(path))
    .map((path) => ({ verb: "read", path }));
}
