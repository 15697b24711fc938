// The names of merged tools and prompts. Each follows from its server's prefix and its own name alone.
import { hash } from "node:crypto";

/** The strictest limits that clients are known to have. */
const LONGEST_NAME = 64;
const LONGEST_PREFIX = 24;
const SEPARATOR = "__";
const DIGEST_LENGTH = 8;

export function prefixFor(serverName: string): string {
  const plain = serverName.replace(/[^A-Za-z\d]+/g, (run) => (run === "_" ? run : "-"));
  const trimmed = plain.replace(/^[_-]|[_-]$/g, "");
  const fits = trimmed !== "" && trimmed.length <= LONGEST_PREFIX;
  return fits ? trimmed : digested(trimmed || "server", serverName, LONGEST_PREFIX);
}

export function publicName(prefix: string | undefined, name: string): string {
  if (prefix === undefined) {
    return name;
  }
  const whole = prefix + SEPARATOR + name;
  const plain = whole.replace(/[^\w-]/g, "_");
  // A name that only looks shortened is shortened too, or it could be taken for another tool's.
  const fits = plain === whole && whole.length <= LONGEST_NAME && !isShortened(whole);
  return fits ? whole : digested(plain, name, LONGEST_NAME);
}

/** The server's own name can be read off any other. */
export function isShortened(name: string): boolean {
  return new RegExp(`-[\\da-f]{${DIGEST_LENGTH}}$`).test(name);
}

/** Undefined for a name without a prefix. */
export function splitName(name: string): [prefix: string, rest: string] | undefined {
  const at = name.indexOf(SEPARATOR);
  return at === -1 ? undefined : [name.slice(0, at), name.slice(at + SEPARATOR.length)];
}

function digested(plain: string, original: string, longest: number): string {
  const digest = hash("sha256", original).slice(0, DIGEST_LENGTH);
  return `${plain.slice(0, longest - DIGEST_LENGTH - 1)}-${digest}`;
}
