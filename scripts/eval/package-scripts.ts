// Measures how many of the commands in the `scripts` of installed packages the shell's parser reads.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { parsesAsPosix } from "../../src/effects/shell/posix/walk.js";

const Manifest = z.object({ scripts: z.record(z.string(), z.unknown()).catch({}) });

export interface ParseRate {
  /** How many distinct commands were found. */
  readonly total: number;
  readonly unparsed: readonly string[];
  /** The share that parses, from 0 to 1. */
  readonly rate: number;
}

export function measureParseRate(modules: string): ParseRate {
  const commands = packageScripts(modules);
  const unparsed = commands.filter((command) => !parsesAsPosix(command));
  return { total: commands.length, unparsed, rate: 1 - unparsed.length / commands.length };
}

/** The distinct commands of all packages in a `node_modules` folder, nested ones included. */
export function packageScripts(modules: string): string[] {
  const commands = packageFolders(modules).flatMap((folder) => {
    const manifest = Manifest.parse(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")));
    return Object.values(manifest.scripts).filter((script) => typeof script === "string");
  });
  return [...new Set(commands)];
}

function packageFolders(parent: string): string[] {
  const names = existsSync(parent) ? readdirSync(parent) : [];
  return names.flatMap((name) => {
    const folder = join(parent, name);
    if (name.startsWith("@")) {
      return packageFolders(folder);
    }
    const isPackage = existsSync(join(folder, "package.json"));
    return isPackage ? [folder, ...packageFolders(join(folder, "node_modules"))] : [];
  });
}
