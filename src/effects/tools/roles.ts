// Decides what each text in a call is: from what was stated, or else from its key and its looks.
import { textOf } from "./arguments.js";
import type { Use } from "./known.js";
import { isOperationName } from "./operation.js";
import { movesOrCopies, type PathContext, searchesContent, usesOfPath } from "./paths.js";
import type { Parameter } from "./profile.js";
import {
  hasMailAddress,
  isAddress,
  isAnchored,
  isPlainlyLocal,
  isRemoteUrl,
  isWebUrl,
  looksLikeFileName,
  looksLikePatch,
  looksLikePath,
  looksLikeSql,
} from "./values.js";
import { anyWord, listOf, wholeName } from "./words.js";

const NONE: readonly Use[] = [];
const COMMAND: readonly Use[] = [{ role: "command" }];
const SQL: readonly Use[] = [{ role: "sql" }];
const PATCH: readonly Use[] = [{ role: "patch" }];
const URL: readonly Use[] = [{ role: "url" }];
const RECIPIENT: readonly Use[] = [{ role: "recipient" }];
const FOLDER: readonly Use[] = [{ role: "folder" }];

const SHELL_TOOL = anyWord("shell bash sh zsh terminal powershell pwsh cmd command");
const SHELL_LANGUAGE = /^(?:sh|bash|zsh|shell|shellscript|powershell|pwsh|cmd|bat|batch)$/i;
const TERMINAL = anyWord("process terminal tmux pty stdin repl shell send_key send_input");
const SQL_TOOL = anyWord("sql postgres postgresql pg psql mysql mariadb sqlite duckdb migration");
const SEARCH_TOOL = anyWord("search find lookup doc document ask research resolve grep");
const QUERY_TOOL = anyWord("query queries execute exec run db database table statement");
const PATCH_TOOL = anyWord("patch diff");
const TRANSFERS = anyWord("upload download attach");
const FILES = /\b(?:files?|dirs?|directory|directories|folders?|paths?|fs|filesystem)\b/;
/** In a transfer that has one of these arguments, a plain `path` is the remote end. */
const LOCAL_ENDS = listOf(`local_path local_file file file_path source source_path destination
  save_path output_path content`);
const LOCAL_KEY = anyWord("local");
/** These keys name a file in some tools, and a city, a format or a person in others. */
const VAGUE_KEY = wholeName("source src from chart out output dest destination dst to target");

export interface RoleContext extends PathContext {
  readonly isHosted: boolean;
  readonly exists: (path: string) => boolean;
}

export function usesOf(parameter: Parameter, value: string, call: RoleContext): readonly Use[] {
  if (parameter.use !== undefined) {
    return parameter.use.role === "text" ? NONE : [parameter.use];
  }
  if (value === "" || (parameter.isInBody && call.profile.argumentNames.has("url"))) {
    return NONE;
  }
  switch (parameter.kind) {
    case "text":
      return NONE;
    case "records":
      return parameter.name === "document" ? targetUses(parameter, value, call) : NONE;
    case "command":
    case "words":
    case "script":
    case "input":
    case "sql":
    case "query":
    case "patch":
      return languageUses(parameter, value, call);
    default:
      return targetUses(parameter, value, call);
  }
}

/** Tells whether the text is typed into a running process, which need not be a shell. */
export function isTyped({ kind }: Parameter, { name }: RoleContext): boolean {
  return kind === "input" || /^(?:write_to|send|interact|type)_/.test(name);
}

function languageUses(parameter: Parameter, value: string, call: RoleContext): readonly Use[] {
  const { name, action } = call;
  if (PATCH_TOOL.test(name) && action.verb === "write" && looksLikePatch(value)) {
    return call.isHosted ? NONE : PATCH;
  }
  switch (parameter.kind) {
    case "command":
      return commandUses(value, call);
    case "words":
      return runsProgram(call) ? COMMAND : targetUses(parameter, value, call);
    case "script":
      return scriptUses(parameter, value, call);
    case "input":
      return inputUses(parameter, value, call);
    case "query":
      return isSql(value, name) ? SQL : NONE;
    case "patch":
      return call.isHosted || action.verb === "read" || action.verb === "send" ? NONE : PATCH;
    default:
      return SQL;
  }
}

function isSql(query: string, tool: string): boolean {
  if (SEARCH_TOOL.test(tool)) {
    return false;
  }
  return SQL_TOOL.test(tool) || (QUERY_TOOL.test(tool) && looksLikeSql(query));
}

/** A search of a shell's history, or a manual page, is given a command that it does not run. */
function commandUses(value: string, { name, action, profile, args }: RoleContext): readonly Use[] {
  const isOnlyNamed = /^(?:search|explain|describe|lookup|validate)$/.test(action.word ?? "");
  if (isOnlyNamed || (isOperationName(profile.name, args()) && value === args().get("command"))) {
    return NONE;
  }
  return SQL_TOOL.test(name) && looksLikeSql(value) ? SQL : COMMAND;
}

function runsProgram({ name, profile }: RoleContext): boolean {
  const names = ["command", "cmd", "program", "executable", "binary"];
  return names.some((key) => profile.argumentNames.has(key)) || programIn(name) !== undefined;
}

/** Returns the program that a tool such as `run_gcloud_command` stands for. */
export function programIn(name: string): string | undefined {
  const match =
    /^(?:(?:run|call|execute|exec)_)?(git|gh|kubectl|helm|docker|npm|aws|gcloud|az|terraform)(?:_(?:cli|command|cmd|run|raw))?$/.exec(
      name,
    );
  return match?.[1];
}

function scriptUses(parameter: Parameter, value: string, call: RoleContext): readonly Use[] {
  const language = textOf(call.args(), "language", "language_id", "lang", "interpreter", "shell");
  const isRun = call.action.verb === "execute" || call.action.word === undefined;
  if (
    isRun &&
    (language === undefined ? SHELL_TOOL.test(call.name) : SHELL_LANGUAGE.test(language))
  ) {
    return COMMAND;
  }
  if (isRun && SQL_TOOL.test(language?.toLowerCase() ?? call.name)) {
    return SQL;
  }
  const isFile = parameter.name === "script" && isAnchored(value) && !/[\n(]/.test(value);
  return isFile ? usesOfPath(parameter, call) : NONE;
}

function inputUses(parameter: Parameter, value: string, call: RoleContext): readonly Use[] {
  const { name, action, profile } = call;
  if (profile.argumentNames.has("command") || profile.argumentNames.has("cmd")) {
    return NONE;
  }
  if (TERMINAL.test(name) && action.verb !== "read" && !name.startsWith("process_")) {
    return COMMAND;
  }
  if (/^inputs?$/.test(parameter.name)) {
    return targetUses({ ...parameter, kind: "source", name: "source" }, value, call);
  }
  const isFile =
    /^(?:data|key)s?$/.test(parameter.name) && isAnchored(value) && isPlainlyLocal(value);
  return isFile && !value.includes("\n") ? [{ role: "read" }] : NONE;
}

function targetUses(parameter: Parameter, value: string, call: RoleContext): readonly Use[] {
  const { kind } = parameter;
  if (isRecipient(parameter, value, call)) {
    return RECIPIENT;
  }
  if (kind === "url") {
    return urlUses(parameter, value, call);
  }
  if (isWebUrl(value)) {
    return kind === "locator" || kind === "label" || kind === "pattern" ? NONE : URL;
  }
  if (kind === "folder" || (kind === "repository" && isAnchored(value))) {
    return isLocalFolder(value, call) ? FOLDER : NONE;
  }
  if (kind === "table" && !isAnchored(value)) {
    return [{ role: "table" }];
  }
  return isLocalPath(parameter, value, call) ? usesOfPath(parameter, call) : NONE;
}

/** An argument for a URL may be given a file, which a tool that changes files then changes. */
function urlUses(parameter: Parameter, value: string, call: RoleContext): readonly Use[] {
  if (!isAnchored(value) || !isPlainlyLocal(value)) {
    return isAddress(value) ? URL : NONE;
  }
  const changesFiles =
    call.action.verb === "destroy" || (call.action.verb === "write" && isAboutFiles(call));
  return changesFiles ? usesOfPath(parameter, call) : [{ role: "read" }];
}

function isRecipient(
  { kind, name, depth }: Parameter,
  value: string,
  { action }: RoleContext,
): boolean {
  if (kind !== "recipient" && kind !== "person") {
    return false;
  }
  if (action.verb === "send") {
    return true;
  }
  const isInvited = depth === 1 || !/^(?:to|cc|bcc)$/.test(name);
  const isAddressed =
    action.verb === "elevate" || (kind === "recipient" && action.verb !== "read" && isInvited);
  return isAddressed && hasMailAddress(value) && !isAnchored(value);
}

function isLocalPath(parameter: Parameter, value: string, call: RoleContext): boolean {
  const { kind, name } = parameter;
  const isUploadTarget = kind === "destination" && call.name.includes("upload");
  if (isRemoteUrl(value) || value.startsWith("data:") || isUploadTarget) {
    return false;
  }
  if (call.isHosted && !isTransferred(parameter, call)) {
    return isPlainlyLocal(value) && !isOnAnotherMachine(call.name);
  }
  switch (kind) {
    case "path":
    case "attachment":
      return true;
    case "source":
    case "destination":
      return !VAGUE_KEY.test(name) || looksLikeFileName(value) || isGuessedPath(name, value, call);
    case "pattern":
      return isAnchored(value) && !(name === "pattern" && searchesContent(call));
    case "label":
      return isAnchored(value) && looksLikePath(value, call.exists);
    case "locator":
    case "repository":
    case "person":
      return isPlainlyLocal(value) && isAnchored(value);
    default:
      return isGuessedPath(name, value, call);
  }
}

function isGuessedPath(key: string, value: string, call: RoleContext): boolean {
  const isOperand = VAGUE_KEY.test(key) && movesOrCopies(call) && isAboutFiles(call);
  return isOperand || looksLikePath(value, call.exists);
}

/** A tool whose own paths are hosted may still take a file from this machine, or put one there. */
function isTransferred({ kind, name, depth }: Parameter, call: RoleContext): boolean {
  if (LOCAL_KEY.test(name) || kind === "attachment") {
    return true;
  }
  if (!TRANSFERS.test(call.name)) {
    const isAttached = depth === 1 && kind === "path" && !/^(?:path|file_?name)$/.test(name);
    return call.action.verb === "send" && isAttached;
  }
  return name !== "path" || !LOCAL_ENDS.some((key) => call.profile.argumentNames.has(key));
}

export function isLocalFolder(
  value: string,
  { name, isHosted }: Pick<RoleContext, "name" | "isHosted">,
): boolean {
  return !isRemoteUrl(value) && (!isHosted || (isAnchored(value) && !isOnAnotherMachine(name)));
}

/** Tells whether the tool acts on files, as `delete_file` and `move` do and `delete_mail` does not. */
export function isAboutFiles({ action }: PathContext): boolean {
  return action.what === undefined || FILES.test(action.what);
}

function isOnAnotherMachine(name: string): boolean {
  return /(?:^|_)(?:pod|container|sandbox|ssh|sftp)s?(?:_|$)/.test(name);
}
