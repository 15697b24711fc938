// What can be sent to a client, and its bytes.
import type { Message, Response } from "../wire/message.js";

/** One message, or the list of responses that answers a batch. */
export type Outgoing = Message | readonly Response[];

export function bytesOf(message: Outgoing): Uint8Array {
  if ("kind" in message) {
    return message.bytes;
  }
  return Buffer.from(`[${message.map((response) => response.text.trimEnd()).join(",")}]\n`);
}
