// What a tool does to a path that it is given, told from the tool's name and the path's key.
import { type Arguments, isOff, isOn, textOf } from "./arguments.js";
import type { Use } from "./known.js";
import type { Operation } from "./operation.js";
import type { Parameter, Profile } from "./profile.js";
import { isAbsolute } from "./values.js";
import { anyWord, wholeName } from "./words.js";

const LISTS = anyWord("list ls tree stat info metadata exists size glob find");
const SEARCHES = anyWord("search grep rg ripgrep find");
const CONTENT = anyWord("grep rg ripgrep content text code in_file string regex");
const SAVES = anyWord("download export screenshot snapshot pdf_save browser trace record dump");
const MOVES = wholeName("move mv rename");
const COPIES = anyWord("copy cp duplicate zip compress archive backup sync tar pack");
const UPLOADS = anyWord("upload attach attachment");
const TAKES_IN = anyWord("import ingest load index install apply unzip print build");
const REPLACES = wholeName("write save overwrite put create");
const ATTRIBUTES = anyWord("directory directories dir folder mkdir touch chmod chown permission");
const HIDDEN_FLAGS = ["include_hidden", "hidden", "show_hidden", "search_hidden", "dot"];

export interface PathContext extends Operation {
  readonly profile: Profile;
  readonly args: () => Arguments;
}

/** A tool whose name tells nothing may read the path as well as write it, so it has two uses. */
export function usesOfPath({ kind, name: key }: Parameter, call: PathContext): Use[] {
  const { name, action } = call;
  const isTo = kind === "recipient" || key === "target";
  if (kind === "destination" || (isTo && (MOVES.test(action.word ?? "") || COPIES.test(name)))) {
    return [destinationUse(key, call)];
  }
  if (kind === "attachment" || UPLOADS.test(name) || action.verb === "send") {
    const isDownload = action.verb === "read" && SAVES.test(name);
    return [isDownload ? writeUse(call) : { role: "read", traits: ["upload"] }];
  }
  if (MOVES.test(action.word ?? "")) {
    return [{ role: "write", traits: ["move", "recursive"] }];
  }
  if (COPIES.test(name) && action.verb !== "destroy" && !LISTS.test(name)) {
    return [{ role: "read", traits: ["recursive", "hidden"] }];
  }
  if (kind === "source" && action.verb !== "destroy") {
    return [{ role: "read" }];
  }
  return mainUses(call);
}

/** A `target_file` or a `target_directory` is what the tool acts on, and may be only read. */
function destinationUse(key: string, call: PathContext): Use {
  const hasSource = MOVES.test(call.action.word ?? "") || COPIES.test(call.name);
  const [main] = key.startsWith("target_") && !hasSource ? mainUses(call).slice(-1) : [];
  if (main !== undefined) {
    return main;
  }
  const isEdit =
    call.action.verb === "write" && !hasSource && !REPLACES.test(call.action.word ?? "");
  return isEdit || ATTRIBUTES.test(key) ? { role: "write" } : writeUse(call);
}

function mainUses(call: PathContext): Use[] {
  const { name, action } = call;
  if (action.verb === "destroy") {
    return [{ role: "destroy", traits: /file$/.test(name) ? [] : ["recursive"] }];
  }
  if (SAVES.test(name) && !/^(?:read|analy[sz]e|load|open|compare)/.test(name)) {
    return [writeUse(call)];
  }
  if (action.verb === "read") {
    return [readUse(call)];
  }
  if (action.verb === "execute" || action.verb === "opaque" || TAKES_IN.test(name)) {
    return [{ role: "read" }];
  }
  if (action.word === undefined) {
    return [{ role: "read" }, { role: "write" }];
  }
  if (ATTRIBUTES.test(name)) {
    return [{ role: "write", traits: ["metadata"] }];
  }
  return [REPLACES.test(action.word) ? writeUse(call) : { role: "write" }];
}

function writeUse({ args }: PathContext): Use {
  const appends = isOn(args(), "append") || /^a(?:ppend)?$/i.test(textOf(args(), "mode") ?? "");
  return appends ? { role: "write" } : { role: "write", traits: ["replace"] };
}

function readUse(call: PathContext): Use {
  if (!searchesContent(call)) {
    const isListing = LISTS.test(call.name) || SEARCHES.test(call.name);
    return isListing ? { role: "read", traits: ["metadata"] } : { role: "read" };
  }
  const args = call.args();
  const hasFlag = HIDDEN_FLAGS.some((flag) => call.profile.argumentNames.has(flag));
  const skipsHidden = isOff(args, ...HIDDEN_FLAGS) || (hasFlag && !isOn(args, ...HIDDEN_FLAGS));
  return { role: "read", traits: skipsHidden ? ["recursive"] : ["recursive", "hidden"] };
}

export function searchesContent({ name, args }: PathContext): boolean {
  if (!SEARCHES.test(name)) {
    return false;
  }
  const searchType = textOf(args(), "search_type");
  if (searchType !== undefined || name === "start_search") {
    return /content|text/i.test(searchType ?? "");
  }
  return CONTENT.test(name) || !/find|name/.test(name);
}

/** Joins a relative path to the call's folder, and changes nothing else about it. */
export function within(folder: string | undefined, path: string): string {
  if (folder === undefined || isAbsolute(path)) {
    return path;
  }
  return path === "." ? folder : `${folder.replace(/[\\/]$/, "")}/${path}`;
}
