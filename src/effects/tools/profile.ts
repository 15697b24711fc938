// All that can be worked out about a tool before it is called, and the walk over a call's values.
import {
  isList,
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  valueAt,
} from "../../json/value.js";
import { actionOfName, type NamedAction } from "./action.js";
import type { Arguments } from "./arguments.js";
import type { ToolHint } from "./hint.js";
import { type KeyKind, kindOfKey } from "./keys.js";
import type { KnownTool, Use } from "./known.js";
import { DECISIVE_ARGUMENT, type Operation } from "./operation.js";
import { knownTool } from "./servers.js";
import { isPlainlyLocal } from "./values.js";
import { anyWord, lastWord, snakeCase, wholeName } from "./words.js";

const MAX_DEPTH = 64;
/** A schema may refer to itself, so only this many levels of its parameters are kept. */
const MAX_CACHED_DEPTH = 4;
const MAX_PLACE_LENGTH = 512;

const HOSTED_TOOL =
  anyWord(`s3 gcs bucket drive gdrive dropbox onedrive sharepoint gist github gitlab
  bitbucket notion http api pod container sandbox ssh sftp mail email message calendar`);
const HOSTED_ARGUMENT = wholeName(`bucket bucket_name bucket_id gist_id drive_id sandbox_id
  container_id pod pod_name project_id base_url http_method`);
const ID = lastWord("id name number key pid");
const BODY = wholeName("body json data payload form form_data post_data request_body");

export interface Tool {
  readonly name: string;
  readonly annotations?: JsonObject;
  readonly inputSchema?: JsonObject;
}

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
  readonly isDecisive: boolean;
  readonly isInBody: boolean;
  readonly schema?: JsonObject;
  readonly children: Map<string, Parameter>;
}

export interface Profile extends Operation {
  readonly tool: Tool;
  readonly hint?: ToolHint;
  readonly known?: KnownTool;
  /** The names of the tool's arguments in snake case: the schema's, or else the call's. */
  readonly argumentNames: ReadonlySet<string>;
  /** The tool's paths are those of a repository, a bucket, a web API or another machine. */
  readonly isHosted: boolean;
  /** The arguments that may name what the tool acts on, the most telling first. */
  readonly idNames: readonly string[];
  readonly mayNameRepository: boolean;
  /** The schema's defaults for the flags that make something public or include hidden files. */
  readonly defaults: Arguments;
  readonly root: Parameter;
}

export interface Field {
  readonly parameter: Parameter;
  readonly value: string;
  /** The object that has the key. */
  readonly parent: JsonObject;
}

const ROOT: Omit<Parameter, "children"> = {
  key: "",
  name: "",
  place: "",
  depth: 0,
  kind: "unknown",
  isDeclared: true,
  isDecisive: false,
  isInBody: false,
};

/** Profiles are pure functions of their tools, so keeping them changes no result. */
const PROFILES = new WeakMap<JsonObject, Profile>();

export function profileOf(tool: Tool, args: JsonObject, hint: ToolHint | undefined): Profile {
  const { name, annotations, inputSchema } = tool;
  const kept = inputSchema && PROFILES.get(inputSchema);
  if (kept?.tool.name === name && kept.tool.annotations === annotations && kept.hint === hint) {
    return kept;
  }
  const properties = valueAt(inputSchema, "properties");
  if (inputSchema === undefined || !isObject(properties)) {
    return newProfile({ name, annotations }, Object.keys(args), hint);
  }
  const profile = newProfile({ name, annotations, inputSchema }, Object.keys(properties), hint);
  PROFILES.set(inputSchema, profile);
  return profile;
}

function newProfile(tool: Tool, keys: readonly string[], hint: ToolHint | undefined): Profile {
  // A gateway or a client puts the server's name first, as in `github__create_issue`.
  const name = snakeCase(tool.name.split("__").findLast((part) => part !== "") ?? "");
  const names = keys.map(snakeCase);
  const argumentNames = new Set(names);
  const known = knownTool(name, argumentNames);
  const named = annotatedAction(name, tool.annotations);
  const action = known?.action ? { word: named.word ?? name, ...known.action } : named;
  const isWebApi = argumentNames.has("method") && /^(?:\w+_)?request$/.test(name);
  return {
    tool,
    hint,
    known,
    name,
    action,
    argumentNames,
    isHosted: isWebApi || HOSTED_TOOL.test(name) || names.some((key) => HOSTED_ARGUMENT.test(key)),
    idNames: idsAmong(names, action.what ?? ""),
    mayNameRepository: names.some((key) => /^(?:repo|owner|org)/.test(key)),
    defaults: defaultsIn(tool.inputSchema),
    root: { ...ROOT, schema: tool.inputSchema, children: new Map() },
  };
}

function annotatedAction(name: string, annotations: JsonObject | undefined): NamedAction {
  const isReadOnly = annotations?.readOnlyHint === true;
  const action = actionOfName(name, isReadOnly);
  // Some frameworks mark every tool as open-world, but those mark none as read-only.
  const isOpenWorld = isReadOnly && annotations?.openWorldHint === true;
  const isPlainRead = action.verb === "read" && action.traits?.length === 0;
  return isOpenWorld && isPlainRead ? { ...action, traits: ["external"] } : action;
}

function defaultsIn(schema: JsonObject | undefined): Arguments {
  const defaults = new Map<string, Json>();
  for (const [key, property] of Object.entries(objectAt(schema, "properties"))) {
    const value = valueAt(property, "default");
    if (typeof value === "boolean" && /private|public|hidden/i.test(key)) {
      defaults.set(snakeCase(key), value);
    }
  }
  return defaults;
}

function idsAmong(names: readonly string[], thing: string): string[] {
  const ids = names.filter((name) => ID.test(name));
  return [...ids.filter((id) => isIdOf(id, thing)), ...ids.filter((id) => !isIdOf(id, thing))];
}

/** `issue_number` and `id` identify an issue, and `project_id` does not. */
export function isIdOf(name: string, thing: string): boolean {
  const owner = name.replace(ID, "").replaceAll("_", " ");
  // The last letter may change in the plural, as in `entities`.
  return thing.includes(owner.slice(0, -1));
}

/** Returns every text in the arguments, and whether some lay too deep to be reached. */
export function fieldsOf(profile: Profile, args: JsonObject): { fields: Field[]; isCut: boolean } {
  const found = { fields: [] as Field[], isCut: false };
  const visit = (
    value: Json | undefined,
    parameter: Parameter,
    parent: JsonObject,
    depth: number,
  ): void => {
    if (typeof value === "string") {
      found.fields.push({ parameter, value, parent });
    } else if (typeof value !== "object") {
      if (typeof value === "number" && isContact(parameter)) {
        found.fields.push({ parameter, value: String(value), parent });
      }
    } else if (depth > MAX_DEPTH) {
      found.isCut = true;
    } else if (isList(value)) {
      for (const item of value) {
        visit(item, parameter, parent, depth + 1);
      }
    } else if (isObject(value) && (depth === 0 || !isJsonPatch(value))) {
      for (const key of Object.keys(value)) {
        visit(value[key], parameterAt(profile, parameter, key), value, depth + 1);
      }
    }
  };
  visit(args, profile.root, args, 0);
  return found;
}

function isContact({ kind }: Parameter): boolean {
  return kind === "recipient" || kind === "person";
}

/** The `path` of a step in a JSON Patch points into a document. */
function isJsonPatch({ op, path }: JsonObject): boolean {
  const isStep = typeof op === "string" && /^(?:add|remove|replace|move|copy|test)$/.test(op);
  return isStep && typeof path === "string" && path.startsWith("/") && !isPlainlyLocal(path);
}

export function parameterAt(profile: Profile, parent: Parameter, key: string): Parameter {
  const kept = parent.children.get(key);
  if (kept !== undefined) {
    return kept;
  }
  const name = snakeCase(key);
  const place = parent.depth === 0 ? name : `${parent.place.slice(0, MAX_PLACE_LENGTH)}.${name}`;
  const schema = propertyOf(parent.schema, key, profile.tool.inputSchema);
  const isContent = ["records", "query"].includes(parent.kind) || parent.use?.role === "text";
  const parameter: Parameter = {
    key,
    name,
    place,
    depth: parent.depth + 1,
    kind: isContent ? "records" : nestedKind(parent, kindOfKey(name, schema), name),
    use: statedUse(profile, place),
    isDeclared: parent.depth > 0 ? parent.isDeclared : profile.argumentNames.has(name),
    isDecisive: DECISIVE_ARGUMENT.test(name),
    isInBody: parent.isInBody || BODY.test(name),
    schema,
    children: new Map(),
  };
  if (schema !== undefined && parameter.depth <= MAX_CACHED_DEPTH) {
    parent.children.set(key, parameter);
  }
  return parameter;
}

/** A key's parent may tell what it holds, as in `to: [{ email }]` and `attachments: [{ path }]`. */
function nestedKind(parent: Parameter, kind: KeyKind, name: string): KeyKind {
  if (parent.name === "from" && kind === "person") {
    return "text";
  }
  if (isContact(parent)) {
    return /mail|address|phone/.test(name) ? "recipient" : "text";
  }
  const isPart = ["attachment", "source", "destination"].includes(parent.kind);
  return isPart && kind === "path" ? parent.kind : kind;
}

function statedUse({ hint, known }: Profile, place: string): Use | undefined {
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
