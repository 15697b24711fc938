// Matches the host or the recipient that an effect sends to.
import { isIP } from "node:net";
import type { Effect } from "../../effects/effect.js";
import { foldCase } from "../../text/fold.js";
import { compileGlobs } from "./glob.js";
import { type Tristate, toTristate } from "./tristate.js";
import { hostOf, looksLikeUrl, normalizeHostPattern, parsersDisagree } from "./urls.js";

const PRIVATE_IPV4 =
  /^(0|10|127|169\.254|192\.168|172\.(1[6-9]|2\d|3[01])|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\./;
const PRIVATE_IPV6 = /^(::1?$|f[cd][\da-f]{2}:|fe[89ab][\da-f]:)/;
const PRIVATE_NAME = /^[\w-]+$|\.(localhost|local|internal|lan|home\.arpa)$/;

/** Besides patterns, it takes the words `private`, for this machine and its network, and `public`. */
export function compileHostList(patterns: readonly string[]): (address: string) => Tristate {
  const isListed = compileGlobs(patterns.map(normalizeHostPattern));
  return (address) => {
    if (parsersDisagree(asUrl(address))) {
      return "maybe";
    }
    const host = hostIn(address);
    const isWord = host === "private" || host === "public";
    return toTristate(
      patterns.includes(isPrivate(host) ? "private" : "public") || (!isWord && isListed(host)),
    );
  };
}

/** A mail server may pass an address with a second `@`, a `%` or a `!` on to another domain. */
export function compileDomains(patterns: readonly string[]): (recipient: string) => Tristate {
  const isListed = compileGlobs(
    patterns.map((pattern) => normalizeHostPattern(pattern.replace(/^@/, ""))),
  );
  return (recipient) => {
    const [local = "", domain, ...more] = recipient.split("@");
    if (more.length > 0 || (domain !== undefined && /[%!]/.test(local))) {
      return "maybe";
    }
    return toTristate(domain !== undefined && isListed(domain.toLowerCase()));
  };
}

/** The host or the recipient, in one spelling. It is undefined for an effect that has neither. */
export function destinationOf({ address, recipient }: Effect): string | undefined {
  return recipient === undefined ? address && hostIn(address) : foldCase(recipient);
}

/** An address from a command may have a part that is not known, such as its port. */
export function hostIn(address: string): string {
  const url = asUrl(address);
  const [, written = ""] = /^[^:]*:[\\/]*(?:[^/?#@]*@)?(\[[^\]]*\]|[^/?#:]*)/.exec(url) ?? [];
  return hostOf(url) ?? hostOf(`http://${written}`) ?? written;
}

function asUrl(address: string): string {
  return looksLikeUrl(address) ? address : `http://${address.trim()}`;
}

function isPrivate(host: string): boolean {
  return ({ 4: PRIVATE_IPV4, 6: PRIVATE_IPV6 }[isIP(host)] ?? PRIVATE_NAME).test(host);
}
