// Paths as people write them, files of the package, and files that must never be seen half written.
import { chmodSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";

export function expandHome(path: string, home: string): string {
  return path.replace(/^(~|\$HOME|\$\{HOME\})(?=$|[\\/])/, () => home);
}

/** No shell reads a client's config or a policy, so nothing has expanded a "~" in it. */
export function fullPath(written: string, relativeTo = "."): string {
  return resolve(relativeTo, expandHome(written, homedir()));
}

/**
 * Returns the path of a file in this package, whether the code runs from source or from the bundle.
 */
export function packageFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("gatekeeper/package.json")), path);
}

export function replaceFile(file: string, content: string | Uint8Array, mode = 0o600): void {
  const draft = `${file}.${process.pid}.new`;
  writeFileSync(draft, content, { mode, flush: true });
  chmodSync(draft, mode);
  renameSync(draft, file);
}

export function packageVersion(): string {
  return createRequire(import.meta.url)("gatekeeper/package.json").version;
}
