// Decides what each text in a call is: from what was stated, or else from its key and its looks.
import { textOf } from "./arguments.js";
import type { Use } from "./known.js";
import { isEditorCommand } from "./operation.js";
import { type PathContext, searchesContent, usesOfPath } from "./paths.js";
import type { Parameter } from "./profile.js";
import {
  hasMailAddress,
  isAddress,
  isAnchored,
  isPlainlyLocal,
  isRemoteUrl,
  isWebUrl,
  looksLikePath,
  looksLikeSql,
} from "./values.js";
import { anyWord } from "./words.js";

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
const SEARCH_TOOL = anyWord("search find lookup doc ask research resolve grep");
const PATCH_TOOL = anyWord("patch diff");
const TRANSFERS = anyWord("upload download attach");
const LOCAL_KEY = anyWord("local");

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
  const { name } = call;
  switch (parameter.kind) {
    case "command":
      return isEditorCommand(call.args()) ? NONE : commandUses(value, call);
    case "words":
      return runsProgram(call) ? COMMAND : targetUses(parameter, value, call);
    case "script":
      return scriptUses(parameter, value, call);
    case "input":
      return inputUses(parameter, value, call);
    case "query":
      return !SEARCH_TOOL.test(name) && (SQL_TOOL.test(name) || looksLikeSql(value)) ? SQL : NONE;
    case "patch":
      return call.isHosted || call.action.verb === "read" ? NONE : PATCH;
    default:
      return SQL;
  }
}

/** A search of a shell's history, or a manual page, is given a command that it does not run. */
function commandUses(value: string, { name, action }: RoleContext): readonly Use[] {
  if (/^(?:search|explain|describe|lookup|validate)$/.test(action.word ?? "")) {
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
  if (PATCH_TOOL.test(name) && /^\s*(?:\*\*\* |--- |diff )/.test(value)) {
    return PATCH;
  }
  const hasCommand = profile.argumentNames.has("command") || profile.argumentNames.has("cmd");
  if (TERMINAL.test(name) && action.verb !== "read" && !hasCommand && !/^process_/.test(name)) {
    return COMMAND;
  }
  const mayBeFile = /^(?:input|data|key)s?$/.test(parameter.name) && !value.includes("\n");
  return mayBeFile && !hasCommand && isPlainlyLocal(value) && isAnchored(value)
    ? usesOfPath({ ...parameter, kind: "source" }, call)
    : NONE;
}

function targetUses(parameter: Parameter, value: string, call: RoleContext): readonly Use[] {
  const { kind } = parameter;
  if (isRecipient(parameter, value, call)) {
    return RECIPIENT;
  }
  if (kind === "url" && !isAnchored(value)) {
    return isAddress(value) ? URL : NONE;
  }
  if (isWebUrl(value) || /^\/\/[\w-]+\.\w/.test(kind === "url" ? value : "")) {
    return kind === "locator" || kind === "pattern" ? NONE : URL;
  }
  if (kind === "folder" || (kind === "repository" && isAnchored(value))) {
    return call.isHosted && !isPlainlyLocal(value) ? NONE : FOLDER;
  }
  if (kind === "table" && !isAnchored(value)) {
    return [{ role: "table" }];
  }
  return isLocalPath(parameter, value, call) ? usesOfPath(parameter, call) : NONE;
}

function isRecipient({ kind }: Parameter, value: string, { action }: RoleContext): boolean {
  if (kind !== "recipient" && kind !== "person") {
    return false;
  }
  if (action.verb === "send") {
    return true;
  }
  const isAddressed = action.verb === "elevate" || (kind === "recipient" && action.verb !== "read");
  return isAddressed && hasMailAddress(value) && !isAnchored(value);
}

function isLocalPath(parameter: Parameter, value: string, call: RoleContext): boolean {
  const { kind, name } = parameter;
  if (isRemoteUrl(value) || value.startsWith("data:")) {
    return false;
  }
  const isTransferred =
    LOCAL_KEY.test(name) || kind === "attachment" || (TRANSFERS.test(call.name) && name !== "path");
  if (call.isHosted && !isTransferred) {
    return isPlainlyLocal(value) && !isOnAnotherMachine(call);
  }
  switch (kind) {
    case "path":
    case "attachment":
      return true;
    case "source":
    case "destination":
      return name.includes("_") || handlesFiles(call) || looksLikePath(value, call.exists);
    case "pattern":
      return isAnchored(value) && !(name === "pattern" && searchesContent(call));
    case "locator":
    case "url":
    case "repository":
    case "person":
      return isPlainlyLocal(value) && isAnchored(value);
    default:
      return looksLikePath(value, call.exists);
  }
}

function handlesFiles({ name }: RoleContext): boolean {
  return /file|director|folder|^(?:move|copy|rename|mv|cp)$/.test(name);
}

function isOnAnotherMachine({ name }: RoleContext): boolean {
  return /(?:^|_)(?:pod|container|sandbox|ssh|sftp)s?(?:_|$)/.test(name);
}
