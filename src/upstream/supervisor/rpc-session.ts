// Requests and answers over one link: every request ends exactly once, whatever the server does.

import { EventEmitter } from "node:events";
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
import { Pending } from "./pending-requests.js";
import { Questions } from "./server-requests.js";

interface ExchangeEvents {
  message: [message: Request | Notification];
  /** A line of output that is no message. */
  noise: [text: string];
  /** The server let this request time out. */
  silent: [request: Request];
}

/** These stay open by design. */
const UNTIMED = new Set(["subscriptions/listen", "tasks/result"]);

/** A launcher such as npx may have to download the server first. */
const LEAST_START_MS = 60_000;

export class Exchange extends EventEmitter<ExchangeEvents> {
  readonly link: Transport;
  readonly #pending = new Pending();
  readonly #questions: Questions;
  readonly #started = performance.now();
  #heard = 0;

  constructor(link: Transport, { renames }: { renames: boolean }) {
    super();
    this.link = link;
    this.#questions = new Questions({ renames });
    link.on("incoming", (incoming) => this.#receive(incoming));
    link.on("failed", (request, refusal) => this.#pending.settle(request, refusal));
    link.on("ended", (reason) => this.#end(reason));
  }

  /** How many messages the server has sent. */
  get heard(): number {
    return this.#heard;
  }

  request(request: Request, timeoutMs: number, cancellation?: Cancellation): Promise<Answer> {
    if (cancellation?.requested) {
      return Promise.resolve(CANCELLED);
    }
    return new Promise((resolve) => {
      const onSilence = (): void => this.#timeOut(request, timeoutMs);
      const patience = UNTIMED.has(request.method) ? undefined : { ms: timeoutMs, onSilence };
      this.#pending.add(request, resolve, patience);
      this.link.send(request);
      cancellation?.listen(() => {
        if (this.#pending.settle(request, CANCELLED)) {
          this.link.send(cancellation.notificationFor(request));
        }
      });
    });
  }

  send(message: Notification | Response): void {
    if (message.kind === "notification") {
      this.link.send(message);
      return;
    }
    const answer = this.#questions.answer(message);
    if (answer) {
      this.#pending.renew();
      this.link.send(answer);
    }
  }

  #timeOut(request: Request, timeoutMs: number): void {
    const isStarting = this.#heard === 0 && performance.now() - this.#started < LEAST_START_MS;
    // Silence is not the server's fault while it waits for a person, or for the client to read.
    if (isStarting || this.#questions.anyOpen || this.link.paused) {
      return;
    }
    const silence = `The server did not answer within ${formatDuration(timeoutMs)}.`;
    this.#pending.settle(request, refuse("timeout", `${silence} ${UNKNOWN_OUTCOME}`));
    if (request.method !== "initialize") {
      this.link.send(newCancellation(request.id, silence));
    }
    this.emit("silent", request);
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
    if (this.#heard++ === 0) {
      this.#pending.renew();
    }
    if (incoming.kind === "request") {
      this.emit("message", this.#questions.open(incoming));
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
      this.emit("noise", response.text);
    }
  }

  #receiveNotification(notification: Notification): void {
    if (notification.method === PROGRESS) {
      this.#pending.renew(notification.params.progressToken ?? null);
    }
    this.emit("message", this.#questions.notice(notification));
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
      this.link.send(refusalResponse(asker, refuse(code, `The message ${reason}.`)));
    } else {
      this.emit("noise", text || `[a line of output that ${reason}]`);
    }
  }

  #end(reason: string): void {
    const outcome = this.#heard > 0 ? ` ${UNKNOWN_OUTCOME}` : "";
    const what = this.#heard > 0 ? `${reason} before it answered the request` : reason;
    this.#pending.settleAll(refuse("upstream_failed", `The server ${what}.${outcome}`));
    for (const cancellation of this.#questions.withdrawAll(`The server ${reason}.`)) {
      this.emit("message", cancellation);
    }
  }
}
