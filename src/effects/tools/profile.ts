// All that can be worked out about a tool before it is called.
import { type Json, type JsonObject, objectAt, valueAt } from "../../json/value.js";
import { actionOfName, type NamedAction } from "./action.js";
import type { Arguments } from "./arguments.js";
import type { ToolHint } from "./hint.js";
import type { Operation } from "./operation.js";
import { rootParameter, type Signature } from "./parameters.js";
import { knownTool } from "./servers.js";
import { anyWord, lastWord, snakeCase, wholeName } from "./words.js";

const HOSTED_TOOL =
  anyWord(`s3 gcs bucket drive gdrive dropbox onedrive sharepoint gist github gitlab
  bitbucket notion http api pod container sandbox ssh sftp mail email message calendar cookie route unroute`);
const HOSTED_ARGUMENT = wholeName(`bucket bucket_name bucket_id gist_id drive_id sandbox_id
  container_id pod pod_name project_id base_url http_method`);
const MAX_IDS = 8;
const ID = lastWord("id name number key pid");
/** An id is shown in prompts and logs, which an `api_key` or a `card_number` must not reach. */
const MAY_BE_SECRET = /(?<!^issue|^pull|^discussion|^project)_(?:key|number)s?$/;

export interface Tool {
  readonly name: string;
  readonly annotations?: JsonObject;
  readonly inputSchema?: JsonObject;
}

export interface Profile extends Operation, Signature {
  readonly tool: Tool;
  /** The tool's paths are those of a repository, a bucket, a web API or another machine. */
  readonly isHosted: boolean;
  /** The arguments that may name what the tool acts on, the most telling first. */
  readonly idNames: readonly string[];
  readonly mayNameRepository: boolean;
  /** The schema's defaults for the flags that make something public or include hidden files. */
  readonly defaults: Arguments;
}

/** Profiles are pure functions of their tools, so keeping them changes no result. */
const PROFILES = new WeakMap<JsonObject, Profile>();

export function profileOf(tool: Tool, args: JsonObject, hint: ToolHint | undefined): Profile {
  const { name, annotations, inputSchema } = tool;
  const given = Object.keys(args);
  // A schema that names no argument may take any, so it says nothing about a call that has some.
  const fits = (declared: number): boolean => declared > 0 || given.length === 0;
  const kept = inputSchema && PROFILES.get(inputSchema);
  if (kept && kept.hint === hint && isSameTool(kept.tool, tool) && fits(kept.argumentNames.size)) {
    return kept;
  }
  const keys = Object.keys(objectAt(inputSchema, "properties"));
  if (inputSchema === undefined || !fits(keys.length)) {
    return newProfile({ name, annotations }, given, hint);
  }
  const profile = newProfile({ name, annotations, inputSchema }, keys, hint);
  PROFILES.set(inputSchema, profile);
  return profile;
}

function isSameTool(a: Tool, b: Tool): boolean {
  return (
    a.name === b.name &&
    a.annotations?.readOnlyHint === b.annotations?.readOnlyHint &&
    a.annotations?.openWorldHint === b.annotations?.openWorldHint
  );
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
    root: rootParameter(tool.inputSchema),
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
  const ids = names.filter((name) => ID.test(name) && !MAY_BE_SECRET.test(name)).slice(0, MAX_IDS);
  return [...ids.filter((id) => isIdOf(id, thing)), ...ids.filter((id) => !isIdOf(id, thing))];
}

/** `issue_number` and `id` identify an issue, and `project_id` does not. */
export function isIdOf(name: string, thing: string): boolean {
  const owner = name.replace(ID, "").replaceAll("_", " ");
  // The last letter may change in the plural, as in `entities`.
  return thing.includes(owner.slice(0, -1));
}
