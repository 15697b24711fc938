// The one rule that no policy can switch off: calls keep away from gatekeeper's own files.
import { compilePath, findScalars } from "./argument-path.js";
import { isPathArgument } from "./path-arguments.js";
import type { PathReader } from "./paths.js";
import type { Subject } from "./rule.js";

export const SELF_PROTECTION = {
  rule: "gatekeeper-files",
  reason: "gatekeeper's own state and policy are left to a person.",
} as const;

const EVERYWHERE = compilePath("**");

export function namesOwnFiles(
  subject: Subject,
  policyFiles: readonly string[],
  paths: PathReader,
): boolean {
  const own = [...paths.places.reserved, ...policyFiles];
  return findScalars(subject.arguments, EVERYWHERE)
    .filter((found) => isPathArgument(found, paths))
    .map((found) => String(found.value))
    .some((path) => paths.isInside(path, own) !== "no" || paths.takesAlong(path, own));
}
