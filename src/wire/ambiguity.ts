// Spots messages that a server could read differently from the gate.
import { isUtf8 } from "node:buffer";
import { duplicateKey, keysWrittenIn } from "../json/scan.js";
import { isObject, type JsonObject, keysIn } from "../json/value.js";
import { foldCase } from "../text/fold.js";
import { shorten } from "../text/visible.js";
import type { Message } from "./message.js";

const ENVELOPE_KEYS = ["jsonrpc", "id", "method", "params", "result", "error"];
const CALL_KEYS = ["name", "uri", "arguments", "task", "requestState", "inputResponses", "_meta"];

/** The methods that the gate judges, and what each one names. */
export const CALL_METHODS: ReadonlyMap<string, "tool" | "resource" | "prompt"> = new Map([
  ["tools/call", "tool"],
  ["resources/read", "resource"],
  ["prompts/get", "prompt"],
]);

/**
 * Returns words that complete "The message …", or undefined if there is only one way to read it.
 */
export function ambiguityIn(message: Message): string | undefined {
  const { bytes, text, body } = message;
  // Decoding leaves U+FFFD for each invalid byte, so the slower check is needed only if the text
  // has one.
  if (text.includes("\uFFFD") && !isUtf8(bytes)) {
    return "is not valid UTF-8";
  }
  // Python's text streams end a line at a lone CR, and would find a second message behind it.
  if (/\r(?!\n$)/.test(text)) {
    return "has a carriage return inside its line";
  }
  const twice = keysWrittenIn(text) > keysIn(body) ? duplicateKey(text) : undefined;
  if (twice !== undefined) {
    return `has the key "${shorten(twice, 80)}" twice`;
  }
  return misspeltKey(body, ENVELOPE_KEYS) ?? ambiguityInCall(message);
}

function ambiguityInCall(message: Message): string | undefined {
  if (message.kind === "response") {
    return undefined;
  }
  const method = CALL_METHODS.has(message.method) ? message.method : looseName(message.method);
  if (!CALL_METHODS.has(method)) {
    return undefined;
  }
  if (method !== message.method) {
    return `misspells the method "${method}"`;
  }
  if (message.kind === "notification") {
    return `is a ${method} without an id`;
  }
  return isObject(message.body.params) ? misspeltKey(message.params, CALL_KEYS) : "has no params";
}

/**
 * Describes a key that is not in `known`, but that a lenient decoder would take for one that is.
 */
export function misspeltKey(object: JsonObject, known: readonly string[]): string | undefined {
  for (const key of Object.keys(object)) {
    if (known.includes(key)) {
      continue;
    }
    if (key === "__proto__") {
      return 'has the key "__proto__"';
    }
    const loose = looseName(key);
    const meant = known.find((name) => foldCase(name) === loose);
    if (meant !== undefined) {
      return `has the key "${shorten(key, 80)}", which a server could take for "${meant}"`;
    }
  }
  return undefined;
}

/** Go and .NET ignore case, C strings end at a NUL, and a lenient decoder drops half a character. */
function looseName(name: string): string {
  return foldCase(name.replace(/\0.*|\p{Surrogate}/gsu, "")).trim();
}
