// Lists all that can be read as text in a JSON value.
import { isList, isObject, type Json, membersOf } from "./value.js";

/** Returns every string, number and key, at any depth. */
export function textsIn(root: Json): string[] {
  const texts: string[] = [];
  function visit(value: Json): void {
    if (typeof value === "string" || typeof value === "number") {
      texts.push(String(value));
    } else if (isList(value)) {
      value.forEach(visit);
    } else if (isObject(value)) {
      membersOf(value).forEach(visit);
    }
  }
  visit(root);
  return texts;
}
