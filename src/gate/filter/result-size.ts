// What is done to a result on its way back: secrets are masked, and then it is cut to size.
import {
  isList,
  type Json,
  type JsonObject,
  listAt,
  mapChildren,
  objectAt,
  valueAt,
} from "../../json/value.js";
import type { Guards } from "../../policy/guards.js";
import { formatSize } from "../../text/quantity.js";
import { type KnownSecrets, maskSecrets } from "../../text/secrets.js";
import { withBody } from "../../wire/compose.js";
import type { Response } from "../../wire/message.js";

export interface Screened {
  readonly response: Response;
  /** The names of the secrets that were masked. */
  readonly masked: readonly string[];
  readonly isCut: boolean;
}

/** Base64, and values that have to come back to the server as they left it. */
const OPAQUE = new Set(["blob", "requestState", "taskId"]);

export function screen(response: Response, guards: Guards, known: KnownSecrets): Screened {
  const masked = new Set<string>();
  let { result, error } = response.body;
  if (guards.secrets !== "off") {
    [result, error] = [result, error].map(
      (part) => part && withoutSecrets(part, known, (name) => masked.add(name)),
    );
  }
  const whole = result;
  if (result && guards.resultSize !== "off" && response.bytes.length > guards.resultSize) {
    result = cutTo(guards.resultSize, objectAt(result));
  }
  const isSame = result === response.body.result && error === response.body.error;
  const screened = isSame ? response : withBody(response, { ...response.body, result, error });
  return { response: screened, masked: [...masked], isCut: result !== whole };
}

function withoutSecrets(value: Json, known: KnownSecrets, onFound: (name: string) => void): Json {
  if (typeof value === "string") {
    return maskSecrets(value, known, onFound);
  }
  const isMedia = ["image", "audio"].includes(String(valueAt(value, "type")));
  return mapChildren(value, (child, key) =>
    OPAQUE.has(key) || (isMedia && key === "data") ? child : withoutSecrets(child, known, onFound),
  );
}

/** The text and the structured copy each get `limit` bytes. */
function cutTo(limit: number, result: JsonObject): JsonObject {
  const key = ["content", "contents", "messages"].find((name) => isList(result[name]));
  if (key === undefined) {
    // In the modern era a task's status holds its result.
    const inner =
      result.result === undefined ? undefined : cutTo(limit, objectAt(result, "result"));
    return inner === undefined || inner === result.result ? result : { ...result, result: inner };
  }
  const blocks = cutBlocks(limit, listAt(result, key));
  const structured =
    result.structuredContent && cutValue(result.structuredContent, { left: limit });
  if (blocks === result[key] && structured === result.structuredContent) {
    return result;
  }
  const text = `[gatekeeper cut this result to ${formatSize(limit)}. Ask for less at a time.]`;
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

/** Text is cut. Any other block fits or goes, since half a picture is no picture. */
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
