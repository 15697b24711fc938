// The paths that servers are known to make of one argument.
import { basename, dirname, sep } from "node:path";
import { unescape as percentDecode } from "node:querystring";
import { expandHome } from "../../text/files.js";
import { joinVerbatim } from "./filesystem.js";

/** Most paths have one spelling, and are spared the work of looking for others. */
const UNUSUAL = /^[\s"'~$]|^file:|[\s"']$|[\0\udc80-\udcff]/i;

export function spellingsOf(text: string, home: string): string[] {
  if (!UNUSUAL.test(text)) {
    return [text];
  }
  const trimmed = text.trim().replace(/^["']|["']$/g, "");
  const spellings = [text, trimmed, text.split("\0", 1)[0] ?? ""].flatMap((spelling) => {
    if (/^file:/i.test(spelling)) {
      return pathsOfFileUrl(spelling);
    }
    const [, user, rest = ""] = /^~([\w.-]+)(\/.*)?$/s.exec(spelling) ?? [];
    if (user !== undefined) {
      return [
        spelling,
        (user === basename(home) ? home : joinVerbatim(dirname(home), user)) + rest,
      ];
    }
    return expandHome(spelling, home);
  });
  return [...new Set([...spellings, ...spellings.map(withEscapedBytes)])];
}

/** Python hands each lone surrogate from U+DC80 to U+DCFF to the system as one byte. */
function withEscapedBytes(path: string): string {
  return path.replace(/[\udc80-\udcff]+/gu, (bytes) => Buffer.from(bytes, "latin1").toString());
}

/** A URL parser drops the host and the query; a server that only cuts off the scheme keeps them. */
function pathsOfFileUrl(url: string): string[] {
  const paths = [url.replace(/^file:(\/\/(localhost(?=\/))?)?/i, "")];
  if (URL.canParse(url)) {
    paths.push(new URL(url).pathname);
  }
  const decoded = paths.map((path) => percentDecode(path));
  return sep === "\\" ? decoded.map((path) => path.replace(/^\/(?=[a-z]:)/i, "")) : decoded;
}
