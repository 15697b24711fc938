// Reads the keywords, names and lists of one MySQL statement from left to right.
import type { Item } from "./script.js";

const ESCAPES = new Map([
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["%", "\\%"],
  ["_", "\\_"],
]);

const STATEMENT_WORD =
  /^(?:select|insert|update|delete|drop|truncate|alter|grant|exec|execute|call)$/;

/** The statement has a form that is not known here. A server may still accept it. */
export class UnknownSyntax extends Error {}

export class Cursor {
  readonly #items: readonly Item[];
  #position = 0;

  constructor(items: readonly Item[]) {
    this.#items = items;
  }

  get isDone(): boolean {
    return this.#position >= this.#items.length;
  }

  /** Gives the text of an item without taking it. A negative offset looks back. */
  peek(offset = 0): string {
    return this.item(offset)?.text ?? "";
  }

  item(offset = 0): Item | undefined {
    return this.#items[this.#position + offset];
  }

  next(): Item {
    const item = this.item();
    if (!item) {
      throw new UnknownSyntax();
    }
    this.#position += 1;
    return item;
  }

  /** Takes the words if all of them come next, in this order. */
  accept(...words: string[]): boolean {
    const isNext = words.every((word, offset) => this.peek(offset) === word);
    this.#position += isNext ? words.length : 0;
    return isNext;
  }

  expect(...words: string[]): void {
    if (!this.accept(...words)) {
      throw new UnknownSyntax();
    }
  }

  expectEnd(): void {
    if (!this.isDone) {
      throw new UnknownSyntax();
    }
  }

  /** Takes the options that end a statement, and refuses a word that would begin another statement. */
  skipOptions(): void {
    while (!this.isDone) {
      const isPartOfOption = /^(?:on|commit|\.)$/.test(this.peek(-1));
      if (STATEMENT_WORD.test(this.next().text) && !isPartOfOption) {
        throw new UnknownSyntax();
      }
    }
  }

  skip(pattern: RegExp): void {
    while (pattern.test(this.peek())) {
      this.next();
    }
  }

  /** Takes the items before the first one that matches, or all that are left. */
  until(pattern?: RegExp): Item[] {
    const items: Item[] = [];
    while (!this.isDone && !pattern?.test(this.peek())) {
      items.push(this.next());
    }
    return items;
  }

  /** Takes a name such as `shop.orders` or `shop.*`, in lower case. */
  name(): string {
    const parts: string[] = [];
    do {
      const item = this.next();
      if (!/^(?:word|name|string)$/.test(item.kind) && item.text !== "*") {
        throw new UnknownSyntax();
      }
      parts.push(unquoted(item).toLowerCase());
    } while (this.accept("."));
    return parts.join(".");
  }

  names(): string[] {
    const names = [this.name()];
    while (this.accept(",")) {
      names.push(this.name());
    }
    return names;
  }
}

export function splitList(items: readonly Item[]): Cursor[] {
  const list = new Cursor(items);
  const entries: Cursor[] = [];
  do {
    entries.push(new Cursor(list.until(/^,$/)));
  } while (list.accept(","));
  return entries;
}

/** Gives what a name or a string stands for. */
export function unquoted({ kind, text }: Item): string {
  if (kind === "name") {
    return text.slice(1, -1).replaceAll("``", "`");
  }
  if (kind !== "string") {
    return text;
  }
  const body = text.slice(text.search(/['"]/) + 1, -1);
  if (/^x/i.test(text)) {
    return Buffer.from(body, "hex").toString().replaceAll("\0", "");
  }
  const escapes = text.endsWith("'") ? /\\(.)|'(')/gs : /\\(.)|"(")/gs;
  return body.replace(escapes, (_, escaped, quote) => quote ?? ESCAPES.get(escaped) ?? escaped);
}
