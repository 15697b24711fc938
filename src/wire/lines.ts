// Cuts a byte stream into lines. Nothing is decoded here, so a split character stays whole.
import { type Envelope, EnvelopeScanner } from "./envelope.js";

export type Line =
  | { readonly kind: "whole"; readonly bytes: Buffer }
  | { readonly kind: "oversized"; readonly envelope: Envelope | undefined };

const NEWLINE = 0x0a;

export class LineSplitter {
  #pieces: Buffer[] = [];
  #size = 0;
  /**
   * The scanner takes over once the current line is past the limit, and the line's bytes are no
   * longer kept.
   */
  #scanner: EnvelopeScanner | undefined;

  /** Returns the lines that this chunk completes, each with its line end. */
  push(chunk: Buffer, maxBytes: number): Line[] {
    const isOneLine = this.#size === 0 && chunk.indexOf(NEWLINE) === chunk.length - 1;
    if (isOneLine && chunk.length > 0 && chunk.length <= maxBytes) {
      return [{ kind: "whole", bytes: chunk }];
    }
    const lines: Line[] = [];
    let start = 0;
    while (start < chunk.length) {
      const newline = chunk.indexOf(NEWLINE, start);
      const end = newline === -1 ? chunk.length : newline + 1;
      this.#add(chunk.subarray(start, end), newline === -1 ? maxBytes : maxBytes + 1);
      if (newline !== -1) {
        lines.push(this.#finish());
      }
      start = end;
    }
    return lines;
  }

  /** Returns the last line, if the stream ended without a line end. */
  end(maxBytes: number): Line[] {
    return this.#size === 0 ? [] : this.push(Buffer.of(NEWLINE), maxBytes);
  }

  #add(piece: Buffer, maxBytes: number): void {
    this.#size += piece.length;
    this.#pieces.push(piece);
    if (this.#scanner || this.#size > maxBytes) {
      this.#scanner ??= new EnvelopeScanner();
      for (const held of this.#pieces.splice(0)) {
        this.#scanner.push(held);
      }
    }
  }

  #finish(): Line {
    const pieces = this.#pieces;
    const scanner = this.#scanner;
    this.#pieces = [];
    this.#size = 0;
    this.#scanner = undefined;
    if (scanner) {
      return { kind: "oversized", envelope: scanner.envelope() };
    }
    const only = pieces.length === 1 ? pieces[0] : undefined;
    return { kind: "whole", bytes: only ?? Buffer.concat(pieces) };
  }
}
