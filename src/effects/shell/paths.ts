// Works out where a path leads from the shell's current folder, without a look at the disk.
import { UNKNOWN } from "../programs/invocation.js";

/**
 * Stands for the server's own folder inside a value such as `$PWD`, so that the value keeps its
 * meaning after a `cd`. Linux gives the folder this very name. No resolved path begins with it.
 */
const START = "/proc/self/cwd";

const ROOT = /^(?:\/|~[^/]*(?:\/|$)|[A-Za-z]:(?:\/|$))/;
const HOME_OF_UNKNOWN_USER = new RegExp(`^(?:/home/|/Users/|~)${UNKNOWN}(?=/|$)`);

/** Joins a path to a folder. The result is relative only if both are. */
export function resolvePath(folder: string, written: string): string {
  const path = /^(?:[A-Za-z]:|~)\\/.test(written) ? withForwardSlashes(written) : written;
  if (path === START || path.startsWith(`${START}/`)) {
    return normalise(`.${path.slice(START.length)}`);
  }
  if (ROOT.test(path) || path.startsWith(UNKNOWN)) {
    return normalise(path.replace(HOME_OF_UNKNOWN_USER, "~"));
  }
  return normalise(`${folder}/${path}`);
}

/** Names a folder in a way that does not depend on the current one. */
export function anchored(folder: string): string {
  if (ROOT.test(folder) || folder.startsWith(UNKNOWN)) {
    return folder;
  }
  return folder === "." ? START : `${START}/${folder}`;
}

/** Writes the current folder as `.` in a word, as programs expect of a path in the project. */
export function unanchored(text: string, folder: string): string {
  if (!text.includes(START)) {
    return text;
  }
  const here = anchored(folder);
  const [before = "", ...rest] = text.split(here);
  const isWholeName = rest.every((after) => !/^[\w.-]/.test(after));
  return here.startsWith(START) && isWholeName ? [before, ...rest].join(".") : text;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function withForwardSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

function normalise(path: string): string {
  const root = ROOT.exec(path)?.[0] ?? "";
  const isTop = root !== "" && !root.startsWith("~");
  const names: string[] = [];
  for (const name of path.slice(root.length).split("/")) {
    const last = names.at(-1);
    if (name === "" || name === "." || (name === ".." && last === undefined && isTop)) {
      continue;
    }
    if (name === ".." && last !== undefined && last !== ".." && !last.includes(UNKNOWN)) {
      names.pop();
    } else {
      names.push(name);
    }
  }
  return withRoot(root, names.join("/"));
}

function withRoot(root: string, rest: string): string {
  if (root === "") {
    // A file that is named `~` must not be taken for the home folder.
    return rest.startsWith("~") ? `./${rest}` : rest || ".";
  }
  const bare = root.replace(/\/$/, "");
  return rest === "" && root.startsWith("~") ? bare : `${bare}/${rest}`;
}
