// Keeps a server running. A server that dies or hangs is started again, unnoticed by its client.

import { EventEmitter } from "node:events";
import { messageOf } from "../../text/failure.js";
import { formatDuration } from "../../text/quantity.js";
import { type Answer, CANCELLED, type Refusal, refuse } from "../../wire/answer.js";
import type { Cancellation } from "../../wire/cancellation.js";
import { BACKLOG_LIMIT } from "../../wire/channel.js";
import { pingLike } from "../../wire/era.js";
import type { Notification, Request, Response } from "../../wire/message.js";
import { inBackground, type Warn } from "../background-work.js";
import { reconnectBackoff } from "../reconnect-backoff.js";
import type { Transport } from "../transport/transport.js";
import type { Upstream, UpstreamEvents } from "../upstream.js";
import { RpcSession } from "./rpc-session.js";
import { SessionSetup } from "./session-setup.js";

export interface SupervisorOptions {
  /** Starts the server, or opens a session with it. It is called again for each restart. */
  readonly connect: () => Transport;
  /** How many milliseconds the server may be silent before a request fails. */
  readonly timeout: () => number;
  readonly warn: Warn;
  /** Takes what the server prints on its message stream that is not a message. */
  readonly onStrayOutput: (text: string) => void;
  /** Gives the server's requests new ids, for a client that also hears from other servers. */
  readonly remapsIds?: boolean;
}

type State =
  | { readonly name: "running"; readonly session: RpcSession }
  /** The server is being set up after a restart, or pinged after a timeout. New messages wait. */
  | { readonly name: "verifying"; readonly session: RpcSession }
  | { readonly name: "down"; readonly restartTimer: NodeJS.Timeout }
  | { readonly name: "stopped"; readonly refusal: Refusal };

/** A message that waits until the server is running again. */
interface QueuedMessage {
  readonly send: () => void;
  readonly fail: (refusal: Refusal) => void;
}

const PING_TIMEOUT_MS = { least: 1000, most: 5000 };
const NOT_BACK = "The server did not come back after a restart. The request was not sent.";

export class Supervisor extends EventEmitter<UpstreamEvents> implements Upstream {
  readonly #options: SupervisorOptions;
  readonly #setup = new SessionSetup();
  readonly #backoff = reconnectBackoff();
  readonly #queue: QueuedMessage[] = [];
  #queuedBytes = 0;
  #state: State;
  #paused = false;
  #fault: string | undefined;

  constructor(options: SupervisorOptions) {
    super();
    this.#options = options;
    this.#state = { name: "running", session: this.#connect({ isFirst: true }) };
  }

  /** Why the server could not be reached last time. It is undefined once the server answers again. */
  get fault(): string | undefined {
    return this.#fault;
  }

  get congested(): boolean {
    return this.#queuedBytes > BACKLOG_LIMIT || this.#session?.transport.congested === true;
  }

  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
    if (this.#session) {
      this.#session.transport.paused = paused;
    }
  }

  request(request: Request, cancellation?: Cancellation): Promise<Answer> {
    return this.#request(request, cancellation, true);
  }

  send(message: Notification | Response): void {
    if (message.kind === "response") {
      this.#session?.send(message);
    } else if (this.#state.name === "running") {
      this.#setup.recordNotification(message);
      this.#state.session.send(message);
    } else if (this.#state.name !== "stopped") {
      this.#enqueue(message, {
        send: () => this.send(message),
        fail: () => this.#setup.recordNotification(message),
      });
    }
  }

  async close(deadline: AbortSignal): Promise<void> {
    const session = this.#session;
    this.#stop("The server is shutting down. The request was not sent.");
    await session?.transport.close(deadline);
  }

  get #session(): RpcSession | undefined {
    return "session" in this.#state ? this.#state.session : undefined;
  }

  async #request(
    request: Request,
    cancellation: Cancellation | undefined,
    isFirstTry: boolean,
  ): Promise<Answer> {
    const state = this.#state;
    if (state.name === "stopped") {
      return state.refusal;
    }
    if (state.name !== "running") {
      return new Promise((resolve) => {
        const send = (): void => resolve(this.#request(request, cancellation, isFirstTry));
        cancellation?.listen(() => resolve(CANCELLED));
        this.#enqueue(request, { send, fail: resolve });
      });
    }
    const answer = await state.session.request(request, this.#options.timeout(), cancellation);
    this.#record(request, answer);
    if (answer.kind === "refusal" && answer.isSessionLost && isFirstTry) {
      this.#replaceLostSession(state.session);
      return this.#request(request, cancellation, false);
    }
    return answer;
  }

  #record(request: Request, answer: Answer): void {
    if (answer.kind === "response") {
      this.#fault = undefined;
      if (answer.body.error === undefined) {
        this.#setup.recordAccepted(request);
        this.#backoff.reset();
      }
    } else if (answer.kind === "refusal" && answer.isUnsent && answer.code === "upstream_failed") {
      this.#fault = answer.message;
    }
  }

  #connect({ isFirst }: { isFirst: boolean }): RpcSession {
    const { connect, remapsIds = false, onStrayOutput, warn } = this.#options;
    const transport = connect();
    const session = new RpcSession(transport, { remapsIds: remapsIds || !isFirst })
      .on("message", (message) => this.emit("message", message))
      .on("strayOutput", onStrayOutput)
      .on("timeout", (request) => inBackground(this.#checkLiveness(session, request), warn));
    transport.paused = this.#paused;
    transport.on("drain", () => this.emit("drain"));
    transport.on("ended", (reason) => {
      if (this.#session !== session) {
        return;
      }
      const hasSpoken = session.receivedCount > 0;
      if (isFirst && !hasSpoken) {
        this.#stop(`The server ${reason}.`);
        this.emit("gone", `the server ${reason}.`);
      } else {
        this.#scheduleRestart(reason, { isFailedStart: !hasSpoken });
      }
    });
    return session;
  }

  /** The lost session stays open for the requests that are still in flight on it. */
  #replaceLostSession(lost: RpcSession): void {
    if (this.#session === lost) {
      const { timeout, warn } = this.#options;
      inBackground(lost.transport.close(AbortSignal.timeout(timeout())), warn);
      this.#restart();
      this.emit("restarting");
    }
  }

  /** After a failed start the queue is refused, because the next start is likely to fail too. */
  #scheduleRestart(reason: string, { isFailedStart }: { isFailedStart: boolean }): void {
    const delayMs = this.#backoff.fail();
    this.#fault = `The server ${reason}.`;
    this.#state = { name: "down", restartTimer: setTimeout(() => this.#restart(), delayMs) };
    this.#options.warn(`the server ${reason}. Starting it again in ${formatDuration(delayMs)}.`);
    this.emit("restarting");
    if (isFailedStart) {
      const message = `The server ${reason}. The request was not sent; try again shortly.`;
      this.#failQueue(unsent(message, delayMs));
    }
    this.emit("drain");
  }

  #restart(): void {
    try {
      const session = this.#connect({ isFirst: false });
      this.#state = { name: "verifying", session };
      inBackground(this.#restore(session), this.#options.warn);
    } catch (error) {
      this.#scheduleRestart(`could not be started: ${messageOf(error)}`, { isFailedStart: true });
    }
  }

  /** Closing a server that could not be set up brings on the next restart. */
  async #restore(session: RpcSession): Promise<void> {
    const failure = await this.#replaySetup(session).catch(() => NOT_BACK);
    if (failure === undefined) {
      this.#resume(session);
      return;
    }
    this.#failQueue(unsent(failure, this.#backoff.nextMs));
    await session.transport.close(AbortSignal.abort());
  }

  /** Tells a new server what the client told the old one. Resolves to the cause if that fails. */
  async #replaySetup(session: RpcSession): Promise<string | undefined> {
    for (const message of this.#setup.messages()) {
      if (message.kind === "notification") {
        session.send(message);
        continue;
      }
      const answer = await session.request(message, this.#options.timeout());
      if (answer.kind === "refusal") {
        return answer.isUnsent ? answer.message : NOT_BACK;
      }
      const isRejected = answer.kind === "response" && answer.body.error !== undefined;
      if (isRejected && message.method === "initialize") {
        return NOT_BACK;
      }
    }
    return undefined;
  }

  /** One slow request is no reason to end a server, so this asks whether it answers anything at all. */
  async #checkLiveness(session: RpcSession, timedOut: Request): Promise<void> {
    if (this.#state.name !== "running" || this.#session !== session) {
      return;
    }
    const { least, most } = PING_TIMEOUT_MS;
    const timeoutMs = Math.min(Math.max(this.#options.timeout(), least), most);
    const receivedBefore = session.receivedCount;
    this.#state = { name: "verifying", session };
    await session.request(pingLike(timedOut), timeoutMs);
    if (session.receivedCount > receivedBefore) {
      this.#resume(session);
    } else if (this.#session === session) {
      this.#options.warn("the server has stopped answering, and is being ended.");
      await session.transport.close(AbortSignal.abort());
    }
  }

  #resume(session: RpcSession): void {
    if (this.#session === session) {
      this.#state = { name: "running", session };
      this.#fault = undefined;
      for (const { send } of this.#takeQueue()) {
        send();
      }
    }
  }

  #stop(message: string): void {
    if (this.#state.name === "down") {
      clearTimeout(this.#state.restartTimer);
    }
    this.#state = { name: "stopped", refusal: unsent(message) };
    this.#failQueue(this.#state.refusal);
  }

  #enqueue({ bytes }: Request | Notification, queued: QueuedMessage): void {
    this.#queue.push(queued);
    this.#queuedBytes += bytes.length;
  }

  #failQueue(refusal: Refusal): void {
    for (const { fail } of this.#takeQueue()) {
      fail(refusal);
    }
  }

  #takeQueue(): QueuedMessage[] {
    this.#queuedBytes = 0;
    queueMicrotask(() => this.emit("drain"));
    return this.#queue.splice(0);
  }
}

function unsent(message: string, retryAfterMs?: number): Refusal {
  return refuse("upstream_failed", message, { retryAfterMs, isUnsent: true });
}
