// Reads the plain forms of PowerShell and cmd: lists, pipes, quotes, variables and redirections.
import { LimitError, MAX_DEPTH } from "../limits.js";
import type { Command, Item, Part, Script, WindowsDialect } from "./syntax.js";

/** Every pattern is sticky, and is tried at the reader's position. */
interface Grammar {
  readonly space: RegExp;
  readonly separator: RegExp;
  readonly variable: RegExp;
  readonly escape: RegExp;
  readonly bareText: RegExp;
  readonly quotedText: RegExp;
}

const GRAMMARS: Readonly<Record<WindowsDialect, Grammar>> = {
  powershell: {
    space: /[^\S\n]+|`\r?\n|<#[^#]*#>|#.*/y,
    separator: /&&|\|\|?|[;\n]/y,
    variable: /\$(?:\{(?:env:)?([^{}]{1,99})\}|(?:(?:env|global|script):)?(\w+))/iy,
    escape: /`(.)/sy,
    bareText: /[^\s;|&<>(){},"'`$@=]+|[$@=]|&(?!&)/y,
    quotedText: /[^"`$]+|\$/y,
  },
  cmd: {
    space: /[^\S\n]+|\^\r?\n|(?<=^|[\n&])(?:::|@?rem\b).*/iy,
    separator: /&&?|\|\|?|\n/y,
    variable: /%%?(?:~[a-z]*)?([a-z])(?![\w%])|%([\w()]{1,99})%|!(\w{1,99})!/iy,
    escape: /\^(.)/sy,
    bareText: /[^\s&|<>()"^%!]+|[%!(]/y,
    quotedText: /[^"%!\n]+|[%!]/y,
  },
};

const MERGED_STREAMS = /[\d*]?>&\d/y;
const REDIRECTION = /[\d*]?>>?|</y;
const SINGLE_QUOTED = /'([^']*)'/y;
const HERE_STRING = /@(["'])\r?\n/y;
const OPENING = /[$@]?\(|@?\{/y;

class ParseError extends Error {}

/** Returns nothing if the text does not parse. */
export function parseWindows(text: string, dialect: WindowsDialect): Script | undefined {
  try {
    return new Reader(text, dialect).script(0);
  } catch (error) {
    if (error instanceof ParseError) {
      return undefined;
    }
    throw error;
  }
}

class Reader {
  readonly #text: string;
  readonly #grammar: Grammar;
  readonly #isPowerShell: boolean;
  #position = 0;

  constructor(text: string, dialect: WindowsDialect) {
    this.#text = text;
    this.#grammar = GRAMMARS[dialect];
    this.#isPowerShell = dialect === "powershell";
  }

  /** Reads commands up to the closing bracket, or to the end of the text if none is given. */
  script(depth: number, closing?: string): Script {
    if (depth > MAX_DEPTH) {
      throw new LimitError("is nested too deeply to follow");
    }
    const commands: Command[] = [];
    let operator: Command["operator"] = ";";
    for (;;) {
      const items = this.#items(depth);
      if (items.length > 0) {
        commands.push({ operator, items });
      }
      const separator = this.#take(this.#grammar.separator)?.[0];
      if (separator === undefined) {
        this.#expect(closing);
        return commands;
      }
      if (separator === "|" || separator === "&&" || separator === "||") {
        operator = separator;
      } else if (items.length > 0) {
        operator = ";";
      }
    }
  }

  #items(depth: number): Item[] {
    const items: Item[] = [];
    for (;;) {
      this.#skipSpace();
      const isListed = this.#isPowerShell && this.#take(/,\s*/y) !== undefined;
      const redirection = this.#take(REDIRECTION)?.[0];
      this.#skipSpace();
      const parts = this.#parts(depth);
      if (parts.length === 0) {
        return items;
      }
      items.push({ parts, isListed, redirection });
    }
  }

  #parts(depth: number): Part[] {
    const parts: Part[] = [];
    for (;;) {
      const next = this.#nextParts(depth, parts.length === 0);
      if (next === undefined) {
        return parts;
      }
      for (const part of next) {
        parts.push(part);
      }
      if (next[0]?.kind === "block") {
        return parts;
      }
    }
  }

  #nextParts(depth: number, isFirst: boolean): Part[] | undefined {
    if (this.#take(/"/y) !== undefined) {
      return this.#doubleQuoted(depth);
    }
    const part = this.#isPowerShell ? this.#powerShellPart(depth) : this.#cmdPart(depth, isFirst);
    const found = part ?? this.#variable() ?? this.#escaped() ?? this.#bareText();
    return found && [found];
  }

  #powerShellPart(depth: number): Part | undefined {
    const quote = this.#take(HERE_STRING)?.[1];
    if (quote !== undefined) {
      return this.#hereString(quote);
    }
    const text = this.#take(SINGLE_QUOTED)?.[1];
    if (text !== undefined) {
      return { kind: "text", text, isQuoted: true };
    }
    const opening = this.#take(OPENING)?.[0];
    if (opening === undefined) {
      return undefined;
    }
    if (opening.endsWith("(")) {
      return { kind: "group", script: this.script(depth + 1, ")") };
    }
    return { kind: opening === "{" ? "block" : "table", script: this.script(depth + 1, "}") };
  }

  /** In cmd, a bracket is syntax only at the start of a word, or where it closes a group. */
  #cmdPart(depth: number, isFirst: boolean): Part | undefined {
    if (isFirst && this.#take(/\(/y) !== undefined) {
      return { kind: "block", script: this.script(depth + 1, ")") };
    }
    const isText = depth === 0 && this.#take(/\)/y) !== undefined;
    return isText ? { kind: "text", text: ")", isQuoted: false } : undefined;
  }

  #hereString(quote: string): Part {
    const end = this.#text.indexOf(`\n${quote}@`, this.#position - 1);
    if (end === -1) {
      throw new ParseError();
    }
    const text = this.#text.slice(this.#position, end);
    this.#position = end + 3;
    return { kind: "text", text, isQuoted: true };
  }

  #doubleQuoted(depth: number): Part[] {
    const parts: Part[] = [{ kind: "text", text: "", isQuoted: true }];
    while (this.#take(/"/y) === undefined) {
      const part = this.#quotedPart(depth);
      if (part === undefined && this.#isPowerShell) {
        throw new ParseError();
      }
      // In cmd, the end of the line closes a quote.
      if (part === undefined) {
        break;
      }
      parts.push(part);
    }
    return parts;
  }

  #quotedPart(depth: number): Part | undefined {
    if (this.#isPowerShell && this.#take(/\$\(/y) !== undefined) {
      return { kind: "group", script: this.script(depth + 1, ")") };
    }
    const special = this.#variable() ?? (this.#isPowerShell ? this.#escaped() : undefined);
    const text = special === undefined ? this.#take(this.#grammar.quotedText)?.[0] : undefined;
    return text === undefined ? special : { kind: "text", text, isQuoted: true };
  }

  #variable(): Part | undefined {
    const name = this.#take(this.#grammar.variable)?.slice(1).join("");
    return name === undefined ? undefined : { kind: "variable", name: name.toUpperCase() };
  }

  #escaped(): Part | undefined {
    const text = this.#take(this.#grammar.escape)?.[1];
    return text === undefined ? undefined : { kind: "text", text, isQuoted: true };
  }

  #bareText(): Part | undefined {
    const text = this.#take(this.#grammar.bareText)?.[0];
    return text === undefined ? undefined : { kind: "text", text, isQuoted: false };
  }

  #skipSpace(): void {
    let skipped: RegExpExecArray | undefined;
    do {
      skipped = this.#take(this.#grammar.space) ?? this.#take(MERGED_STREAMS);
    } while (skipped !== undefined);
  }

  #expect(closing: string | undefined): void {
    if (this.#text[this.#position] !== closing) {
      throw new ParseError();
    }
    this.#position += 1;
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.#text) ?? undefined;
    this.#position += match?.[0].length ?? 0;
    return match;
  }
}
