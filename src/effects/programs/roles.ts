// The roles that arguments have in many programs.
import type { Trait, Verb } from "../effect.js";
import type { SqlDialect } from "../languages.js";
import { act, destroys, onPath, runScript, shown, visit } from "./actions.js";
import { isUrl } from "./paths.js";
import type { Role } from "./program.js";

const STREAM = /^(?:-?|\/dev\/(?:null|zero|u?random|tty|std(?:in|out|err)|fd\/\d+))$/;
const DISK = /^\/dev\/(?:[shv]d[a-z]|xvd|nvme|mmcblk|r?disk|md\d|dm-|mapper\/)/;

export function path(verb: Verb, ...traits: Trait[]): Role {
  return (word) => {
    if (STREAM.test(word.text) || isUrl(word.text)) {
      return [];
    }
    if (verb === "write" && DISK.test(word.text) && !traits.includes("metadata")) {
      return [act(destroys(`all data on ${shown(word.text)}`))];
    }
    return [onPath(verb, word, traits)];
  };
}

export function all(...roles: Role[]): Role {
  return (word, args) => roles.flatMap((role) => role(word, args));
}

/** Gives a role to the part of an argument that a pattern's first group captures. */
export function part(pattern: RegExp, role: Role): Role {
  return (word, args) => {
    const captured = pattern.exec(word.text)?.[1];
    return captured === undefined ? [] : role({ ...word, text: captured }, args);
  };
}

export function address(...traits: Trait[]): Role {
  return (word) => [visit(word.text, traits)];
}

export function sql(dialect?: SqlDialect): Role {
  return (word) => [{ kind: "sql", text: word.text, dialect }];
}

export const text: Role = () => [];
export const script: Role = (word) => runScript(word.text);
export const read: Role = path("read");
export const readTree: Role = path("read", "recursive", "hidden");
export const list: Role = path("read", "metadata");
export const listTree: Role = path("read", "metadata", "recursive");
export const write: Role = path("write");
export const writeTree: Role = path("write", "recursive");
export const touch: Role = path("write", "metadata");
export const replace: Role = path("write", "replace");
export const edit: Role = all(read, write);
export const destroy: Role = path("destroy");
export const destroyTree: Role = path("destroy", "recursive");

/** A local file or folder that is opened, or else an address. */
export function fileOrUrl(role: Role): Role {
  return (word, args) => (isUrl(word.text) ? address() : role)(word, args);
}
