// Recognizes a well-known server by its command, and names the shipped policy that was written for
// it.

const COMMAND_PATTERNS: Readonly<Record<string, RegExp>> = {
  filesystem: /server-filesystem|mcp\/filesystem/,
  github: /server-github|github-mcp-server/,
  git: /mcp[-_]server[-_]git\b|mcp\/git\b/,
  fetch: /mcp[-_]server[-_]fetch|mcp\/fetch/,
  playwright: /@playwright\/mcp/,
  postgres: /server-postgres|mcp\/postgres/,
  "ha-mcp": /(^|[\\/])ha-mcp(@|==|$)/,
};

export function shippedPolicyFor(words: readonly string[]): string | undefined {
  return Object.entries(COMMAND_PATTERNS).find(([, pattern]) =>
    words.some((word) => pattern.test(word)),
  )?.[0];
}
