// Cuts a result to a size, and tells the model that it was cut.
import {
  isList,
  type Json,
  type JsonObject,
  listAt,
  mapChildren,
  objectAt,
  valueAt,
} from "../../json/value.js";
import { formatSize } from "../../text/quantity.js";
import { cutNote } from "../../text/redactions.js";

/** The text and the structured copy each get `limit` bytes. A result that fits is returned as it is. */
export function cutResult(limit: number, result: JsonObject): JsonObject {
  const key = ["content", "contents", "messages"].find((name) => isList(result[name]));
  if (key === undefined) {
    // In the modern era a task's status holds its result.
    const inner =
      result.result === undefined ? undefined : cutResult(limit, objectAt(result, "result"));
    return inner === undefined || inner === result.result ? result : { ...result, result: inner };
  }
  const blocks = cutBlocks(limit, listAt(result, key));
  const structured =
    result.structuredContent && cutValue(result.structuredContent, { left: limit });
  if (blocks === result[key] && structured === result.structuredContent) {
    return result;
  }
  const text = cutNote(formatSize(limit));
  const notes = {
    content: { type: "text", text },
    contents: { uri: valueAt(listAt(result, key)[0], "uri"), text },
    messages: { role: "user", content: { type: "text", text } },
  };
  return {
    ...result,
    [key]: [...blocks, valueAt(notes, key) ?? null],
    structuredContent: structured,
    _meta: { ...objectAt(result, "_meta"), "gatekeeper/cut": { limit } },
  };
}

/** Text is shortened. Any other block is kept whole or dropped, since half an image is of no use. */
function cutBlocks(limit: number, blocks: readonly Json[]): readonly Json[] {
  const budget = { left: limit };
  const kept = blocks.flatMap((block) => {
    const text = valueAt(block, "text");
    if (budget.left <= 0) {
      return [];
    }
    if (typeof text === "string") {
      const cut = cutValue(text, budget);
      return [cut === text ? block : { ...objectAt(block), text: cut }];
    }
    budget.left -= Buffer.byteLength(JSON.stringify(block));
    return budget.left >= 0 ? [block] : [];
  });
  return kept.length === blocks.length && kept.every((block, at) => block === blocks[at])
    ? blocks
    : kept;
}

/** Shortens strings and lists and keeps every key, which is what an output schema usually asks for. */
function cutValue(value: Json, budget: { left: number }): Json {
  if (typeof value === "string") {
    const bytes = Buffer.from(value);
    const room = Math.max(0, budget.left);
    budget.left -= bytes.length + 1;
    return bytes.length <= room
      ? value
      : new TextDecoder().decode(bytes.subarray(0, room), { stream: true });
  }
  budget.left -= typeof value === "object" ? 2 : 8;
  if (isList(value)) {
    const kept = value.flatMap((item) => (budget.left > 0 ? [cutValue(item, budget)] : []));
    return kept.length === value.length && kept.every((item, at) => item === value[at])
      ? value
      : kept;
  }
  return mapChildren(value, (child, key) => {
    budget.left -= key.length;
    return cutValue(child, budget);
  });
}
