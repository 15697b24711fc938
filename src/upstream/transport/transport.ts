// One life of a server: a process, or a session. It carries messages and knows nothing of them.

import type { EventEmitter } from "node:events";
import type { Refusal } from "../../wire/answer.js";
import type { Message, Request } from "../../wire/message.js";
import type { Incoming } from "../../wire/parse.js";

export interface TransportEvents {
  incoming: [incoming: Incoming];
  /** The request will get no answer, and the link lives on. */
  failed: [request: Request, refusal: Refusal];
  drain: [];
  /** Emitted once. The reason completes "The server …". */
  ended: [reason: string];
}

export interface Transport extends EventEmitter<TransportEvents> {
  send(message: Message): void;
  readonly congested: boolean;
  paused: boolean;
  /** Resolves when nothing of the server is left. May be called again, with more hurry. */
  close(deadline: AbortSignal): Promise<void>;
}
