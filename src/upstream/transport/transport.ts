// Carries messages to and from one process of a server, or one HTTP session with it.

import type { EventEmitter } from "node:events";
import type { Refusal } from "../../wire/answer.js";
import type { Message, Request } from "../../wire/message.js";
import type { Incoming } from "../../wire/parse.js";

export interface TransportEvents {
  incoming: [incoming: Incoming];
  /** The request will get no answer, but the transport stays usable. */
  failed: [request: Request, refusal: Refusal];
  drain: [];
  /** The transport has ended for good. The reason completes the sentence "The server …". */
  ended: [reason: string];
}

/** A server that can't be started or reached is reported through the events, and nothing is thrown. */
export interface Transport extends EventEmitter<TransportEvents> {
  send(message: Message): void;
  /** So much is waiting to be written that the caller should stop sending until `drain`. */
  readonly congested: boolean;
  /** While this is true, the server's output is not read. */
  paused: boolean;
  /** Resolves when nothing of the server is left. It may be called again with an earlier deadline. */
  close(deadline: AbortSignal): Promise<void>;
}
