// The shipped policy that was written for a server, going by its command.

const FITTING: Readonly<Record<string, RegExp>> = {
  filesystem: /server-filesystem|mcp\/filesystem/,
  github: /server-github|github-mcp-server/,
  git: /mcp[-_]server[-_]git\b|mcp\/git\b/,
  fetch: /mcp[-_]server[-_]fetch|mcp\/fetch/,
  playwright: /@playwright\/mcp/,
  postgres: /server-postgres|mcp\/postgres/,
  "ha-mcp": /(^|[\\/])ha-mcp(@|==|$)/,
};

export function fittingPolicy(words: readonly string[]): string | undefined {
  return Object.entries(FITTING).find(([, pattern]) =>
    words.some((word) => pattern.test(word)),
  )?.[0];
}
