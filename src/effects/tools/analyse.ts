// Works out what a call to a tool, a resource or a prompt does.
import type { Json, JsonObject } from "../../json/value.js";
import { shorten } from "../../text/visible.js";
import { sendTo } from "../address.js";
import { type Effect, hasTrait, opaque } from "../effect.js";
import { type Arguments, argumentsOf } from "./arguments.js";
import { withAttachmentsAddressed } from "./attachments.js";
import { type Call, callOf, type ToolContext } from "./call.js";
import { effectsOfCommand } from "./commands.js";
import { type Field, fieldsOf } from "./fields.js";
import type { Role } from "./hint.js";
import { MAX_EFFECTS } from "./limits.js";
import { effectOnRepository, ownEffect } from "./own-effect.js";
import type { Parameter } from "./parameters.js";
import { isAboutFiles, readUse } from "./paths.js";
import { profileOf, type Tool } from "./profile.js";
import { usesOf } from "./roles.js";
import { effectsOfField } from "./targets.js";
import { isAnchored, isWebUrl } from "./values.js";

const PATH_ROLES: readonly Role[] = ["read", "write", "destroy", "folder"];
const LANGUAGE_ROLES: readonly Role[] = ["command", "sql", "patch"];

export interface ToolCall extends Tool {
  readonly kind: "tool" | "resource" | "prompt";
  /** A resource has `{ uri }`. */
  readonly arguments: JsonObject;
}

export interface CallEffects {
  /** There is always at least one. */
  readonly effects: Effect[];
  /** The folder that the call names for its own relative paths and commands. */
  readonly folder?: string;
  /** Tells whether a value of the call is a path on this machine, given the nearest key above it. */
  isPath(key: string, value: string): boolean;
}

interface Findings {
  /** A command, a statement or a patch was analysed, which says more than the tool's name. */
  readonly isAnalysed: boolean;
  /** An effect on a target says all that the tool's own effect would. */
  readonly isCovered: boolean;
}

export function effectsOfCall(request: ToolCall, context: ToolContext): CallEffects {
  if (request.kind === "resource") {
    return effectsOfResource(request.arguments.uri);
  }
  // A prompt only returns text, whatever it is called.
  const tool = request.kind === "prompt" ? { name: "get_prompt" } : request;
  const profile = profileOf(tool, request.arguments, context.hint);
  const { fields, isCut } = fieldsOf(profile, request.arguments);
  const call = callOf(profile, request.arguments, fields, context);
  const effects = effectsOf(request.kind === "prompt" ? fields.filter(isTarget) : fields, call);
  if (effects.length > MAX_EFFECTS) {
    effects.length = MAX_EFFECTS;
    effects.push(opaque(`has more than ${MAX_EFFECTS} effects`));
  }
  if (isCut) {
    effects.push(opaque("has arguments that are nested too deeply to be judged"));
  }
  return { effects, folder: call.folder, isPath: pathTest(fields, call) };
}

function isTarget({ parameter }: Field): boolean {
  return !["command", "words", "script", "sql", "query", "patch"].includes(parameter.kind);
}

function effectsOfResource(uri: Json | undefined): CallEffects {
  const address = typeof uri === "string" ? uri : "";
  const isPath = (_key: string, value: string): boolean => isAnchored(value);
  if (isAnchored(address)) {
    return { effects: [{ verb: "read", path: address }], isPath };
  }
  const effects: Effect[] = isWebUrl(address)
    ? [sendTo(address), { verb: "read", traits: ["external"], address }]
    : [{ verb: "read", what: `the resource ${shorten(address, 200)}` }];
  return { effects, isPath };
}

function effectsOf(fields: readonly Field[], call: Call): Effect[] {
  const { known } = call.profile;
  const built = known?.commandFor?.(call.args());
  const effects = built ? call.analyseCommand(built, call.shared) : [];
  const findings = { isAnalysed: effects.length > 0, isCovered: false };
  const effectsOfCommandAt = commandReader(call);
  for (const field of fields) {
    const isSkipped = field === call.folderField || effects.length > MAX_EFFECTS;
    for (const use of isSkipped ? [] : usesOf(field.parameter, field.value, call)) {
      const found =
        use.role === "command" ? effectsOfCommandAt(field) : effectsOfField(field, use, call);
      effects.push(...found.slice(0, MAX_EFFECTS + 1));
      findings.isAnalysed ||= found.length > 0 && LANGUAGE_ROLES.includes(use.role);
      findings.isCovered ||= found.some((effect) => covers(effect, field.parameter, call));
    }
  }
  const besides = known?.effectsFor?.(call.args()) ?? [];
  return remainingEffects(call, findings).concat(besides, withAttachmentsAddressed(effects));
}

/** Each word of an argument vector is a field, but the vector is analysed only once. */
function commandReader(call: Call): (field: Field) => Effect[] {
  let seen: Map<JsonObject, { siblings: Arguments; keys: Set<string> }> | undefined;
  return (field) => {
    const { parent, parameter } = field;
    seen ??= new Map();
    const entry = seen.get(parent) ?? {
      siblings: parameter.depth === 1 ? call.args() : argumentsOf(parent),
      keys: new Set(),
    };
    if (entry.keys.has(parameter.key)) {
      return [];
    }
    seen.set(parent, entry);
    entry.keys.add(parameter.key);
    return effectsOfCommand(field, entry.siblings, call);
  };
}

function covers(effect: Effect, { kind, use, isDeclared }: Parameter, call: Call): boolean {
  const { verb, traits = [] } = call.action;
  if (effect.verb !== verb || !isDeclared) {
    return false;
  }
  if (effect.path === undefined) {
    return traits.every((trait) => hasTrait(effect, trait));
  }
  // A value that only looks like a path must not turn "deletes a project" into "deletes a file".
  const isSure = use !== undefined || !["unknown", "label", "locator"].includes(kind);
  return (
    isSure &&
    !traits.includes("secret") &&
    (verb !== "destroy" || use !== undefined || isAboutFiles(call))
  );
}

/** Returns the tool's own effect, on its repositories or its folder, unless others stand for it. */
function remainingEffects(call: Call, { isAnalysed, isCovered }: Findings): Effect[] {
  const { action, folder, repositories, profile } = call;
  if (repositories.length > 0) {
    return repositories.map((repository) => effectOnRepository(call, repository));
  }
  const isGrave =
    profile.hint?.effect !== undefined ||
    ["destroy", "elevate", "opaque"].includes(action.verb) ||
    action.traits?.includes("publish");
  if (isCovered || (isAnalysed && !isGrave)) {
    return [];
  }
  const own = ownEffect(call);
  if (folder === undefined) {
    return [own];
  }
  if (action.verb === "write") {
    return [{ verb: "write", path: folder }];
  }
  if (action.verb === "read") {
    const onFolder: Effect = { verb: "read", traits: readUse(call).traits, path: folder };
    return own.traits === undefined ? [onFolder] : [own, onFolder];
  }
  return [own, { verb: action.verb === "destroy" ? "write" : "read", path: folder }];
}

function pathTest(fields: readonly Field[], call: Call): CallEffects["isPath"] {
  let byKey: Map<string, Map<string, Parameter>> | undefined;
  return (key, value) => {
    byKey ??= parametersByKey(fields);
    const parameters = [...(byKey.get(key)?.values() ?? [])];
    return parameters.some((parameter) => isPathAt(parameter, value, call));
  };
}

/** Keeps one parameter for each way in which a key is read. */
function parametersByKey(fields: readonly Field[]): Map<string, Map<string, Parameter>> {
  const byKey = new Map<string, Map<string, Parameter>>();
  for (const { parameter } of fields) {
    const { key, kind, use, isInBody } = parameter;
    const readings = byKey.get(key) ?? new Map<string, Parameter>();
    byKey.set(key, readings.set(`${kind} ${use?.role} ${isInBody}`, parameter));
  }
  return byKey;
}

function isPathAt(parameter: Parameter, value: string, call: Call): boolean {
  return usesOf(parameter, value, call).some(({ role }) => {
    if (role === "url") {
      return sendTo(value).path !== undefined;
    }
    // One word of an argument vector can be held to a folder, and a whole line can't.
    const isWord = role === "command" && (parameter.kind === "words" || !/\s/.test(value));
    return isWord ? isAnchored(value) : PATH_ROLES.includes(role);
  });
}
