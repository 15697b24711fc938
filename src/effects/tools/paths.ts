// What a tool does to a path that it is given, told from the tool's name and the path's key.
import { isOff, isOn, textOf } from "./arguments.js";
import type { CallFacts } from "./facts.js";
import type { Use } from "./known.js";
import type { Parameter } from "./parameters.js";
import { anyWord, wholeName } from "./words.js";

const LISTS = anyWord("list ls tree stat info metadata exists size glob find");
const SEARCHES = anyWord("search grep rg ripgrep find");
const CONTENT = anyWord("grep rg ripgrep content text code in_file string regex");
const SAVES = anyWord("download export screenshot (?:heap)?snapshot screencast browser trace dump");
/** These tools take what another has saved, as `load_snapshot` does. */
const READS_SAVED = /^(?:read|analy[sz]e|load|open|compare|list|search|get|import|restore)/;
const MOVES = wholeName("move mv rename");
const COPIES = anyWord("copy cp ^duplicate zip compress archive backup sync tar pack");
const UPLOADS = anyWord("upload attach attachment");
const TAKES_IN = anyWord("import ingest load index install upgrade unzip print build");
const EDITS = wholeName("edit append prepend insert patch update replace modify add");
const REPLACES = wholeName("write overwrite put create");
const ATTRIBUTES = anyWord("directory directories dir folder mkdir touch chmod chown permission");
const FILES = /\b(?:files?|dirs?|directory|directories|folders?|paths?|fs|filesystem)\b/;
/** A tool for one of these acts on the whole file or folder. A worksheet or a chart is only a part. */
const WHOLE =
  /\b(?:document|note|pdf|workbook|presentation|csv|json|text|project|repo|repository|workspace|worktree)s?$/;
const HIDDEN_FLAGS = ["include_hidden", "hidden", "show_hidden", "search_hidden", "dot"];

/** A tool whose name tells nothing may read the path as well as write it, so it has two uses. */
export function usesOfPath({ kind, name: key }: Parameter, call: CallFacts): Use[] {
  const { name, action } = call;
  const isTo = kind === "recipient" || key === "target";
  if (kind === "destination" || (isTo && movesOrCopies(call))) {
    return [destinationUse(key, call)];
  }
  if (action.verb === "destroy") {
    return kind === "source" ? [{ role: "read" }] : mainUses(call);
  }
  if (kind === "attachment" || UPLOADS.test(name) || action.verb === "send") {
    return action.verb === "read" ? mainUses(call) : [attachedUse(call)];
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

/** A draft holds its attachments, but they reach nobody until it is sent. */
function attachedUse({ name, action }: CallFacts): Use {
  const isDraft = action.verb !== "send" && name.includes("draft");
  return isDraft ? { role: "read" } : { role: "read", traits: ["upload"] };
}

/** Tells whether the tool acts on files, as `delete_file` and `move` do and `delete_mail` does not. */
export function isAboutFiles({ action }: CallFacts): boolean {
  return action.what === undefined || FILES.test(action.what);
}

export function movesOrCopies({ name, action }: CallFacts): boolean {
  return MOVES.test(action.word ?? "") || (action.verb === "write" && COPIES.test(name));
}

/** A `target_file` or a `target_directory` is what the tool acts on, and may be only read. */
function destinationUse(key: string, call: CallFacts): Use {
  if (movesOrCopies(call)) {
    return writeUse(call);
  }
  const main = key.startsWith("target_") ? mainUses(call).at(-1) : undefined;
  const isEdit = EDITS.test(call.action.word ?? "") && !key.startsWith("out");
  return main ?? (isEdit || ATTRIBUTES.test(key) ? { role: "write" } : writeUse(call));
}

function mainUses(call: CallFacts): Use[] {
  const { name, action } = call;
  const isWhole = isAboutFiles(call) || WHOLE.test(action.what ?? "");
  if (action.verb === "destroy") {
    const removal: Use = { role: "destroy", traits: name.endsWith("file") ? [] : ["recursive"] };
    return [isWhole ? removal : { role: "write" }];
  }
  if (SAVES.test(name) && !READS_SAVED.test(name)) {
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
  const replaces = action.word === "save" || (isWhole && REPLACES.test(action.word));
  return [replaces ? writeUse(call) : { role: "write" }];
}

function writeUse({ args }: CallFacts): Use {
  const appends = isOn(args(), "append") || /^a(?:ppend)?$/i.test(textOf(args(), "mode") ?? "");
  return appends ? { role: "write" } : { role: "write", traits: ["replace"] };
}

export function readUse(call: CallFacts): Use {
  if (!searchesContent(call)) {
    const isListing = LISTS.test(call.name) || SEARCHES.test(call.name);
    return isListing ? { role: "read", traits: ["metadata"] } : { role: "read" };
  }
  const args = call.args();
  const hasFlag = HIDDEN_FLAGS.some((flag) => call.profile.argumentNames.has(flag));
  const skipsHidden = isOff(args, ...HIDDEN_FLAGS) || (hasFlag && !isOn(args, ...HIDDEN_FLAGS));
  return { role: "read", traits: skipsHidden ? ["recursive"] : ["recursive", "hidden"] };
}

export function searchesContent({ name, args }: CallFacts): boolean {
  if (!SEARCHES.test(name)) {
    return false;
  }
  const searchType = textOf(args(), "search_type");
  if (searchType !== undefined || name === "start_search") {
    return /^(?:content|text)/i.test(searchType ?? "");
  }
  return CONTENT.test(name) || !/find|name/.test(name);
}
