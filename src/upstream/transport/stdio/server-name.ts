// Derives a short name from the command line of a server whose owner has not named it.

const LAUNCHER =
  /^(npx|pnpx|bunx|uvx|pipx|npm|pnpm|yarn|uv|node|bun|deno|tsx|python[\d.]*|py|ruby|java|dotnet|go|docker|podman|env|sh|bash|zsh|cmd|c|run|exec|dlx|x|tool)$/i;
const OPTION_WITH_VALUE =
  /^(-[erpvw]|--(env|env-file|require|import|volume|mount|name|network|user|from|with|python|package|directory))$/;
const GENERIC_NAME = /^(index|main|cli|server|__main__|dist|build|lib|out|bin|src|\.*)$/i;
const PLAIN_WORD = /^[\w@~./\\:+ -]+$/;

export function nameFromCommand(command: string, args: readonly string[]): string {
  const words = [command, ...args];
  const names = words
    .filter((word, at) => !word.startsWith("-") && !OPTION_WITH_VALUE.test(words[at - 1] ?? ""))
    // What is left out here may be a script, a setting or an address with a password in it.
    .filter((word) => PLAIN_WORD.test(word) && !word.includes("://"))
    .map(nameIn)
    .filter((name) => !name.includes(" "));
  return names.find((name) => !LAUNCHER.test(name)) ?? names[0] ?? "server";
}

/** Returns the last distinctive part of a path, a package or an image, without version or extension. */
function nameIn(word: string): string {
  const parts = word
    .split(/[\\/]/)
    .map((part) => part.replace(/(?<=.)[@:].*$|\.([cm]?[jt]s|py|rb|sh|jar|dll|exe|cmd|bat)$/i, ""));
  return parts.findLast((part) => !GENERIC_NAME.test(part)) ?? "server";
}
