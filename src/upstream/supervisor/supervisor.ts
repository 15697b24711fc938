// Keeps a server running: starts it again when it dies or hangs, and brings it up to date unseen.

import { EventEmitter } from "node:events";
import { formatDuration } from "../../text/quantity.js";
import { type Answer, CANCELLED, type Refusal, refuse } from "../../wire/answer.js";
import type { Cancellation } from "../../wire/cancellation.js";
import { BACKLOG_LIMIT } from "../../wire/channel.js";
import { pingLike } from "../../wire/era.js";
import type { Notification, Request, Response } from "../../wire/message.js";
import type { Transport } from "../transport/transport.js";
import type { Upstream, UpstreamEvents } from "../upstream.js";
import { Exchange } from "./rpc-session.js";
import { Replay } from "./session-replay.js";

export interface SupervisorOptions {
  readonly connect: () => Transport;
  /** Milliseconds of silence after which a request fails. */
  readonly timeout: () => number;
  readonly warn: (message: string) => void;
  /** Takes what the server prints where messages belong. */
  readonly onStrayOutput: (text: string) => void;
  /** Its client talks to other servers too, whose requests may have the same ids. */
  readonly remapsIds?: boolean;
}

type State =
  | { readonly name: "running"; readonly exchange: Exchange }
  /** Being brought up to date, or checked for life. New messages wait. */
  | { readonly name: "unsure"; readonly exchange: Exchange }
  | { readonly name: "down"; readonly restart: NodeJS.Timeout }
  | { readonly name: "over"; readonly refusal: Refusal };

interface Held {
  readonly resume: () => void;
  readonly fail: (refusal: Refusal) => void;
}

const FIRST_BACKOFF_MS = 100;
const LONGEST_BACKOFF_MS = 10_000;
const PING_MS = { least: 1000, most: 5000 };

export class Supervisor extends EventEmitter<UpstreamEvents> implements Upstream {
  readonly #options: SupervisorOptions;
  readonly #replay = new Replay();
  #state: State;
  readonly #held: Held[] = [];
  #heldBytes = 0;
  #backoffMs = FIRST_BACKOFF_MS;
  #paused = false;
  #fault: string | undefined;

  constructor(options: SupervisorOptions) {
    super();
    this.#options = options;
    this.#state = { name: "running", exchange: this.#connect(true) };
  }

  /** Why the server last could not be reached, unless it has answered since. */
  get fault(): string | undefined {
    return this.#fault;
  }

  get congested(): boolean {
    return this.#heldBytes > BACKLOG_LIMIT || this.#exchange?.link.congested === true;
  }

  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
    if (this.#exchange) {
      this.#exchange.link.paused = paused;
    }
  }

  request(request: Request, cancellation?: Cancellation): Promise<Answer> {
    return this.#request(request, cancellation, true);
  }

  async #request(
    request: Request,
    cancellation: Cancellation | undefined,
    isFirstTry: boolean,
  ): Promise<Answer> {
    const state = this.#state;
    if (state.name === "over") {
      return state.refusal;
    }
    if (state.name !== "running") {
      return new Promise((resolve) => {
        cancellation?.listen(() => resolve(CANCELLED));
        this.#hold(
          request,
          () => resolve(this.#request(request, cancellation, isFirstTry)),
          resolve,
        );
      });
    }
    const answer = await state.exchange.request(request, this.#options.timeout(), cancellation);
    if (
      answer.kind === "response" ||
      (answer.kind === "refusal" && answer.isUnsent && answer.code === "upstream_failed")
    ) {
      this.#fault = answer.kind === "refusal" ? answer.message : undefined;
    }
    if (answer.kind === "response" && answer.body.error === undefined) {
      this.#replay.granted(request);
      this.#backoffMs = FIRST_BACKOFF_MS;
    } else if (answer.kind === "refusal" && answer.isSessionLost && isFirstTry) {
      this.#reopen(state.exchange);
      return this.#request(request, cancellation, false);
    }
    return answer;
  }

  send(message: Notification | Response): void {
    if (message.kind === "response") {
      this.#exchange?.send(message);
    } else if (this.#state.name === "running") {
      this.#replay.sent(message);
      this.#state.exchange.send(message);
    } else if (this.#state.name !== "over") {
      const keepForReplay = (): void => this.#replay.sent(message);
      this.#hold(message, () => this.send(message), keepForReplay);
    }
  }

  async close(deadline: AbortSignal): Promise<void> {
    const exchange = this.#exchange;
    this.#giveUp("The server is shutting down. The request was not sent.");
    await exchange?.link.close(deadline);
  }

  get #exchange(): Exchange | undefined {
    return "exchange" in this.#state ? this.#state.exchange : undefined;
  }

  #connect(isFirst: boolean): Exchange {
    const link = this.#options.connect();
    const exchange = new Exchange(link, { renames: !isFirst || this.#options.remapsIds === true })
      .on("message", (message) => this.emit("message", message))
      .on("noise", this.#options.onStrayOutput)
      .on("silent", (request) => void this.#checkForLife(exchange, request));
    link.paused = this.#paused;
    link.on("drain", () => this.emit("drain"));
    link.on("ended", (reason) => {
      if (this.#exchange !== exchange) {
        return;
      }
      if (isFirst && exchange.heard === 0) {
        this.#giveUp(`The server ${reason}.`);
        this.emit("gone", `the server ${reason}.`);
      } else {
        this.#restartLater(reason, exchange);
      }
    });
    return exchange;
  }

  /** Requests that are still out on the lost session get their own answers from it. */
  #reopen(lost: Exchange): void {
    if (this.#exchange === lost) {
      void lost.link.close(AbortSignal.timeout(this.#options.timeout()));
      void this.#restart();
      this.emit("restarting");
    }
  }

  #restartLater(reason: string, ended: Exchange): void {
    const delay = this.#backoffMs;
    this.#backoffMs = Math.min(2 * delay, LONGEST_BACKOFF_MS);
    this.#options.warn(`the server ${reason}. Starting it again in ${formatDuration(delay)}.`);
    this.#fault = `The server ${reason}.`;
    this.#state = { name: "down", restart: setTimeout(() => void this.#restart(), delay) };
    this.emit("restarting");
    if (ended.heard === 0) {
      const message = `The server ${reason}. The request was not sent; try again shortly.`;
      this.#failHeld(unsent(message, delay));
    }
    this.emit("drain");
  }

  async #restart(): Promise<void> {
    const exchange = this.#connect(false);
    this.#state = { name: "unsure", exchange };
    for (const message of this.#replay.messages()) {
      if (message.kind === "notification") {
        exchange.send(message);
        continue;
      }
      const answer = await exchange.request(message, this.#options.timeout());
      const isRejected = answer.kind === "response" && answer.body.error !== undefined;
      if (answer.kind === "refusal" || (isRejected && message.method === "initialize")) {
        const failure = "The server did not come back after a restart. The request was not sent.";
        const cause = answer.kind === "refusal" && answer.isUnsent ? answer.message : failure;
        this.#failHeld(unsent(cause, this.#backoffMs));
        return exchange.link.close(AbortSignal.abort());
      }
    }
    this.#trust(exchange);
  }

  /** One slow request is no reason to end a server, so ask whether it answers anything at all. */
  async #checkForLife(exchange: Exchange, unanswered: Request): Promise<void> {
    if (this.#state.name !== "running" || this.#exchange !== exchange) {
      return;
    }
    this.#state = { name: "unsure", exchange };
    const heardBefore = exchange.heard;
    const patience = Math.min(Math.max(this.#options.timeout(), PING_MS.least), PING_MS.most);
    await exchange.request(pingLike(unanswered), patience);
    if (exchange.heard > heardBefore) {
      this.#trust(exchange);
    } else if (this.#exchange === exchange) {
      this.#options.warn("the server has stopped answering, and is being ended.");
      await exchange.link.close(AbortSignal.abort());
    }
  }

  #trust(exchange: Exchange): void {
    if (this.#exchange === exchange) {
      this.#state = { name: "running", exchange };
      this.#fault = undefined;
      for (const { resume } of this.#takeHeld()) {
        resume();
      }
    }
  }

  #giveUp(message: string): void {
    if (this.#state.name === "down") {
      clearTimeout(this.#state.restart);
    }
    this.#state = { name: "over", refusal: unsent(message) };
    this.#failHeld(this.#state.refusal);
  }

  #hold(message: Request | Notification, resume: Held["resume"], fail: Held["fail"]): void {
    this.#held.push({ resume, fail });
    this.#heldBytes += message.bytes.length;
  }

  #failHeld(refusal: Refusal): void {
    for (const { fail } of this.#takeHeld()) {
      fail(refusal);
    }
  }

  #takeHeld(): Held[] {
    this.#heldBytes = 0;
    queueMicrotask(() => this.emit("drain"));
    return this.#held.splice(0);
  }
}

function unsent(message: string, retryAfterMs?: number): Refusal {
  return refuse("upstream_failed", message, { retryAfterMs, isUnsent: true });
}
