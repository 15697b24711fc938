// The far end of a connection, whatever it is made of.

import type { EventEmitter } from "node:events";
import type { Answer } from "../wire/answer.js";
import type { Cancellation } from "../wire/cancellation.js";
import type { Notification, Request, Response } from "../wire/message.js";

export interface UpstreamEvents {
  /** Something that the server has to say or to ask of its own accord. */
  message: [message: Request | Notification];
  /** It is a new server from here on, which may have other tools. */
  restarting: [];
  /** No longer congested. */
  drain: [];
  /** The server can't be started, and no further attempt will be made. */
  gone: [reason: string];
}

/** Takes what is said or asked in the course of one request. */
export type Aside = (message: Request | Notification) => void;

export interface Upstream extends EventEmitter<UpstreamEvents> {
  /** What can't be told to belong to the request is emitted as a `message`, even with an `aside`. */
  request(request: Request, cancellation?: Cancellation, aside?: Aside): Promise<Answer>;
  send(message: Notification | Response): void;
  /** More is waiting to be written than should be added to. */
  readonly congested: boolean;
  /** While true, the server's output is not read. */
  paused: boolean;
  /** Lets the server finish until `hurry` aborts. Its reason may name a signal to pass on. */
  close(hurry: AbortSignal): Promise<void>;
}
