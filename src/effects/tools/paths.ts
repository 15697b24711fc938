// What a tool does to a path that it is given, told from the tool's name and the path's key.
import { type Arguments, isOff, isOn, textOf } from "./arguments.js";
import type { Use } from "./known.js";
import type { Operation } from "./operation.js";
import type { Parameter, Profile } from "./profile.js";
import { anyWord, wholeName } from "./words.js";

const LISTS = anyWord("list ls tree stat info metadata exists size glob find");
const SEARCHES = anyWord("search grep rg ripgrep find");
const CONTENT = anyWord("grep rg ripgrep content text code in_file string regex");
const SAVES = anyWord("download export screenshot (?:heap)?snapshot screencast browser trace dump");
const MOVES = wholeName("move mv rename");
const COPIES = anyWord("copy cp duplicate zip compress archive backup sync tar pack");
const UPLOADS = anyWord("upload attach attachment");
const TAKES_IN = anyWord("import ingest load index install upgrade unzip print build");
const EDITS = wholeName("edit append prepend insert patch update replace modify add");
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
  if (kind === "destination" || (isTo && movesOrCopies(call))) {
    return [destinationUse(key, call)];
  }
  if (action.verb === "destroy") {
    return kind === "source" ? [{ role: "read" }] : mainUses(call);
  }
  if (kind === "attachment" || UPLOADS.test(name) || action.verb === "send") {
    return action.verb === "read" ? mainUses(call) : [{ role: "read", traits: ["upload"] }];
  }
  if (MOVES.test(action.word ?? "")) {
    return [{ role: "write", traits: ["move", "recursive"] }];
  }
  if (movesOrCopies(call)) {
    return [{ role: "read", traits: ["recursive", "hidden"] }];
  }
  const isEdited = EDITS.test(action.word ?? "") && key.startsWith("config");
  return kind === "source" && !isEdited ? [{ role: "read" }] : mainUses(call);
}

export function movesOrCopies({ name, action }: PathContext): boolean {
  return MOVES.test(action.word ?? "") || (action.verb === "write" && COPIES.test(name));
}

/** A `target_file` or a `target_directory` is what the tool acts on, and may be only read. */
function destinationUse(key: string, call: PathContext): Use {
  if (movesOrCopies(call)) {
    return writeUse(call);
  }
  const main = key.startsWith("target_") ? mainUses(call).at(-1) : undefined;
  const isEdit = EDITS.test(call.action.word ?? "") && !key.startsWith("out");
  return main ?? (isEdit || ATTRIBUTES.test(key) ? { role: "write" } : writeUse(call));
}

function mainUses(call: PathContext): Use[] {
  const { name, action } = call;
  if (action.verb === "destroy") {
    return [{ role: "destroy", traits: /file$/.test(name) ? [] : ["recursive"] }];
  }
  if (SAVES.test(name) && !/^(?:read|analy[sz]e|load|open|compare|list|search|get)/.test(name)) {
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

export function readUse(call: PathContext): Use {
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
