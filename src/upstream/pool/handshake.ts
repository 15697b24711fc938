// Opens a connection in the era that its clients speak, or else in the other.
import type { JsonObject } from "../../json/value.js";
import { cancelledAfter } from "../../wire/cancellation.js";
import { modernRequest } from "../../wire/era.js";
import { type Greeting, greet } from "../server-description.js";
import type { Upstream } from "../upstream.js";

/** One way to reach a server. */
export interface ServerAddress {
  readonly connect: () => Upstream;
  readonly weight: number;
  /** It has said that it does not speak the modern era. */
  isLegacy?: boolean;
}

export interface HandshakeOptions {
  readonly isModern: boolean;
  /** What a legacy handshake declares. */
  readonly capabilities: JsonObject;
}

/** A legacy server may meet a method that it does not know with silence. */
const PROBE_MS = 10_000;

/**
 * Throws an error that says what the server did instead. `adopt` is given each connection before a
 * word is said on it: a probe may end or wedge a legacy server, and the handshake then needs a new one.
 */
export async function open(
  address: ServerAddress,
  { isModern, capabilities }: HandshakeOptions,
  adopt: (connect: () => Upstream) => Upstream,
): Promise<Greeting> {
  if (isModern && !address.isLegacy) {
    const upstream = adopt(address.connect);
    const model = modernRequest("server/discover", {});
    const answer = await cancelledAfter(PROBE_MS, (late) => upstream.request(model, late));
    const result = answer.kind === "response" ? answer.body.result : undefined;
    if (Object(result).supportedVersions) {
      return { model, result: Object(result) };
    }
    if (answer.kind === "response") {
      address.isLegacy = true;
      return greet(upstream, capabilities);
    }
    await upstream.close(AbortSignal.timeout(1000));
  }
  return greet(adopt(address.connect), capabilities);
}
