// Joins one client to an upstream: refuses what is unclear, and answers each request exactly once.
import { type JsonObject, objectAt, valueAt } from "../json/value.js";
import type { Settings } from "../policy/policy.js";
import { messageOf } from "../text/failure.js";
import type { Reauthenticate, RelatedMessageSink, Upstream } from "../upstream/upstream.js";
import { ambiguityIn } from "../wire/ambiguity.js";
import { type Answer, type Refusal, refusalResponse, refuse } from "../wire/answer.js";
import { Cancellation } from "../wire/cancellation.js";
import { newResponse } from "../wire/compose.js";
import { isModern } from "../wire/era.js";
import {
  cancelledId,
  ErrorCode,
  idKey,
  type Message,
  type Notification,
  type Request,
  type Response,
} from "../wire/message.js";
import type { Batch, Incoming, Unreadable } from "../wire/parse.js";
import type { Outgoing } from "./outgoing.js";
import { rejectionOf } from "./rejection.js";

export interface RelayOptions {
  readonly limits: () => Settings["limits"];
  readonly warn: (message: string) => void;
  /** This is false where unrelated clients send through one relay, and so may use the same ids. */
  readonly hasUniqueIds?: boolean;
}

/** What comes with a message from the client. On stdio it is the same for every message. */
export interface MessageContext {
  /** Takes the answer. */
  readonly toClient: (message: Outgoing) => void;
  /** Takes the messages that belong to a request. Without it, the upstream emits them. */
  readonly onRelated?: RelatedMessageSink;
  readonly cancellation?: Cancellation;
  readonly reauthenticate?: Reauthenticate;
}

/** The requests in flight may together be this many times as large as the limit for one message. */
const SIZES_IN_FLIGHT = 4;
const OVERLOAD_WAIT_MS = 1000;

export class Relay {
  readonly #upstream: Upstream;
  readonly #options: RelayOptions;
  readonly #inFlight = new Map<string | Request, Cancellation>();
  #bytesInFlight = 0;
  #serverCapabilities: JsonObject = {};

  constructor(upstream: Upstream, options: RelayOptions) {
    this.#upstream = upstream;
    this.#options = options;
  }

  /**
   * Resolves when a request has been answered or cancelled. The message is passed on before this
   * returns, so messages keep their order.
   */
  async receive(incoming: Incoming, context: MessageContext): Promise<void> {
    const { toClient } = context;
    if (incoming.kind === "batch") {
      this.#rejectBatch(incoming, toClient);
      return;
    }
    const fault = incoming.kind === "unreadable" ? incoming.reason : ambiguityIn(incoming);
    if (fault !== undefined) {
      this.#reject(incoming, fault, toClient);
    } else if (incoming.kind === "request") {
      await this.#admit(incoming, context);
    } else if (incoming.kind === "notification") {
      this.#notify(incoming);
    } else if (incoming.kind === "response") {
      this.#upstream.send(incoming);
    }
  }

  #admit(request: Request, context: MessageContext): Promise<void> | undefined {
    const { toClient } = context;
    const { inFlight, messageSize } = this.#options.limits();
    const key = this.#options.hasUniqueIds === false ? request : idKey(request.id);
    const bytes = this.#bytesInFlight + request.bytes.length;
    if (this.#inFlight.has(key)) {
      this.#reject(request, "has the id of a request that is still in flight", toClient);
    } else if (this.#inFlight.size >= inFlight || bytes > SIZES_IN_FLIGHT * messageSize) {
      const message = "Too many requests are in flight. Wait for some to finish, then try again.";
      const refusal = refuse("overloaded", message, { retryAfterMs: OVERLOAD_WAIT_MS });
      toClient(this.#refusalOf(request, refusal));
    } else {
      return this.#forward(request, key, context);
    }
    return undefined;
  }

  async #forward(request: Request, key: string | Request, context: MessageContext): Promise<void> {
    const { toClient, onRelated, reauthenticate, cancellation = new Cancellation() } = context;
    this.#inFlight.set(key, cancellation);
    this.#bytesInFlight += request.bytes.length;
    let answer: Answer;
    try {
      answer = await this.#upstream.request(request, cancellation, onRelated, reauthenticate);
    } catch (error) {
      const message = `gatekeeper failed on this request: ${messageOf(error)}`;
      this.#options.warn(message);
      answer = newResponse(request.id, { error: { code: ErrorCode.internal, message } });
    } finally {
      this.#inFlight.delete(key);
      this.#bytesInFlight -= request.bytes.length;
    }
    if (answer.kind === "cancelled" || cancellation.requested) {
      return;
    }
    if (answer.kind === "response" && request.method === "initialize") {
      this.#serverCapabilities = objectAt(answer.body, "result", "capabilities");
    }
    toClient(answer.kind === "refusal" ? this.#refusalOf(request, answer) : answer);
  }

  #notify(notification: Notification): void {
    const id = cancelledId(notification);
    const cancellation = id && this.#inFlight.get(idKey(id));
    if (cancellation) {
      cancellation.request(notification);
    } else {
      this.#upstream.send(notification);
    }
  }

  /** A client that expects a task can't read a tool result, and would lose the reason. */
  #refusalOf(request: Request, refusal: Refusal): Response {
    const expectsTask =
      request.params.task !== undefined &&
      valueAt(this.#serverCapabilities, "tasks", "requests", "tools", "call") !== undefined;
    const takesToolResult = request.method === "tools/call" && !expectsTask;
    return refusalResponse(
      { id: request.id, takesToolResult, isModern: isModern(request) },
      refusal,
    );
  }

  #rejectBatch({ items }: Batch, toClient: MessageContext["toClient"]): void {
    const fault = "came in a batch. Send each message on a line of its own";
    const responses: Response[] = [];
    for (const item of items) {
      this.#reject(item, fault, (response) => responses.push(response));
    }
    if (responses.length > 0) {
      toClient(responses);
    }
  }

  #reject(
    incoming: Message | Unreadable,
    fault: string,
    toClient: (response: Response) => void,
  ): void {
    this.#options.warn(`refused a message from the client, because it ${fault}.`);
    const rejection = rejectionOf(incoming, fault);
    if (rejection?.to === "server") {
      this.#upstream.send(rejection.response);
    } else if (rejection) {
      toClient(rejection.response);
    }
  }
}
