// What holds for a call as a whole: its operation, its folder and the repositories that it names.
import type { Json, JsonObject } from "../../json/value.js";
import type { Analysers, ProgramHint } from "../languages.js";
import { type Arguments, textOf } from "./arguments.js";
import type { CommandCall } from "./commands.js";
import type { Field } from "./fields.js";
import type { ToolHint } from "./hint.js";
import { isLocalFolder } from "./locality.js";
import { dependsOnDefaults, type Operation, operationOf } from "./operation.js";
import { parameterAt } from "./parameters.js";
import type { Profile } from "./profile.js";
import { isAnchored } from "./values.js";

const OWNERS = ["owner", "repo_owner", "org", "organization", "workspace"];
const REPOSITORIES = ["repo", "repository", "repo_name", "repository_name", "repo_full_name"];
const OWNED = /repo|project|issue|discussion|team|pull_request|advisor/;
/** Beside one of these arguments, a `directory` is the folder to start from. */
const NEED_A_FOLDER = ["command", "cmd", "commands", "filename", "file_name"];

export interface ToolContext {
  readonly analysers: Analysers;
  readonly hint?: ToolHint;
  readonly programs: readonly ProgramHint[];
  /** Tells whether a relative name exists in the server's folders. */
  readonly exists: (path: string) => boolean;
}

export interface Call extends CommandCall {
  readonly repositories: readonly string[];
  /** The field that `folder` was taken from. */
  readonly folderField?: Field;
}

export function callOf(
  profile: Profile,
  given: JsonObject,
  fields: readonly Field[],
  context: ToolContext,
): Call {
  let declared: Arguments | undefined;
  const args = (): Arguments => {
    declared ??= declaredArguments(profile, given);
    return declared;
  };
  const { name, action } = operationIn(profile, given, args);
  const repositories = profile.mayNameRepository ? repositoriesIn(name, args()) : [];
  const isHosted = profile.isHosted || repositories.length > 0;
  const folderField = fields.find((field) => isFolder(field, profile, isHosted));
  return {
    profile,
    name,
    action,
    args,
    repositories,
    isHosted,
    folderField,
    folder: folderField?.value,
    exists: context.exists,
    analyseCommand: context.analysers.command,
    shared: { programs: context.programs, analyseSql: context.analysers.sql },
  };
}

/** A server ignores what its schema does not name, and fills in the defaults of its flags. */
function declaredArguments(profile: Profile, given: JsonObject): Arguments {
  const args = new Map<string, Json>(profile.defaults);
  for (const [key, value] of Object.entries(given)) {
    const { name, isDeclared } = parameterAt(profile, profile.root, key);
    if (isDeclared && value !== undefined && value !== null) {
      args.set(name, value);
    }
  }
  return args;
}

function operationIn(profile: Profile, given: JsonObject, args: () => Arguments): Operation {
  const { name, hint, known } = profile;
  if (hint?.effect !== undefined) {
    const isPhrase = hint.effect === "elevate" || hint.effect === "opaque";
    // A name without a verb does not say what is acted on.
    const thing = profile.action.word === undefined ? undefined : profile.action.what;
    const what = isPhrase ? `calls ${profile.tool.name}` : thing;
    // The name's verb tells how paths are used, but only if the policy agrees with it.
    const word = hint.effect === profile.action.verb ? (profile.action.word ?? "") : "";
    return { name, action: { verb: hint.effect, traits: hint.traits, what, word } };
  }
  const stated = known?.actionFor?.(args());
  const isDecided =
    dependsOnDefaults(name) ||
    Object.keys(given).some((key) => parameterAt(profile, profile.root, key).isDecisive);
  const operation = isDecided && !known?.commandFor ? operationOf(profile, args()) : profile;
  const action = stated === undefined ? operation.action : { word: name, ...stated };
  return {
    name: operation.name,
    action: hint?.traits ? { ...action, traits: hint.traits } : action,
  };
}

function repositoriesIn(name: string, args: Arguments): string[] {
  const owner = textOf(args, ...OWNERS);
  const repository = textOf(args, ...REPOSITORIES);
  if (repository === undefined) {
    const created = /create_repo/.test(name) ? textOf(args, "name") : undefined;
    return owner !== undefined && OWNED.test(name) ? [`${owner}/${created ?? "*"}`] : [];
  }
  if (owner === undefined) {
    const isSlug = /^[\w.-]+\/[\w./-]+$/.test(repository) && !isAnchored(repository);
    return isSlug ? [repository] : [];
  }
  const forkOwner = args.has("owner") ? textOf(args, "organization") : undefined;
  const owners = forkOwner === undefined ? [owner] : [owner, forkOwner];
  return owners.map((account) => `${account}/${repository}`);
}

function isFolder({ parameter, value }: Field, profile: Profile, isHosted: boolean): boolean {
  const { kind, name, depth, isDeclared, use } = parameter;
  if (use !== undefined || value === "") {
    return use?.role === "folder" && value !== "";
  }
  if (depth > 1 || !isDeclared) {
    return false;
  }
  if (kind === "path") {
    const isDirectory = /^(?:dir|directory|folder)(?:_path)?$/.test(name);
    return isDirectory && !isHosted && NEED_A_FOLDER.some((key) => profile.argumentNames.has(key));
  }
  const isNamed = kind === "folder" || (kind === "repository" && isAnchored(value));
  return isNamed && isLocalFolder(value, { name: profile.name, isHosted });
}
