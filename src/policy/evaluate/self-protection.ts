// The one rule that no policy can switch off: calls keep away from gatekeeper's own files.
import type { JsonObject } from "../../json/value.js";
import { EVERYWHERE, findScalars } from "../match/argument-path.js";
import { isPathArgument } from "../match/path-arguments.js";
import type { PathReader } from "../match/paths.js";

export function namesOwnFiles(
  args: JsonObject,
  policyFiles: readonly string[],
  paths: PathReader,
): boolean {
  return findScalars(args, EVERYWHERE).some((found) => {
    if (!isPathArgument(found, paths)) {
      return false;
    }
    const own = [...paths.places.reserved, ...policyFiles];
    const path = String(found.value);
    return paths.isInside(path, own) !== "no" || paths.takesAlong(path, own);
  });
}
