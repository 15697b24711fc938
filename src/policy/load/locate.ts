// Finds the file that a policy's name or path stands for.

import { existsSync, lstatSync, readdirSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { fullPath, packageFile } from "../../text/files.js";
import { didYouMean } from "../../text/suggest.js";
import { PolicyError, type Position } from "../error.js";

/**
 * A bare word always means a shipped policy, never a file in `relativeTo`:
 * a cloned repository could plant one named "default".
 */
export function locatePolicy(reference: string, relativeTo: string, usedAt?: Position): string {
  if (/[\\/.]/.test(reference)) {
    return fullPath(reference, relativeTo);
  }
  const folder = packageFile("policies");
  const file = join(folder, `${reference.toLowerCase()}.yaml`);
  if (existsSync(file)) {
    return file;
  }
  const shipped = readdirSync(folder)
    .filter((name) => /^[^.]+\.yaml$/.test(name))
    .map((name) => basename(name, ".yaml"));
  const hint =
    didYouMean(reference, shipped) ||
    ` There are ${shipped.join(", ")}. For a file of that name, write ./${reference}.`;
  const message = `no shipped policy is named "${reference}".${hint}`;
  throw new PolicyError([{ file: reference, ...usedAt, message }]);
}

export function isShipped(file: string): boolean {
  return file.startsWith(packageFile("policies") + sep);
}

/** Returns the policy to use when none is named. The working directory is never searched. */
export function ambientPolicy(env: NodeJS.ProcessEnv, stateFolder: string): string {
  return env.GATEKEEPER_POLICY || (ownPolicyFile(stateFolder) ?? "default");
}

/** A dangling link counts: it is still the user's choice, and has to fail rather than fall back. */
export function ownPolicyFile(stateFolder: string): string | undefined {
  return ownPolicyFiles(stateFolder).find(isPresent);
}

export function ownPolicyFiles(stateFolder: string): string[] {
  return ["policy.yaml", "policy.yml"].map((name) => join(stateFolder, name));
}

function isPresent(file: string): boolean {
  const hasFolder = existsSync(`${dirname(file)}/.`);
  return hasFolder && lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}
