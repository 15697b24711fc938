// Turns a call's stored arguments into the fields that the page shows.
import { canonical } from "../json/respell.js";
import { childrenOf, keyOf } from "../json/scan.js";
import { isObject, parseJson } from "../json/value.js";
import { shorten, visible } from "../text/visible.js";
import type { Field } from "./views.js";

/** Numbers keep their digits. A row that was tampered with is shown as it is. */
export function fieldsOf(json: string | null, maxLength = Infinity): Field[] {
  if (json === null || !isObject(parseJson(json))) {
    return json === null
      ? []
      : [{ name: "", value: visible(shorten(json, maxLength)), isText: false }];
  }
  return childrenOf(json).map(({ keyText, text }) => {
    const isText = text.startsWith('"');
    const value = shorten(isText ? JSON.parse(text) : canonical(text), maxLength);
    return { name: visible(keyOf(keyText)), value: readable(value), isText };
  });
}

/** Lines stay lines, but blank space can't be used to push the rest out of sight. */
function readable(text: string): string {
  const lines = text
    .replace(/\s{40,}|(\r?\n\s*){4,}/g, (gap) => ` [${gap.length} blank characters] `)
    .split(/\r?\n/);
  return lines.map((line) => line.split("\t").map(visible).join("\t")).join("\n");
}

export function visibleIfSet<T extends string | null | undefined>(text: T): T | string {
  return text && visible(text);
}
