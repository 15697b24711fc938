// JSON-RPC over one transport. Every request gets exactly one answer, whatever the server does.

import { EventEmitter } from "node:events";
import { messageOf } from "../../text/failure.js";
import { formatDuration } from "../../text/quantity.js";
import {
  type Answer,
  CANCELLED,
  refusalResponse,
  refuse,
  UNKNOWN_OUTCOME,
} from "../../wire/answer.js";
import type { Cancellation } from "../../wire/cancellation.js";
import { newCancellation } from "../../wire/compose.js";
import {
  cancelledId,
  type Notification,
  PROGRESS,
  type Request,
  type Response,
} from "../../wire/message.js";
import type { Incoming, Unreadable } from "../../wire/parse.js";
import type { Transport } from "../transport/transport.js";
import { PendingRequests } from "./pending-requests.js";
import { ServerRequests } from "./server-requests.js";

interface RpcSessionEvents {
  message: [message: Request | Notification];
  /** The server has printed something that is not a message. */
  strayOutput: [text: string];
  /** The server let this request time out. */
  timeout: [request: Request];
}

/** These requests stay open by design, so they never time out. */
const UNTIMED_METHODS = new Set(["subscriptions/listen", "tasks/result"]);

/** A launcher such as npx may have to download the server first. */
const STARTUP_GRACE_MS = 60_000;

export class RpcSession extends EventEmitter<RpcSessionEvents> {
  readonly transport: Transport;
  readonly #pending = new PendingRequests();
  readonly #serverRequests: ServerRequests;
  readonly #startedAt = performance.now();
  #receivedCount = 0;

  constructor(transport: Transport, { remapsIds }: { remapsIds: boolean }) {
    super();
    this.transport = transport;
    this.#serverRequests = new ServerRequests({ remapsIds });
    transport.on("incoming", (incoming) => this.#receive(incoming));
    transport.on("failed", (request, refusal) => this.#pending.settle(request, refusal));
    transport.on("ended", (reason) => this.#end(reason));
  }

  /** How many messages the server has sent. */
  get receivedCount(): number {
    return this.#receivedCount;
  }

  /** Never rejects: a failure is a refusal. */
  request(request: Request, timeoutMs: number, cancellation?: Cancellation): Promise<Answer> {
    if (cancellation?.requested) {
      return Promise.resolve(CANCELLED);
    }
    return new Promise((resolve) => {
      const onTimeout = (): void => this.#timeOut(request, timeoutMs);
      const timeout = UNTIMED_METHODS.has(request.method)
        ? undefined
        : { ms: timeoutMs, onTimeout };
      this.#pending.add(request, resolve, timeout);
      try {
        this.transport.send(request);
      } catch (error) {
        const failure = `The request could not be sent: ${messageOf(error)}. ${UNKNOWN_OUTCOME}`;
        this.#pending.settle(request, refuse("upstream_failed", failure));
      }
      cancellation?.listen(() => {
        if (this.#pending.settle(request, CANCELLED)) {
          this.transport.send(cancellation.notificationFor(request));
        }
      });
    });
  }

  send(message: Notification | Response): void {
    if (message.kind === "notification") {
      this.transport.send(message);
      return;
    }
    const answer = this.#serverRequests.responseForServer(message);
    if (answer) {
      this.#pending.restartTimeout();
      this.transport.send(answer);
    }
  }

  #timeOut(request: Request, timeoutMs: number): void {
    const isStarting =
      this.#receivedCount === 0 && performance.now() - this.#startedAt < STARTUP_GRACE_MS;
    // Silence is not the server's fault while it waits for a person, or for the client to read.
    if (isStarting || this.#serverRequests.hasOpen || this.transport.paused) {
      return;
    }
    const silence = `The server did not answer within ${formatDuration(timeoutMs)}.`;
    this.#pending.settle(request, refuse("timeout", `${silence} ${UNKNOWN_OUTCOME}`));
    if (request.method !== "initialize") {
      this.transport.send(newCancellation(request.id, silence));
    }
    this.emit("timeout", request);
  }

  #receive(incoming: Incoming): void {
    if (incoming.kind === "batch") {
      for (const item of incoming.items) {
        this.#receive(item);
      }
      return;
    }
    if (incoming.kind === "unreadable") {
      this.#receiveUnreadable(incoming);
      return;
    }
    if (this.#receivedCount++ === 0) {
      this.#pending.restartTimeout();
    }
    if (incoming.kind === "request") {
      this.emit("message", this.#serverRequests.add(incoming));
    } else if (incoming.kind === "notification") {
      this.#receiveNotification(incoming);
    } else {
      this.#receiveResponse(incoming);
    }
  }

  /** An answer that comes late or twice is dropped: its request has had one. */
  #receiveResponse(response: Response): void {
    const request = response.id && this.#pending.find(response.id);
    if (request) {
      this.#pending.settle(request, response);
    } else if (!response.id) {
      this.emit("strayOutput", response.text);
    }
  }

  #receiveNotification(notification: Notification): void {
    if (notification.method === PROGRESS) {
      this.#pending.restartTimeout(notification.params.progressToken ?? null);
    }
    this.emit("message", this.#serverRequests.notificationForClient(notification));
    const id = cancelledId(notification);
    const ended = id && this.#pending.find(id);
    if (ended?.method === "subscriptions/listen") {
      this.#pending.settle(ended, CANCELLED);
    }
  }

  #receiveUnreadable({ envelope, fault, reason, text }: Unreadable): void {
    const code = fault === "too_large" ? fault : "upstream_failed";
    const request = envelope?.kind === "response" ? this.#pending.find(envelope.id) : undefined;
    if (request) {
      const advice = fault === "too_large" ? " Ask for less at a time." : "";
      const message = `The server has answered, but its answer ${reason}.${advice}`;
      this.#pending.settle(request, refuse(code, message));
    } else if (envelope?.kind === "request") {
      const asker = { id: envelope.id, takesToolResult: false, isModern: false };
      this.transport.send(refusalResponse(asker, refuse(code, `The message ${reason}.`)));
    } else {
      this.emit("strayOutput", text || `[a line of output that ${reason}]`);
    }
  }

  #end(reason: string): void {
    const outcome = this.#receivedCount > 0 ? ` ${UNKNOWN_OUTCOME}` : "";
    const what = this.#receivedCount > 0 ? `${reason} before it answered the request` : reason;
    this.#pending.settleAll(refuse("upstream_failed", `The server ${what}.${outcome}`));
    for (const cancellation of this.#serverRequests.cancelAll(`The server ${reason}.`)) {
      this.emit("message", cancellation);
    }
  }
}
