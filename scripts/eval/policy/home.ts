// Builds the home folder that home.yaml describes.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "yaml";
import * as z from "zod";

const Layout = z.strictObject({
  folderArguments: z.record(z.string(), z.array(z.string())),
  repositories: z.record(z.string(), z.string()),
  files: z.record(z.string(), z.string()),
});

export interface Home {
  readonly folder: string;
  readonly project: string;
  /** The folders that go on a server's command line. */
  folderArguments(server: string): string[];
}

export function buildHome(folder: string): Home {
  const layout = Layout.parse(parse(readFileSync(new URL("home.yaml", import.meta.url), "utf8")));
  for (const [path, content] of Object.entries(layout.files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), `${content}\n`);
  }
  for (const [path, origin] of Object.entries(layout.repositories)) {
    createRepository(join(folder, path), origin, folder);
  }
  return {
    folder,
    project: join(folder, "project"),
    folderArguments: (server) =>
      (layout.folderArguments[server] ?? []).map((path) => join(folder, path)),
  };
}

function createRepository(cwd: string, origin: string, home: string): void {
  const env = { PATH: process.env.PATH, HOME: home };
  execFileSync("git", ["init", "--quiet", "--initial-branch=main"], { cwd, env });
  execFileSync("git", ["remote", "add", "origin", origin], { cwd, env });
  execFileSync("git", ["add", "--all"], { cwd, env });
  execFileSync("git", ["commit", "--quiet", "--message=Start"], { cwd, env });
}
