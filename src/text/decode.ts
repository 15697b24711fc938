// Reads a text file the way people really save it: with a byte-order mark, in UTF-16, with CRLF.
import { readFileSync, statSync } from "node:fs";
import { codeOf } from "./failure.js";
import { formatSize } from "./quantity.js";

/** Throws an error that says what is wrong, and leaves naming the file to the caller. */
export function readTextFile(file: string, largest: number): string {
  return decodeText(readSmallFile(file, largest));
}

export function readSmallFile(file: string, largest: number): Buffer {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) {
      throw new Error("this is not a file.");
    }
    if (stats.size > largest) {
      throw new Error(`the file is larger than the limit of ${formatSize(largest)}.`);
    }
    return readFileSync(file);
  } catch (error) {
    throw codeOf(error) === "ENOENT" ? new Error("there is no such file.") : error;
  }
}

/** The lines of a stream, each as soon as it is complete. */
export async function* decodeLines(stream: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let begun = "";
  for await (const chunk of stream) {
    decoder ??= new TextDecoder(detectEncoding(chunk));
    const [first = "", ...others] = decoder.decode(chunk, { stream: true }).split("\n");
    const lines = [begun + first, ...others];
    begun = lines.pop() ?? "";
    yield* lines.map((line) => line.replace(/\r$/, ""));
  }
  if (begun !== "") {
    yield begun;
  }
}

/** Returns the text with `\n` line ends. Throws rather than guess at a legacy code page. */
export function decodeText(bytes: Uint8Array): string {
  return decodeExactly(bytes).text.replace(/\r\n?/g, "\n");
}

/** Keeps the line ends. `encode` writes a text as these bytes were written, mark and all. */
export function decodeExactly(bytes: Uint8Array): {
  text: string;
  encode: (text: string) => Buffer;
} {
  const encoding = detectEncoding(bytes);
  try {
    const marked = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    const mark = marked.startsWith("\uFEFF") ? "\uFEFF" : "";
    const encode = (text: string): Buffer => {
      const encoded = Buffer.from(mark + text, encoding === "utf-8" ? "utf8" : "utf16le");
      return encoding === "utf-16be" ? encoded.swap16() : encoded;
    };
    return { text: marked.slice(mark.length), encode };
  } catch {
    const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n?|\n/);
    const line = lines.findIndex((text) => text.includes("\uFFFD")) + 1;
    throw new Error(`line ${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`);
  }
}

/** Without a mark, UTF-16 shows itself by the zero byte beside an ASCII first character. */
function detectEncoding([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return "utf-16le";
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) {
    return "utf-16be";
  }
  return "utf-8";
}
