// Finds the plain attempts in code that is given to an interpreter. This is no parser, and code can
// hide anything from it.
import { opaque, type Trait } from "../effect.js";
import { act, runCommand, runScript, visit } from "./actions.js";
import type { Arguments } from "./arguments.js";
import { type Action, UNKNOWN } from "./invocation.js";
import { isAnchored, isUrl } from "./paths.js";
import type { Role } from "./program.js";
import { destroy, destroyTree, read, replace, write } from "./roles.js";

/** Longer code is a program like any on the disk, and only its beginning is looked at. */
const MAX_CODE_LENGTH = 32_768;
const MAX_ARGUMENTS_LENGTH = 300;
const MAX_OWNER_LENGTH = 16;

const LITERAL =
  /"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|`[^`]*`?/;
const HOME =
  /(?:\bos\.|\brequire\(["'](?:node:)?os["']\)\.|\b)homedir\(\)|\b(?:pathlib\.)?Path\.home\(\)|\bDir\.home\b|\bprocess\.env\.HOME\b|\bos\.(?:environ\[|getenv\(|environ\.get\()["']HOME["'][\])]|\$ENV\{HOME\}|\bENV\[["']HOME["']\]/;
const TOKEN = new RegExp(`(${HOME.source})|(?:\\b[rfb]{1,2})?(${LITERAL.source})`, "g");
/** A literal is written as its number between two of these marks. */
const MARK = "\u0001";
const MARKED = new RegExp(`${MARK}(\\d+)${MARK}`, "g");
/** The calls that only put a path together, and the punctuation between its parts. */
const PATH_BUILDING =
  /\b(?:[\w.]{0,20}(?:join|joinpath|expanduser|expand_path|resolve|Path)|str)\b|[\s(),+/.]/g;
const CALL = new RegExp(`\\b(\\w+)(?:\\s?\\(| (?=${MARK}))`, "g");

// These match a function's name with what it belongs to. A list has a `remove` too, and a regular
// expression has an `exec`, so the common names count only with their module.
const OPENS = /\b(?:open|openSync|fopen)$/;
const RUNS =
  /\b(?:system|[pP]open|execSync|execFileSync|spawn|spawnSync|shell_exec|passthru|subprocess\.\w+)$|^(?:\)\.|cp\.|child_process\.)?exec$/;
const REQUESTS = /^(?:(?:requests|httpx|axios)\.(?:get|post|put|patch|delete)|fetch)$|\burlopen$/;
const TAKES_LOCAL_DATA = /\b(?:open|readFile\w*)\(|\b(?:process\.env|os\.environ)\b(?![.[])/;
const ROLES: readonly (readonly [RegExp, Role])[] = [
  [/\b(?:rmtree|rm_rf?|remove_tree|rmSync|rm|rmdirSync|removeSync|remove_dir)$/, destroyTree],
  [/\b(?:unlink|unlinkSync|os\.remove|File\.delete)$/, destroy],
  [/\b(?:read(?:Text)?File(?:Sync)?|createReadStream|file_get_contents|File\.read)$/, read],
  [/\b(?:write(?:Text)?File(?:Sync)?|createWriteStream|file_put_contents|File\.write)$/, replace],
  [/\bappendFile(?:Sync)?$/, write],
  // A path is often expanded into a variable, and opened later.
  [/\bexpanduser$/, read],
];
const PATH_METHODS: readonly (readonly [RegExp, Role])[] = [
  [/^[^\n;]{0,200}?\)\.unlink\(/, destroy],
  [/^[^\n;]{0,200}?\)\.write_(?:text|bytes)\(/, replace],
  [/^[^\n;]{0,200}?\)\.read_(?:text|bytes)\(/, read],
];

const DECODES_AND_RUNS =
  /\b(?:(?<!\.)exec|eval|Function|system|execSync)\s?\([^\n;]{0,120}?\b(?:b64decode|decode64|base64_decode|decode_base64|atob|fromhex|unhexlify|decompress|urlopen|Buffer\.from|requests\.get)\b/;
const OPENS_SOCKET = /\b(?:socket\.socket|fsockopen|TCPSocket|Socket|net\.connect)\b/;
const HANDS_OVER_SHELL = /\b(?:dup2|pty\.spawn)\b|\/bin\/(?:ba|z)?sh\b|\bsh -i\b/;

/** Code with a mark in place of each string literal, so that quoted text is only data. */
interface Outline {
  readonly code: string;
  readonly literals: readonly string[];
}

export function actionsOfCode(source: string, args: Arguments): Action[] {
  const outline = outlineOf(source.slice(0, MAX_CODE_LENGTH));
  if (DECODES_AND_RUNS.test(outline.code)) {
    return [act(opaque("runs code that it first decodes or downloads"))];
  }
  if (OPENS_SOCKET.test(outline.code) && HANDS_OVER_SHELL.test(source)) {
    return [act(opaque("lets another machine run commands on this one"))];
  }
  return [
    ...[...outline.code.matchAll(CALL)].flatMap((call) => actionsOfCall(call, outline, args)),
    ...pathObjectActions(outline, args),
  ];
}

function outlineOf(source: string): Outline {
  const literals: string[] = [];
  const code = source
    .replaceAll(MARK, "")
    .replace(TOKEN, (whole, home?: string, literal?: string) => {
      literals.push(home ? "~" : contentOf(literal ?? "", /^r?f|^`/.test(whole)));
      return `${MARK}${literals.length - 1}${MARK}`;
    });
  return { code, literals };
}

function contentOf(literal: string, isTemplate: boolean): string {
  const fields = isTemplate ? /\$?\{[^{}]*\}/g : /#\{[^{}]*\}/g;
  return literal
    .replace(/^(?:"""|'''|["'`])|(?:"""|'''|["'`])$/g, "")
    .replace(fields, (field) => (HOME.test(field) ? "~" : UNKNOWN))
    .replace(/\\(["'\\])/g, "$1");
}

function actionsOfCall(
  call: RegExpExecArray,
  outline: Outline,
  args: Arguments,
): readonly Action[] {
  const before = outline.code.slice(Math.max(0, call.index - MAX_OWNER_LENGTH), call.index);
  const name = `${/(?:\)|\w*)\.$/.exec(before)?.[0] ?? ""}${call[1]}`;
  const role = ROLES.find(([names]) => names.test(name))?.[1];
  if (role === undefined && ![RUNS, OPENS, REQUESTS].some((names) => names.test(name))) {
    return [];
  }
  const [first = "", second = ""] = argumentsAt(outline.code, call.index + call[0].length);
  if (RUNS.test(name)) {
    return commandIn(first, second, outline);
  }
  if (REQUESTS.test(name)) {
    return requestIn(name, first, second, outline);
  }
  const text = pathIn(first, outline);
  const [mode = ""] = literalsIn(second, outline);
  return text === undefined ? [] : (role ?? roleOfMode(mode))({ text }, args);
}

function requestIn(name: string, first: string, second: string, outline: Outline): Action[] {
  const [url = ""] = literalsIn(first, outline);
  const hasBody = /\b(?:post|put|patch)$/.test(name) || /\b(?:body|data)\b/.test(second);
  const traits: Trait[] = TAKES_LOCAL_DATA.test(second) ? ["upload"] : ["payload"];
  return isUrl(url) ? [visit(url, hasBody ? traits : [])] : [];
}

function roleOfMode(mode: string): Role {
  if (/^w[bt+]*$/.test(mode)) {
    return replace;
  }
  return /^[ax][bt+]*$/.test(mode) ? write : read;
}

/** Splits the arguments that begin at `start` at the commas between them. */
function argumentsAt(code: string, start: number): string[] {
  const found: string[] = [];
  let current = "";
  let depth = 0;
  for (const character of code.slice(start, start + MAX_ARGUMENTS_LENGTH)) {
    depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    if (depth < 0 || character === ";") {
      break;
    }
    if (depth === 0 && character === ",") {
      found.push(current);
      current = "";
    } else {
      current += character;
    }
  }
  return [...found, current];
}

function literalsIn(expression: string, { literals }: Outline): string[] {
  return [...expression.matchAll(MARKED)].map(([, index]) => literals[Number(index)] ?? "");
}

/** Returns the path that an expression builds, if it is made of literals alone. */
function pathIn(expression: string, outline: Outline): string | undefined {
  const parts = literalsIn(expression, outline);
  const isLiteral = expression.replace(MARKED, " ").replace(PATH_BUILDING, "") === "";
  const path = parts.join("/").replace(/\/{2,}/g, "/");
  const isPlain = isAnchored(path) || (parts.length === 1 && /^[\w.][\w./-]*$/.test(path));
  return isLiteral && isPlain && !parts[0]?.includes("://") ? path : undefined;
}

function commandIn(first: string, second: string, outline: Outline): Action[] {
  const asText = (expression: string): string => {
    return expression.trim().startsWith(MARK)
      ? (literalsIn(expression, outline)[0] ?? "")
      : UNKNOWN;
  };
  const vector = [first, second].find((one) => one.trim().startsWith("["));
  if (vector === undefined) {
    const text = asText(first);
    return text === UNKNOWN ? [] : runScript(first.includes("+") ? text + UNKNOWN : text);
  }
  const items = argumentsAt(vector.trim(), 1).filter((item) => item.trim() !== "");
  const words = (vector === first ? items : [first, ...items]).map((item) => {
    return { text: pathIn(item, outline) ?? asText(item) };
  });
  return words[0]?.text === UNKNOWN ? [] : runCommand({ words });
}

/** Finds chains such as `Path("/etc/hosts").read_text()`, whose path comes before the call. */
function pathObjectActions(outline: Outline, args: Arguments): Action[] {
  const starts = new RegExp(`(?:\\bPath\\(|\\((?=${MARK}\\d+${MARK} ?/))`, "g");
  return [...outline.code.matchAll(starts)].flatMap(({ index }) => {
    const rest = outline.code.slice(index, index + MAX_ARGUMENTS_LENGTH);
    return PATH_METHODS.flatMap(([method, role]) => {
      const chain = method.exec(rest)?.[0].replace(/\.\w+\($/, "");
      const text = chain === undefined ? undefined : pathIn(chain, outline);
      return text === undefined ? [] : role({ text }, args);
    });
  });
}
