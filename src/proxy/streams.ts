// Serves one client on a pair of byte streams, holding back whichever side is faster.
import type { Readable, Writable } from "node:stream";
import type { Upstream } from "../upstream/upstream.js";
import { Channel } from "../wire/channel.js";
import type { Message, Response } from "../wire/message.js";
import { Relay, type RelayOptions } from "./relay.js";

export interface StreamOptions extends Omit<RelayOptions, "toClient" | "hasOwnIds"> {
  readonly input: Readable;
  readonly output: Writable;
}

/** Resolves when the client hangs up. Answers that come after that are still written. */
export function serveStreams(upstream: Upstream, options: StreamOptions): Promise<void> {
  const client = new Channel(options.input, options.output, options.limits);
  let isBehind = false;
  const regulate = (): void => {
    if (isBehind !== client.congested) {
      isBehind = !isBehind;
      upstream.paused = isBehind;
    }
    // Refusals are output too, so a client that does not read is not read either.
    client.paused = isBehind || upstream.congested;
  };
  const toClient: RelayOptions["toClient"] = (message) => {
    client.send(bytesOf(message));
    regulate();
  };
  const relay = new Relay(upstream, { ...options, toClient });
  upstream.on("message", toClient).on("drain", regulate);
  client.on("drain", regulate).on("broken", regulate);
  client.on("incoming", (incoming) => {
    void relay.receive(incoming);
    regulate();
  });
  return new Promise((resolve) => client.on("end", resolve).on("broken", resolve));
}

export function bytesOf(message: Message | readonly Response[]): Uint8Array {
  if ("kind" in message) {
    return message.bytes;
  }
  return Buffer.from(`[${message.map((response) => response.text.trimEnd()).join(",")}]\n`);
}
