// The requests that gatekeeper itself sends to a client, kept apart from those of the server.
import { randomUUID } from "node:crypto";
import type { JsonObject } from "../json/value.js";
import { newCancellation, newRequest, textId } from "../wire/compose.js";
import type { Response } from "../wire/message.js";
import type { RelatedMessageSink } from "./upstream.js";

export class GateRequests {
  readonly #waiting = new Map<string, (response: Response) => void>();
  readonly #idPrefix = `gatekeeper-${randomUUID()}-`;
  #count = 0;

  /** Resolves to undefined, and cancels the request, once the signal aborts. */
  ask(
    send: RelatedMessageSink,
    method: string,
    params: JsonObject,
    signal: AbortSignal,
  ): Promise<Response | undefined> {
    const key = this.#idPrefix + this.#count++;
    return new Promise((resolve) => {
      this.#waiting.set(key, resolve);
      signal.addEventListener("abort", () => {
        if (this.#waiting.delete(key)) {
          send(newCancellation(textId(key), "An answer is no longer needed."));
          resolve(undefined);
        }
      });
      send(newRequest(method, params, textId(key)));
    });
  }

  /** Returns true for a response to one of these requests, however late. No server may see one. */
  takes(response: Response): boolean {
    const key = response.id?.value;
    if (typeof key !== "string" || !key.startsWith(this.#idPrefix)) {
      return false;
    }
    this.#waiting.get(key)?.(response);
    this.#waiting.delete(key);
    return true;
  }
}
