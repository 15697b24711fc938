// Turns an effect as a command wrote it into one that a policy can judge.
import { type Effect, hasTrait, opaque, withTrait } from "../effect.js";
import { UNKNOWN } from "../programs/invocation.js";
import { holdsSecrets, isCredential } from "./credentials.js";
import { baseName, resolvePath } from "./paths.js";

/** Where a command runs. */
export interface Place {
  readonly folder: string;
  readonly remote?: string;
}

const STREAM_DEVICE =
  /^\/dev\/(?:null|zero|full|u?random|std(?:in|out|err)|tty|console|clipboard|(?:fd|pts)\/.+)$/;
const DISK_DEVICE =
  /^\/dev\/(?:(?:[shv]|xv)d[a-z*?[]|nvme|mmcblk|r?disk|md\d|dm-\d|loop\d|mapper\/|k?mem$)/;
const SOCKET_DEVICE = /^\/dev\/(?:tcp|udp)\/([^/]+)/;

/** Tools make these folders anew, so it does not matter in which folder one of them is removed. */
const GENERATED =
  /^(?:node_modules|dist|build|out|target|coverage|__pycache__|\.(?:cache|next|venv|\w+_cache))$/;

const SYSTEM_FOLDER = /^\/(?:bin|boot|dev|etc|lib\d*|sbin|sys|usr)(?:\/|$)/;
const DATA_FOLDER =
  /^\/(?:backups?|data|mnt|var\/(?:backups|lib)|sdcard\/(?:DCIM|Documents|Pictures))(?:\/|$)/;
const SITE_FOLDER = /^\/(?:srv|var\/www)\//;
const TOP_FOLDER = /^(?:\/[^/]*|~[^/]*|\/(?:home|Users|opt|var)\/[^/]+)(?:\/\.?\*)?$/;
const DATA_NAME = /(?:^|\/)(?:data|backups?|uploads)(?:\/\*)?$|\.(?:db|sqlite3?|rdb)$/;
const DISPOSABLE = /(?:^|\/)(?:te?mp|\.?cache|apt\/lists)(?:\/|$)|\.(?:log|pid|lock|tmp)$/;

const UNKNOWN_RUN = new RegExp(`${UNKNOWN}+`, "g");
const UNKNOWN_PORT = new RegExp(`:${UNKNOWN}+(?=/|$)`);
const UNKNOWN_HOST = new RegExp(`^(?:[^/]*://)?(?:[^/]*@)?${UNKNOWN}+(?:[/:?]|$)`);

/** Returns nothing for an effect that is none, such as a write to /dev/null. */
export function finish(effect: Effect, place: Place): Effect | undefined {
  const located = effect.path === undefined ? effect : locate(effect, effect.path, place);
  return located && withoutUnknowns(located);
}

function locate(effect: Effect, written: string, { folder, remote }: Place): Effect | undefined {
  const path = resolvePath(folder, written);
  if (written === "" || (effect.verb !== "destroy" && STREAM_DEVICE.test(path))) {
    return undefined;
  }
  const host = SOCKET_DEVICE.exec(path)?.[1];
  if (host !== undefined) {
    return { verb: "send", address: host, traits: effect.verb === "read" ? [] : ["upload"] };
  }
  const isWiped =
    effect.verb === "write" && !hasTrait(effect, "metadata") && DISK_DEVICE.test(path);
  const local: Effect = isWiped ? { verb: "destroy", path } : { ...effect, path };
  const known = path.includes(UNKNOWN) ? withUnknownPath(local, path, folder) : local;
  return remote === undefined ? throughLink(known, written) : elsewhere(known, remote);
}

/** `rm -r link/` empties the folder that the link leads to, so that slash has to stay. */
function throughLink(effect: Effect, written: string): Effect {
  const { verb, path = "" } = effect;
  const isKept = verb === "destroy" && written.endsWith("/") && /\w$/.test(path);
  return isKept ? { ...effect, path: `${path}/` } : effect;
}

function withUnknownPath(effect: Effect, path: string, folder: string): Effect {
  const relative = path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : path;
  if (!path.startsWith(UNKNOWN) && !(relative.startsWith(UNKNOWN) && effect.verb === "destroy")) {
    return { ...effect, path: path.replace(UNKNOWN_RUN, "*"), isGlob: true };
  }
  const tail = knownTail(path);
  if (effect.verb === "destroy" && !isNarrow(effect, tail)) {
    return opaque("deletes a path that is known only at run time");
  }
  if (tail === undefined || (effect.verb !== "destroy" && tail.startsWith("*"))) {
    const { path: _path, isGlob: _isGlob, ...rest } = effect;
    return { ...rest, what: "a file that is named only at run time" };
  }
  return { ...effect, path: resolvePath(".", `./${tail}`), isGlob: /[*?[]/.test(tail) };
}

/** What follows the last unknown part: `$X/a/b` gives `a/b`, and `$X.bak` gives `*.bak`. */
function knownTail(path: string): string | undefined {
  const tail = path.slice(path.lastIndexOf(UNKNOWN) + 1);
  if (tail === "" || tail.includes("/..")) {
    return undefined;
  }
  return tail.startsWith("/") ? tail.slice(1) : `*${tail}`;
}

/** Whether a deletion is small or harmless wherever the unknown part of its path may lead. */
function isNarrow(effect: Effect, tail: string | undefined): boolean {
  if (tail === undefined) {
    return false;
  }
  if (hasTrait(effect, "recursive")) {
    return tail.split("/").some((name) => GENERATED.test(name));
  }
  return /\w/.test(baseName(tail));
}

/** A path on another machine means nothing to a policy, so its weight is judged here. */
function elsewhere(effect: Effect, remote: string): Effect {
  const { path, isGlob: _isGlob, ...rest } = effect;
  if (path === undefined) {
    return effect;
  }
  const described: Effect = { ...rest, what: `${path} on ${remote}` };
  if (effect.verb === "destroy" || hasTrait(effect, "replace")) {
    return { ...described, verb: isImportant(effect, path) ? "destroy" : "write" };
  }
  const isContentRead = effect.verb === "read" && !hasTrait(effect, "metadata");
  const isSecret = isContentRead && holdsSecrets(path) && !path.endsWith(".pub");
  return isSecret ? withTrait(described, "secret") : described;
}

function isImportant(effect: Effect, path: string): boolean {
  if (DISPOSABLE.test(path)) {
    return false;
  }
  if (SYSTEM_FOLDER.test(path) || isCredential(path) || DATA_NAME.test(path)) {
    return !GENERATED.test(baseName(path));
  }
  if (effect.verb !== "destroy" || path.split("/").some((name) => GENERATED.test(name))) {
    return false;
  }
  const isSweeping = hasTrait(effect, "recursive") || effect.isGlob === true;
  const isWhole = TOP_FOLDER.test(path) || SITE_FOLDER.test(path) || /^[.*]$/.test(path);
  return DATA_FOLDER.test(path) || (isSweeping && isWhole);
}

/** Also leaves out the fields that say nothing, so that equal effects look the same. */
function withoutUnknowns(effect: Effect): Effect {
  const { verb, traits, path, isGlob, address, recipient, table, repository, what } = effect;
  const hasHost = address !== undefined && !UNKNOWN_HOST.test(address);
  const fallback = address === undefined ? undefined : "an address that is known only at run time";
  const description = what ?? (hasHost ? undefined : fallback);
  return {
    verb,
    ...(traits !== undefined && traits.length > 0 && { traits }),
    ...(path !== undefined && { path }),
    ...(path !== undefined && isGlob === true && { isGlob }),
    ...(hasHost && { address: address.replace(UNKNOWN_PORT, "").replace(UNKNOWN_RUN, "_") }),
    ...(recipient !== undefined && { recipient: recipient.replace(UNKNOWN_RUN, "…") }),
    ...(table !== undefined && { table: table.replace(UNKNOWN_RUN, "…") }),
    ...(repository !== undefined && { repository: repository.replace(UNKNOWN_RUN, "…") }),
    ...(description !== undefined && { what: description.replace(UNKNOWN_RUN, "…") }),
  };
}
