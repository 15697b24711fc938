// Detects calls that touch gatekeeper's own state or policy files. No policy can allow them.
import type { JsonObject } from "../../json/value.js";
import { EVERYWHERE, findScalars } from "../match/argument-path.js";
import { isPathArgument } from "../match/path-arguments.js";
import type { PathReader } from "../match/paths.js";

export function touchesOwnFiles(
  args: JsonObject,
  policyFiles: readonly string[],
  paths: PathReader,
): boolean {
  return findScalars(args, EVERYWHERE).some((found) => {
    if (!isPathArgument(found, paths)) {
      return false;
    }
    const own = [...paths.filesystem.reserved, ...policyFiles];
    const path = String(found.value);
    return paths.isInside(path, own) !== "no" || paths.mayAffectViaParent(path, own);
  });
}
