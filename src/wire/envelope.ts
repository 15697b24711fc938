// Reads the id and method from a line that is too large or broken to parse, so that its sender
// still gets an answer. It keeps only a few bytes and works across chunks, as the id often follows
// a huge result.
import { parseJson } from "../json/value.js";
import type { Id } from "./message.js";

export interface Envelope {
  readonly kind: "request" | "response";
  readonly id: Id;
  readonly isToolCall: boolean;
}

const LONGEST_MEMBER = 1024;
const MEMBER = /^\s*"(jsonrpc|id|method|result|error)"\s*:(.*)$/s;
const [QUOTE, BACKSLASH, COMMA] = Buffer.from('"\\,');
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_LIST, CLOSE_LIST] = Buffer.from("{}[]");

export class EnvelopeScanner {
  readonly #found = new Map<string, string>();
  readonly #member = Buffer.alloc(LONGEST_MEMBER);
  #length = 0;
  #depth = 0;
  #inString = false;
  #escaped = false;

  push(chunk: Uint8Array): this {
    for (const byte of chunk) {
      if (this.#inString) {
        this.#inString = this.#escaped || byte !== QUOTE;
        this.#escaped = !this.#escaped && byte === BACKSLASH;
        this.#keep(byte);
      } else {
        this.#readStructure(byte);
      }
    }
    return this;
  }

  /** Returns undefined unless the bytes looked like a request or a response with a usable id. */
  envelope(): Envelope | undefined {
    this.#endMember();
    const id = parseId(this.#found.get("id") ?? "");
    if (!id || !this.#found.has("jsonrpc")) {
      return undefined;
    }
    const isAnswer = this.#found.has("result") || this.#found.has("error");
    const method = this.#found.get("method");
    const kind = isAnswer && method === undefined ? "response" : "request";
    return { kind, id, isToolCall: method === '"tools/call"' };
  }

  #readStructure(byte: number): void {
    if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      this.#depth++;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
      this.#depth--;
    } else if (byte === COMMA && this.#depth === 1) {
      this.#endMember();
    } else {
      this.#inString = byte === QUOTE;
      this.#keep(byte);
    }
  }

  #keep(byte: number): void {
    if (this.#depth === 1 && this.#length < LONGEST_MEMBER) {
      this.#member[this.#length++] = byte;
    }
  }

  #endMember(): void {
    const [, key, value = ""] = MEMBER.exec(this.#member.toString("utf8", 0, this.#length)) ?? [];
    if (key) {
      this.#found.set(key, value.trim());
    }
    this.#length = 0;
  }
}

function parseId(text: string): Id | undefined {
  const value = parseJson(text);
  return typeof value === "string" || typeof value === "number" ? { value, text } : undefined;
}
