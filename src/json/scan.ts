// Walks JSON text without building values, to learn what JSON.parse forgets:
// where each value stands, how deep it nests, and whether a key came twice.

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

export interface Child {
  /** The key as written, quotes included. Empty for an item of a list. */
  readonly keyText: string;
  readonly text: string;
}

/** The direct children of a valid list or object, each as it was written. */
export function childrenOf(text: string): Child[] {
  const children: Child[] = [];
  let keyText = "";
  let start = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      at = closingQuote(text, at);
    } else if (opens(code) && depth++ === 0) {
      start = at + 1;
    } else if (code === COLON && depth === 1) {
      keyText = text.slice(start, at).trim();
      start = at + 1;
    } else if ((code === COMMA && depth === 1) || (closes(code) && --depth === 0)) {
      children.push({ keyText, text: text.slice(start, at).trim() });
      start = at + 1;
    }
  }
  return children.filter((child) => child.text !== "");
}

export function keyOf(keyText: string): string {
  return keyText.includes("\\") ? JSON.parse(keyText) : keyText.slice(1, -1);
}

/** The text of the value below a chain of keys in a valid object. */
export function textAt(root: string, ...keys: readonly string[]): string | undefined {
  let text: string | undefined = root;
  for (const key of keys) {
    const members: Child[] = childrenOf(text ?? "");
    text = members.findLast((member) => keyOf(member.keyText) === key)?.text;
  }
  return text;
}

/**
 * This is safe on any text, so it can run before JSON.parse spends memory on a million brackets.
 */
export function nestsDeeperThan(limit: number, text: string): boolean {
  if (text.length <= limit) {
    return false;
  }
  let depth = 0;
  for (let at = 0; at < text.length && depth <= limit; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      at = closingQuote(text, at);
    } else if (opens(code)) {
      depth++;
    } else if (closes(code)) {
      depth--;
    }
  }
  return depth > limit;
}

/** Counts the keys at any depth of a valid text. The parsed value has fewer if a key came twice. */
export function keysWrittenIn(text: string): number {
  let keys = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      at = closingQuote(text, at);
    } else if (code === COLON) {
      keys++;
    }
  }
  return keys;
}

/** The first key that any one object of a valid text has twice, however it is escaped. */
export function duplicateKey(text: string): string | undefined {
  const open: Set<string>[] = [];
  let stringStart = 0;
  let stringEnd = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      stringStart = at;
      at = closingQuote(text, at);
      stringEnd = at + 1;
    } else if (code === OPEN_OBJECT) {
      open.push(new Set());
    } else if (code === CLOSE_OBJECT) {
      open.pop();
    } else if (code === COLON) {
      const key = keyOf(text.slice(stringStart, stringEnd));
      if (open.at(-1)?.has(key)) {
        return key;
      }
      open.at(-1)?.add(key);
    }
  }
  return undefined;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at !== -1 && isEscaped(text, at)) {
    at = text.indexOf('"', at + 1);
  }
  return at === -1 ? text.length : at;
}

function isEscaped(text: string, at: number): boolean {
  let backslashes = 0;
  while (text.charCodeAt(at - backslashes - 1) === BACKSLASH) {
    backslashes++;
  }
  return backslashes % 2 === 1;
}

function opens(code: number): boolean {
  return code === OPEN_OBJECT || code === OPEN_LIST;
}

function closes(code: number): boolean {
  return code === CLOSE_OBJECT || code === CLOSE_LIST;
}
