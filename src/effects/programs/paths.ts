// Looks at and combines paths as they are written, without resolving them.
import type { Word } from "./invocation.js";

export const HERE: Word = { text: "." };

/** Tells whether a path begins at the root, a drive or the home folder. */
export function isAnchored(path: string): boolean {
  return /^(?:\/|~(?:$|[/\\])|[A-Za-z]:[/\\])/.test(path);
}

export function isUrl(text: string): boolean {
  return /^[a-z][a-z\d+.-]{1,30}:\/\//i.test(text);
}

export function baseName(path: string): string {
  return path.split(/[/\\]/).findLast((part) => part !== "") ?? path;
}

export function inFolder(folder: string, path: string): string {
  if (isAnchored(path)) {
    return path;
  }
  return folder.endsWith("/") ? folder + path : `${folder}/${path}`;
}

/** Returns the word for the files below a folder that have some names, or for all of them. */
export function filesBelow(folder: Word, patterns: readonly string[] = []): Word[] {
  if (patterns.length === 0 || patterns.some((pattern) => /^[*.?]+$/.test(pattern))) {
    return [{ ...folder, isFoundBelow: true }];
  }
  return patterns.map((pattern) => ({
    text: inFolder(folder.text, `**/${pattern}`),
    isGlob: true,
  }));
}
