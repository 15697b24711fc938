// Gives merged tools and prompts their public names. A name depends only on its server's prefix and
// the original name, so adding a tool never renames another.
import { hash } from "node:crypto";

/** No known client has a stricter limit on the length of a name. */
const MAX_NAME_LENGTH = 64;
const MAX_PREFIX_LENGTH = 24;
const SEPARATOR = "__";
const DIGEST_LENGTH = 8;

export function prefixFor(serverName: string): string {
  const plain = serverName.replace(/[^A-Za-z\d]+/g, (run) => (run === "_" ? run : "-"));
  const trimmed = plain.replace(/^[_-]|[_-]$/g, "");
  const fits = trimmed !== "" && trimmed.length <= MAX_PREFIX_LENGTH;
  return fits ? trimmed : withDigest(trimmed || "server", serverName, MAX_PREFIX_LENGTH);
}

export function publicName(prefix: string | undefined, name: string): string {
  if (prefix === undefined) {
    return name;
  }
  const whole = prefix + SEPARATOR + name;
  const plain = whole.replace(/[^\w-]/g, "_");
  // A name that only looks shortened is shortened too, or it could be taken for another tool's.
  const fits = plain === whole && whole.length <= MAX_NAME_LENGTH && !isShortened(whole);
  return fits ? whole : withDigest(plain, name, MAX_NAME_LENGTH);
}

/** A shortened name must be looked up. Any other is its prefix followed by the original name. */
export function isShortened(name: string): boolean {
  return new RegExp(`-[\\da-f]{${DIGEST_LENGTH}}$`).test(name);
}

/** Returns undefined for a name without a prefix. */
export function splitName(name: string): [prefix: string, rest: string] | undefined {
  const at = name.indexOf(SEPARATOR);
  return at === -1 ? undefined : [name.slice(0, at), name.slice(at + SEPARATOR.length)];
}

function withDigest(plain: string, original: string, maxLength: number): string {
  const digest = hash("sha256", original).slice(0, DIGEST_LENGTH);
  return `${plain.slice(0, maxLength - DIGEST_LENGTH - 1)}-${digest}`;
}
