// Matches URL arguments and resource URIs, under every way that a server might read them.
import { unescape as percentDecode } from "node:querystring";
import { domainToASCII, pathToFileURL } from "node:url";
import { type Filesystem, followLinks } from "./filesystem.js";
import { compileGlobs, compileNames } from "./glob.js";
import { atMostMaybe, type Tristate, toTristate, unanimous } from "./tristate.js";

export function looksLikeUrl(text: string): boolean {
  return /^\s*([a-z][a-z\d+.-]{0,30}:[\\/]{2}|https?:)/i.test(text);
}

export function compileHosts(patterns: readonly string[]): (url: string) => Tristate {
  const isListed = compileGlobs(patterns.map(normalizeHostPattern));
  return (url) => {
    // Text without a scheme is not a URL, but most servers would put a scheme in front of it.
    const complete = looksLikeUrl(url) ? url : `http://${url.trim()}`;
    const host = hostOf(complete);
    if (host === undefined || parsersDisagree(complete)) {
      return "maybe";
    }
    return complete === url ? toTristate(isListed(host)) : atMostMaybe(toTristate(isListed(host)));
  };
}

export function normalizeHostPattern(pattern: string): string {
  const host = pattern.replace(/\.$/, "").toLowerCase();
  if (host.includes(":") && !host.includes("*")) {
    return (hostOf(`http://[${host.replace(/[[\]]/g, "")}]`) ?? host).replace(/[[\]]/g, "");
  }
  return /^[ -~]*$/.test(host) ? host : domainToASCII(host);
}

/**
 * Returns the normalized host. The URL parser normalizes an address such as 0x7f.1 only under a
 * scheme that it knows, so the host is parsed again under http.
 */
export function hostOf(url: string): string | undefined {
  if (!URL.canParse(url)) {
    return undefined;
  }
  const { hostname } = new URL(url);
  const asHttp = `http://${hostname}`;
  const host = URL.canParse(asHttp) ? new URL(asHttp).hostname : hostname;
  const [, high = "", low] = /^\[::ffff:(\w{1,4}):(\w{1,4})\]$/.exec(host) ?? [];
  if (low !== undefined) {
    return hostOf(`http://0x${high}${low.padStart(4, "0")}`);
  }
  return host.replace(/^\[|\]$|\.$/g, "");
}

/** In `https://good.example\@evil.example`, a browser and Python see different hosts. */
export function parsersDisagree(url: string): boolean {
  const [, authority = ""] = /^[^:]*:\/*([^/?#]*)/.exec(url) ?? [];
  return /[\\\s]/.test(authority.trimEnd()) || authority.indexOf("@") < authority.lastIndexOf("@");
}

/** Matches a resource's URI as written, tidied, decoded and, for a file, with links followed. */
export function compileUris(
  patterns: readonly string[],
): (uri: string, filesystem: Filesystem) => Tristate {
  const matches = compileNames(patterns.map((pattern) => percentDecode(pattern)));
  // Python would take a lone surrogate for a byte of some other character.
  return (uri, filesystem) =>
    uri.isWellFormed() ? unanimous(interpretationsOf(uri, filesystem), matches) : "maybe";
}

function interpretationsOf(uri: string, filesystem: Filesystem): Set<string> {
  const parseable = [uri, percentDecode(uri)].filter((text) => URL.canParse(text));
  const urls = parseable.map((text) => new URL(text));
  const real = urls
    .filter((url) => url.protocol === "file:")
    .flatMap((url) => followLinks(percentDecode(url.pathname), filesystem.look) ?? [])
    .map((path) => pathToFileURL(path));
  const bare = urls.map((url) => url.href.replace(/[?#].*/s, ""));
  return new Set([uri, ...urls, ...real, ...bare].map((url) => percentDecode(String(url))));
}
