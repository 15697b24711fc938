// Serves one client on a pair of byte streams, holding back whichever side is faster.
import type { Readable, Writable } from "node:stream";
import { messageOf } from "../text/failure.js";
import type { Upstream } from "../upstream/upstream.js";
import { Channel } from "../wire/channel.js";
import { bytesOf, type Outgoing } from "./outgoing.js";
import { Relay, type RelayOptions } from "./relay.js";

export interface StreamOptions extends Pick<RelayOptions, "limits" | "warn"> {
  readonly input: Readable;
  readonly output: Writable;
}

/** Resolves when the client hangs up. Answers that come after that are still written. */
export function serveStreams(upstream: Upstream, options: StreamOptions): Promise<void> {
  const client = new Channel(options.input, options.output, options.limits);
  let isClientBehind = false;
  const applyBackpressure = (): void => {
    if (isClientBehind !== client.congested) {
      isClientBehind = !isClientBehind;
      upstream.paused = isClientBehind;
    }
    // Refusals are output too, so input is not taken from a client that has stopped reading.
    client.paused = isClientBehind || upstream.congested;
  };
  const toClient = (message: Outgoing): void => {
    client.send(bytesOf(message));
    applyBackpressure();
  };
  const onError = (error: unknown): void => {
    options.warn(`gatekeeper failed on a message from the client: ${messageOf(error)}`);
  };
  const relay = new Relay(upstream, options);
  upstream.on("message", toClient).on("drain", applyBackpressure);
  client.on("drain", applyBackpressure).on("broken", applyBackpressure);
  client.on("incoming", (incoming) => {
    relay.receive(incoming, { toClient }).catch(onError);
    applyBackpressure();
  });
  return new Promise((resolve) => client.on("end", resolve).on("broken", resolve));
}
