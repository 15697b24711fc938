// Release 0.1.0 gave well-known servers a `--policy` unasked, which makes them ignore the user's
// own policy file. This file recognizes that flag, and takes it out.
import { isAbsolute } from "node:path";
import { type Edit, type Entry, variablesOf } from "./entry.js";
import { wordsOf } from "./wrapping.js";

const COMMAND_PATTERNS: ReadonlyMap<string, RegExp> = new Map([
  ["filesystem", /server-filesystem|mcp\/filesystem/],
  ["github", /server-github|github-mcp-server/],
  ["git", /mcp[-_]server[-_]git\b|mcp\/git\b/],
  ["fetch", /mcp[-_]server[-_]fetch|mcp\/fetch/],
  ["playwright", /@playwright\/mcp/],
  ["postgres", /server-postgres|mcp\/postgres/],
  ["ha-mcp", /(^|[\\/])ha-mcp(@|==|$)/],
]);

/** Any other policy, a flag in any other place, or one beside the variable was the user's choice. */
export function hasLegacyPolicy(entry: Entry): boolean {
  const [, script = "", command, nameFlag, , policyFlag, policy = "", ...rest] = wordsOf(entry);
  const isAsInstalled =
    isAbsolute(script) && command === "wrap" && nameFlag === "--name" && policyFlag === "--policy";
  const isForServer = rest.some((word) => COMMAND_PATTERNS.get(policy)?.test(word));
  return isAsInstalled && isForServer && !variablesOf(entry).GATEKEEPER_POLICY;
}

export function dropLegacyPolicyEdits(entry: Entry): Edit[] {
  const [, , , , flag, , next] = entry.args?.words ?? [];
  return flag && next && hasLegacyPolicy(entry)
    ? [{ start: flag.start, end: next.start, text: "" }]
    : [];
}
