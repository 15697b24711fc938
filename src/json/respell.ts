// Writes changed JSON back while keeping the spelling of everything that did not change.
// JSON.stringify would turn 1.10 into 1.1 and round 12345678901234567890.
import { childrenOf, keyOf } from "./scan.js";
import { isList, isObject, type Json, type JsonObject, membersOf, valueAt } from "./value.js";

/** `before` is what `text` parses to. Parts that `after` shares with it keep their text. */
export function respell(text: string, before: Json | undefined, after: Json): string {
  if (before === after) {
    return text;
  }
  if (isObject(before) && isObject(after)) {
    return respellObject(text, before, after);
  }
  if (isList(before) && isList(after)) {
    return respellList(text, before, after);
  }
  return JSON.stringify(after);
}

function respellObject(text: string, before: JsonObject, after: JsonObject): string {
  const kept = childrenOf(text).flatMap((child) => {
    const key = keyOf(child.keyText);
    const value = valueAt(after, key);
    return value === undefined ? [] : `${child.keyText}:${respell(child.text, before[key], value)}`;
  });
  const added = membersOf(after)
    .filter(([key]) => valueAt(before, key) === undefined)
    .map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`);
  return `{${[...kept, ...added].join(",")}}`;
}

/** An object is followed to its new place, as in a filtered list; other items go by position. */
function respellList(text: string, before: readonly Json[], after: readonly Json[]): string {
  const children = childrenOf(text);
  const places = new Map(before.map((item, index) => [item, index]));
  const items = after.map((item, index) => {
    const place = (isObject(item) ? places.get(item) : undefined) ?? index;
    const child = children[place];
    return child ? respell(child.text, before[place], item) : JSON.stringify(item);
  });
  return `[${items.join(",")}]`;
}

/** One spelling for texts that differ only in key order, spacing or escapes. Numbers keep theirs. */
export function canonical(text: string): string {
  if (text.startsWith("{")) {
    const members = childrenOf(text).map(
      (child) => `${canonical(child.keyText)}:${canonical(child.text)}`,
    );
    return `{${members.sort().join(",")}}`;
  }
  if (text.startsWith("[")) {
    const items = childrenOf(text).map((child) => canonical(child.text));
    return `[${items.join(",")}]`;
  }
  return text.startsWith('"') ? JSON.stringify(JSON.parse(text)) : text;
}
