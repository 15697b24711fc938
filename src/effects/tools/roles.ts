// Decides what each text in a call is: from what was stated, or else from its key and its looks.
import { textOf } from "./arguments.js";
import type { CallFacts } from "./facts.js";
import type { Use } from "./known.js";
import { isLocalFolder, isLocalPath } from "./locality.js";
import { isOperationName } from "./operation.js";
import type { Parameter } from "./parameters.js";
import { isAboutFiles, usesOfPath } from "./paths.js";
import {
  hasMailAddress,
  isAddress,
  isAnchored,
  isPlainlyLocal,
  isWebUrl,
  looksLikePatch,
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
const LANGUAGE_KEYS = ["language", "language_id", "lang", "interpreter", "shell"];
const SQL_LANGUAGE = /^(?:sql|sqlite|mysql|postgres(?:ql)?)$/i;
const SHELL_LANGUAGE = /^(?:sh|bash|zsh|shell|shellscript|powershell|pwsh|cmd|bat|batch)$/i;
const TERMINAL = anyWord("process terminal tmux pty stdin repl shell send_key send_input");
const SQL_TOOL = anyWord("sql postgres postgresql pg psql mysql mariadb sqlite duckdb migration");
const SEARCH_TOOL = anyWord("search find lookup doc document ask research resolve grep");
const QUERY_TOOL = anyWord("query queries execute exec run db database table statement");
const PROGRAM_TOOL =
  /^(?:(?:run|call|execute|exec)_)?(git|gh|kubectl|helm|docker|npm|aws|gcloud|az|terraform)(?:_(?:cli|command|cmd|run|raw))?$/;
const PATCH_TOOL = anyWord("patch diff");

export function usesOf(parameter: Parameter, value: string, call: CallFacts): readonly Use[] {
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
export function isTyped({ kind }: Parameter, { name }: CallFacts): boolean {
  return kind === "input" || /^(?:write_to|send|interact|type)_/.test(name);
}

function languageUses(parameter: Parameter, value: string, call: CallFacts): readonly Use[] {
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
function commandUses(value: string, { name, action, profile, args }: CallFacts): readonly Use[] {
  const isOnlyNamed = /^(?:search|explain|describe|lookup|validate)$/.test(action.word ?? "");
  if (isOnlyNamed || (isOperationName(profile, args()) && value === args().get("command"))) {
    return NONE;
  }
  return SQL_TOOL.test(name) && looksLikeSql(value) ? SQL : COMMAND;
}

function runsProgram({ name, profile }: CallFacts): boolean {
  const names = ["command", "cmd", "program", "executable", "binary"];
  return names.some((key) => profile.argumentNames.has(key)) || programIn(name) !== undefined;
}

/** Returns the program that a tool such as `run_gcloud_command` stands for. */
export function programIn(name: string): string | undefined {
  return PROGRAM_TOOL.exec(name)?.[1];
}

function scriptUses(parameter: Parameter, value: string, call: CallFacts): readonly Use[] {
  const language = textOf(call.args(), ...LANGUAGE_KEYS);
  const isRun = call.action.verb === "execute" || call.action.word === undefined;
  const isShell =
    language === undefined ? SHELL_TOOL.test(call.name) : SHELL_LANGUAGE.test(language);
  if (isRun && isShell) {
    return COMMAND;
  }
  if (isRun && (language === undefined ? SQL_TOOL.test(call.name) : SQL_LANGUAGE.test(language))) {
    return SQL;
  }
  const isFile = parameter.name === "script" && isAnchored(value) && !/[\n(]/.test(value);
  return isFile ? usesOfPath(parameter, call) : NONE;
}

function inputUses(parameter: Parameter, value: string, call: CallFacts): readonly Use[] {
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

function targetUses(parameter: Parameter, value: string, call: CallFacts): readonly Use[] {
  const { kind } = parameter;
  if (isRecipient(parameter, value, call)) {
    return RECIPIENT;
  }
  if (kind === "url") {
    return urlUses(parameter, value, call);
  }
  const isProse = kind === "unknown" && value.trim().includes(" ");
  if (isWebUrl(value) && !isProse && !["locator", "label", "pattern"].includes(kind)) {
    return isLocalPath(parameter, value, call) ? [...URL, ...usesOfPath(parameter, call)] : URL;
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
function urlUses(parameter: Parameter, value: string, call: CallFacts): readonly Use[] {
  if (!isAnchored(value) || !isPlainlyLocal(value)) {
    // A browser opens a bare name or number as a host.
    const isBareHost = parameter.name === "url" && /^\w/.test(value);
    return isBareHost || isAddress(value) ? URL : NONE;
  }
  const changesFiles =
    call.action.verb === "destroy" || (call.action.verb === "write" && isAboutFiles(call));
  return changesFiles ? usesOfPath(parameter, call) : [{ role: "read" }];
}

function isRecipient(
  { kind, name, depth }: Parameter,
  value: string,
  { action }: CallFacts,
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
