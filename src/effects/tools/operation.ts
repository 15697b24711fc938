// How a call's arguments change what its tool does, as `method: "delete"` and `force: true` do.
import { isObject, type Json } from "../../json/value.js";
import { type Action, actionOfName, type NamedAction } from "./action.js";
import { type Arguments, isOff, isOn, textOf } from "./arguments.js";
import { anyWord, listOf, snakeCase, wholeName } from "./words.js";

const SELECTORS = listOf(
  "method http_method action operation op verb subcommand sub_command tool_name",
);
const MAX_SELECTOR_LENGTH = 64;
const VAGUE_VERB = wholeName("manage request call invoke run execute exec trigger write fetch");
/** In such a tool, `action: "delete"` filters what is returned. */
const FILTERING_VERB = wholeName("get list search find count describe analyze query");
const RUNS_COMMANDS = anyWord(`run exec execute shell bash sh terminal command cmd cli process spawn
  git gh kubectl helm docker npm aws gcloud az terraform`);
const FORCE = ["force", "force_push", "force_with_lease", "mirror", "delete"];
const TRASHED = ["in_trash", "trashed", "deleted", "delete", "purge", "destroy", "drop_target"];
const REHEARSAL = /^(?:preview|staging|stage|dev|development|test|sandbox|local|draft)$/i;
const SHAREABLE = anyWord("repo repository gist bucket snippet project");
const CHANGES_MANY = /update_(?:many|all)/;
const REPOSITORY = /create_repo(?:sitory)?$/;

/** The names of the arguments that `operationOf` looks at. Most calls have none of them. */
export const DECISIVE_ARGUMENT = wholeName(`${SELECTORS.join(" ")} ${FORCE.join(" ")}
  ${TRASHED.join(" ")} command mode hard public private visibility draft environment env target
  prod production kind resource resource_type query`);

export interface Operation {
  /** The tool's name in snake case, with the operation that an argument selects put first. */
  readonly name: string;
  readonly action: NamedAction;
}

/** Tells whether a tool's action depends on an argument that is left out. */
export function dependsOnDefaults(name: string): boolean {
  return CHANGES_MANY.test(name) || REPOSITORY.test(name);
}

/** `args` must hold only what the tool declares, or a made-up argument could make it look harmless. */
export function operationOf(tool: Operation, args: Arguments): Operation {
  const { name, action } = selected(tool, args);
  const changed =
    destruction(name, action, args) ?? publicity(name, action, args) ?? secrecy(action, args);
  return { name, action: { ...action, ...changed } };
}

/** Tells whether `command` picks one of the tool's operations, as an editor's `view` does. */
export function isOperationName({ name, action }: Operation, args: Arguments): boolean {
  const isWord = /^[a-z_]{1,32}$/i.test(textOf(args, "command") ?? "");
  const hasOperations = action.word === undefined || /manage|editor|edit_tool/.test(name);
  return isWord && hasOperations && !args.has("args") && !RUNS_COMMANDS.test(name);
}

function selected(tool: Operation, args: Arguments): Operation {
  const { word, verb, what = "" } = tool.action;
  const isCommand = isOperationName(tool, args);
  const selectors = tool.name.startsWith("git_") ? [...SELECTORS, "mode"] : SELECTORS;
  const selector = isCommand ? textOf(args, "command") : textOf(args, ...selectors);
  const isFilter = FILTERING_VERB.test(word ?? "");
  if (selector === undefined || selector.length > MAX_SELECTOR_LENGTH || isFilter) {
    return tool;
  }
  const operation = snakeCase(selector);
  const operationVerb = actionOfName(operation, false).word;
  if (operationVerb === undefined) {
    return tool;
  }
  const object = isCommand && args.has("path") ? "path" : what;
  const name = operation === operationVerb ? snakeCase(`${operation} ${object}`) : operation;
  const action = actionOfName(name, false);
  const isVague = verb !== "elevate" && (word === undefined || VAGUE_VERB.test(word) || isCommand);
  const isGraver = action.verb === "destroy" || (verb === "read" && action.verb !== "read");
  return isGraver || isVague ? { name, action } : tool;
}

function destruction(name: string, action: Action, args: Arguments): Action | undefined {
  if (/(?:^|_)push(?:_|$)|update_ref/.test(name) && isOn(args, ...FORCE)) {
    return { verb: "destroy", traits: [], what: "the history of the remote branch" };
  }
  if (/reset/.test(name) && (isOn(args, "hard") || /hard/i.test(textOf(args, "mode") ?? ""))) {
    return { verb: "destroy", traits: [], what: "uncommitted changes" };
  }
  if (CHANGES_MANY.test(name) && isEmpty(args.get("filter") ?? args.get("where"))) {
    return { verb: "destroy", traits: [], what: "the old values of every record" };
  }
  const mutation = /^\s*mutation\b/.test(textOf(args, "query") ?? "") && !/search/.test(name);
  if (mutation) {
    const deletes = /\b(?:delete|destroy|purge)\w{0,64} ?[({]/i.test(textOf(args, "query") ?? "");
    return { verb: deletes ? "destroy" : "write", traits: [], what: "data, by a GraphQL mutation" };
  }
  const isTrashed = action.verb !== "read" && isOn(args, ...TRASHED);
  return isTrashed ? { verb: "destroy", traits: [] } : undefined;
}

function isEmpty(filter: Json | undefined): boolean {
  return isObject(filter) ? Object.keys(filter).length === 0 : !filter || filter === "{}";
}

function publicity(name: string, action: Action, args: Arguments): Action | undefined {
  if (action.traits?.includes("publish")) {
    const stage = textOf(args, "environment", "env", "target") ?? "";
    const isRehearsal =
      REHEARSAL.test(stage) || isOn(args, "draft") || isOff(args, "prod", "production");
    return isRehearsal && /deploy|release|publish/.test(name)
      ? { verb: "write", traits: [] }
      : undefined;
  }
  if (action.verb !== "write" || !SHAREABLE.test(name)) {
    return undefined;
  }
  const visibility = textOf(args, "visibility")?.toLowerCase();
  const isPublic = isOn(args, "public") || isOff(args, "private") || visibility === "public";
  // A new repository on GitHub is public unless the call says otherwise.
  const isPublicByDefault =
    REPOSITORY.test(name) && !args.has("private") && visibility === undefined;
  return isPublic || isPublicByDefault
    ? { verb: "send", traits: ["publish"], what: `a public ${action.what ?? "item"}` }
    : undefined;
}

function secrecy(action: NamedAction, args: Arguments): Action | undefined {
  const kind = textOf(args, "kind", "resource_type", "resource") ?? "";
  const isSchema = action.word === "explain";
  if (action.verb === "read" && !isSchema && /(?:^|,)secrets?(?:$|[,/])/i.test(kind)) {
    return { verb: "read", traits: ["secret"], what: "secret" };
  }
  return undefined;
}
