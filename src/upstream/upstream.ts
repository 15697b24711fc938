// The interface of anything that answers MCP requests: a server, a pool, or a gate in front of one.

import type { EventEmitter } from "node:events";
import type { Answer } from "../wire/answer.js";
import type { Cancellation } from "../wire/cancellation.js";
import type { Notification, Request, Response } from "../wire/message.js";

export interface UpstreamEvents {
  /** The server has sent a notification or a request of its own. */
  message: [message: Request | Notification];
  /** The server is being replaced by a new one, which may have other tools. */
  restarting: [];
  /** The upstream is no longer congested. */
  drain: [];
  /** The server can't be started, and no further attempt will be made. */
  gone: [reason: string];
}

/** Takes the messages that belong to one request, such as its progress or a form for its user. */
export type RelatedMessageSink = (message: Request | Notification) => void;

/** Who sent a request. */
export interface Identity {
  /** Undefined where anyone on this machine may call. */
  readonly user?: string;
  readonly roles: readonly string[];
}

/**
 * Checks the credential that a request came with against the current policy. It resolves to
 * undefined if the credential is no longer valid, or can't be checked.
 */
export type Reauthenticate = () => Promise<Identity | undefined>;

export interface Upstream extends EventEmitter<UpstreamEvents> {
  /**
   * Sends a request, and resolves to its one answer.
   *
   * @param onRelated Takes the messages that are known to belong to this request. Any other is
   *   emitted as a `message`.
   * @param reauthenticate Lets a gate check the sender again after it has held the request.
   */
  request(
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
    reauthenticate?: Reauthenticate,
  ): Promise<Answer>;
  send(message: Notification | Response): void;
  /** So much is waiting to be written that the caller should stop sending until `drain`. */
  readonly congested: boolean;
  /** While this is true, the server's output is not read. */
  paused: boolean;
  /** Lets the server finish until `deadline` aborts. The abort's reason may name a signal to pass on. */
  close(deadline: AbortSignal): Promise<void>;
}
