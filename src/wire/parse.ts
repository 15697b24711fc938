// Turns a line into a message, or says why it is not one.

import { childrenOf, nestsDeeperThan } from "../json/scan.js";
import { isList, type Json, parseJson } from "../json/value.js";
import { formatSize } from "../text/quantity.js";
import { type Envelope, EnvelopeScanner } from "./envelope.js";
import type { Line } from "./lines.js";
import { type Message, toMessage } from "./message.js";

export interface WireLimits {
  readonly messageSize: number;
  readonly nesting: number;
}

export interface Unreadable {
  readonly kind: "unreadable";
  readonly fault: "too_large" | "not_json" | "not_jsonrpc";
  /** These words complete the sentence "The message …". */
  readonly reason: string;
  readonly envelope: Envelope | undefined;
  /** This is empty if the line was too large to keep. */
  readonly text: string;
}

export interface Batch {
  readonly kind: "batch";
  readonly items: readonly (Message | Unreadable)[];
}

export type Incoming = Message | Unreadable | Batch;

const LONGEST_BATCH = 1024;
const NEWLINE = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;

/** Returns undefined for a blank line. */
export function parseLine(line: Line, limits: WireLimits): Incoming | undefined {
  if (line.kind === "oversized") {
    const reason = `is larger than the limit of ${formatSize(limits.messageSize)}`;
    return { kind: "unreadable", fault: "too_large", reason, envelope: line.envelope, text: "" };
  }
  const { bytes } = line;
  const text = bytes.toString();
  if (!/\S/.test(text)) {
    return undefined;
  }
  if (nestsDeeperThan(limits.nesting, text)) {
    return unreadable(bytes, "too_large", `nests deeper than the limit of ${limits.nesting}`);
  }
  const body = parseJson(text);
  if (body === undefined) {
    return unreadable(bytes, "not_json", "is not JSON");
  }
  if (isList(body) && body.length > 0 && body.length <= LONGEST_BATCH) {
    const items = childrenOf(text).map((item, index) =>
      readBody(Buffer.from(`${item.text}\n`), item.text, body[index] ?? null),
    );
    return { kind: "batch", items };
  }
  return readBody(bytes, text, body);
}

/** Parses an HTTP body. Its line ends become spaces, since it may be forwarded as a single line. */
export function parseBody(body: Buffer, limits: WireLimits): Incoming | undefined {
  const bytes = Buffer.concat([body, Buffer.of(NEWLINE)]);
  for (const lineEnd of [NEWLINE, CARRIAGE_RETURN]) {
    for (let at = body.indexOf(lineEnd); at !== -1; at = body.indexOf(lineEnd, at + 1)) {
      bytes[at] = SPACE;
    }
  }
  return parseLine({ kind: "whole", bytes }, limits);
}

function readBody(bytes: Buffer, text: string, body: Json): Message | Unreadable {
  return toMessage(bytes, text, body) ?? unreadable(bytes, "not_jsonrpc", "is not JSON-RPC 2.0");
}

function unreadable(bytes: Buffer, fault: Unreadable["fault"], reason: string): Unreadable {
  const text = fault === "too_large" ? "" : bytes.toString();
  // A log line may quote a message, and must not be taken for it.
  const isQuoted = !/^\s*(\{|$)/.test(text);
  const envelope = isQuoted ? undefined : new EnvelopeScanner().push(bytes).envelope();
  return { kind: "unreadable", fault, reason, envelope, text };
}
