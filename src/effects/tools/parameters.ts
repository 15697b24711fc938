// Describes each key of a tool's arguments once, from the schema, the policy and known servers.
import { isObject, type Json, type JsonObject, listAt, valueAt } from "../../json/value.js";
import type { ToolHint } from "./hint.js";
import { type KeyKind, kindOfKey } from "./keys.js";
import type { KnownTool, Use } from "./known.js";
import { MAX_DEPTH } from "./limits.js";
import { DECISIVE_ARGUMENT } from "./operation.js";
import { listOf, snakeCase } from "./words.js";

/** A schema may refer to itself, so only this many levels of its parameters are kept. */
const MAX_CACHED_DEPTH = 4;
const MAX_PLACE_LENGTH = 512;
/** Beside a URL, these arguments hold what is sent to it. */
export const BODY_KEYS = listOf("body json data payload form form_data post_data request_body");

/** One key at one place in a tool's arguments. The items of a list share their list's parameter. */
export interface Parameter {
  readonly key: string;
  /** The key in snake case. */
  readonly name: string;
  /** The names from the top down to this one, with dots between them. */
  readonly place: string;
  readonly depth: number;
  readonly kind: KeyKind;
  /** What a policy or gatekeeper's own data says, which comes before any guess. */
  readonly use?: Use;
  /** False if the tool has a schema that does not name the key, so that it is probably ignored. */
  readonly isDeclared: boolean;
  /** Its value may change what the tool does, as that of `method` does. */
  readonly isDecisive: boolean;
  readonly isInBody: boolean;
  readonly schema?: JsonObject;
  readonly children: Map<string, Parameter>;
}

/** What is known of a tool's arguments. */
export interface Signature {
  readonly root: Parameter;
  /** The names of the tool's arguments in snake case: the schema's, or else the call's. */
  readonly argumentNames: ReadonlySet<string>;
  readonly hint?: ToolHint;
  readonly known?: KnownTool;
}

export function rootParameter(schema: JsonObject | undefined): Parameter {
  const flags = { isDeclared: true, isDecisive: false, isInBody: false };
  return {
    key: "",
    name: "",
    place: "",
    depth: 0,
    kind: "unknown",
    ...flags,
    schema,
    children: new Map(),
  };
}

export function parameterAt(signature: Signature, parent: Parameter, key: string): Parameter {
  const kept = parent.children.get(key);
  if (kept !== undefined) {
    return kept;
  }
  const name = snakeCase(key);
  const place = parent.depth === 0 ? name : `${parent.place.slice(0, MAX_PLACE_LENGTH)}.${name}`;
  const schema = propertyOf(parent.schema, key, signature.root.schema);
  const isContent = ["records", "query"].includes(parent.kind) || parent.use?.role === "text";
  const parameter: Parameter = {
    key,
    name,
    place,
    depth: parent.depth + 1,
    kind: isContent ? "records" : nestedKind(parent, kindOfKey(name, schema), name),
    use: statedUse(signature, place),
    isDeclared: parent.depth > 0 ? parent.isDeclared : signature.argumentNames.has(name),
    isDecisive: DECISIVE_ARGUMENT.test(name),
    isInBody: parent.isInBody || BODY_KEYS.includes(name),
    schema,
    children: new Map(),
  };
  if (schema !== undefined && parameter.depth <= MAX_CACHED_DEPTH) {
    parent.children.set(key, parameter);
  }
  return parameter;
}

export function isContact({ kind }: Parameter): boolean {
  return kind === "recipient" || kind === "person";
}

/** A key's parent may tell what it holds, as in `to: [{ email }]` and `attachments: [{ path }]`. */
function nestedKind(parent: Parameter, kind: KeyKind, name: string): KeyKind {
  if (parent.name === "from" && kind === "person") {
    return "text";
  }
  if (isContact(parent) && (kind === "person" || kind === "unknown")) {
    return /mail|address|phone/.test(name) ? "recipient" : "text";
  }
  const isPart = ["attachment", "source", "destination"].includes(parent.kind);
  return isPart && kind === "path" ? parent.kind : kind;
}

function statedUse({ hint, known }: Signature, place: string): Use | undefined {
  for (const [written, role] of Object.entries(hint?.arguments ?? {})) {
    if (written.split(".").map(snakeCase).join(".") === place) {
      return role === "destroy" ? { role, traits: ["recursive"] } : { role };
    }
  }
  if (known?.arguments !== undefined && Object.hasOwn(known.arguments, place)) {
    return known.arguments[place];
  }
  return known?.isRestText ? { role: "text" } : undefined;
}

/** Finds a key's schema, through lists, alternatives and references within the tool's schema. */
function propertyOf(
  schema: Json | undefined,
  key: string,
  root: JsonObject | undefined,
): JsonObject | undefined {
  const candidates = new Set([schema]);
  for (const candidate of candidates) {
    const property = valueAt(candidate, "properties", key);
    if (property !== undefined) {
      return isObject(property) ? property : {};
    }
    const reference = valueAt(candidate, "$ref");
    if (typeof reference === "string") {
      candidates.add(valueAt(root, ...reference.split("/", MAX_DEPTH).slice(1)));
    }
    candidates.add(valueAt(candidate, "items"));
    for (const option of ["anyOf", "oneOf", "allOf"].flatMap((list) => listAt(candidate, list))) {
      candidates.add(option);
    }
  }
  return undefined;
}
