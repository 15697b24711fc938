// The HTTP headers that mirror parts of a modern request, so that proxies need not read its body.
import { isUtf8 } from "node:buffer";
import { textAt } from "../json/scan.js";
import {
  isList,
  isObject,
  type Json,
  type JsonObject,
  membersOf,
  objectAt,
  valueAt,
} from "../json/value.js";
import { CALL_METHODS } from "./ambiguity.js";
import { versionOf } from "./era.js";
import type { Notification, Request } from "./message.js";

export const SESSION_HEADER = "mcp-session-id";
export const VERSION_HEADER = "mcp-protocol-version";

/** What a client sends with every message. */
export const POST_HEADERS = {
  accept: "application/json, text/event-stream",
  "content-type": "application/json",
};

const MARK = "x-mcp-header";
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const ENCODED = /^=\?base64\?(.*)\?=$/s;

/** An argument that a tool wants in a header too. */
export interface Mirror {
  readonly header: string;
  readonly path: readonly string[];
}

/** Returns the headers that mirror a message, with their values not yet encoded. */
export function mirroredIn(
  message: Request | Notification,
  mirrors: readonly Mirror[] = [],
): Map<string, string> {
  const { method, params } = message;
  const kind = CALL_METHODS.get(method);
  const values: [string, Json | undefined][] = [
    [VERSION_HEADER, versionOf(message)],
    ["mcp-method", method],
    ["mcp-name", kind && params[kind === "resource" ? "uri" : "name"]],
    ...mirrors.map(({ header, path }): [string, Json | undefined] => {
      const value = valueAt(params, "arguments", ...path);
      const isRounded = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
      return [header, isRounded ? textAt(message.text, "params", "arguments", ...path) : value];
    }),
  ];
  const scalars = values.filter(([, value]) => value !== undefined && typeof value !== "object");
  return new Map(scalars.map(([header, value]) => [header, String(value)]));
}

export function encodeHeader(value: string): string {
  const isPlain = /^[ -~]*$/.test(value) && value === value.trim() && !ENCODED.test(value);
  return isPlain ? value : `=?base64?${Buffer.from(value).toString("base64")}?=`;
}

/** Returns undefined if the encoding is broken. */
export function decodeHeader(header: string): string | undefined {
  const encoded = ENCODED.exec(header)?.[1];
  if (encoded === undefined) {
    return header;
  }
  const bytes = Buffer.from(encoded, "base64");
  return bytes.toString("base64") === encoded && isUtf8(bytes) ? bytes.toString() : undefined;
}

/**
 * Returns undefined if the tool's `x-mcp-header` marks are invalid. A client has to leave such a
 * tool out.
 */
export function mirrorsOf(tool: JsonObject): Mirror[] | undefined {
  const marked = markedIn(objectAt(tool, "inputSchema"), []);
  const mirrors = marked.flatMap(({ schema, path }) => {
    const name = schema[MARK];
    const types = [schema.type].flat().filter((type) => type !== "null");
    const isScalar = /^(string|integer|boolean)$/.test(String(types));
    const isValid = path?.length && isScalar && typeof name === "string" && TOKEN.test(name);
    return isValid ? { header: `mcp-param-${name.toLowerCase()}`, path } : [];
  });
  const distinct = new Set(mirrors.map(({ header }) => header));
  return distinct.size === marked.length ? mirrors : undefined;
}

interface Marked {
  readonly schema: JsonObject;
  /** This is undefined unless the schema is reached through `properties` alone. */
  readonly path: string[] | undefined;
}

function markedIn(schema: Json, path: string[] | undefined): Marked[] {
  if (!isObject(schema)) {
    return isList(schema) ? schema.flatMap((item) => markedIn(item, undefined)) : [];
  }
  const below = membersOf(schema).flatMap(([key, value]) => {
    if (key === "properties") {
      return membersOf(objectAt(value)).flatMap(([name, one]) =>
        markedIn(one, path && [...path, name]),
      );
    }
    return ["default", "const", "enum", "examples"].includes(key) ? [] : markedIn(value, undefined);
  });
  return schema[MARK] === undefined ? below : [{ schema, path }, ...below];
}
