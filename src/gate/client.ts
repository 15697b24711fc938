// What the gate knows about the client of one connection, and how it asks the client a question.
import { randomUUID } from "node:crypto";
import { fileURLToPath } from "node:url";
import { type Json, type JsonObject, listAt, objectAt, valueAt } from "../json/value.js";
import { newCancellation, newRequest, textId } from "../wire/compose.js";
import { clientCapabilities } from "../wire/era.js";
import type { Notification, Request, Response } from "../wire/message.js";

const MOST_ROOTS = 64;

export class Client {
  /** Names the connection. */
  readonly id = randomUUID();
  readonly #send: (message: Request | Notification) => void;
  readonly #waiting = new Map<string, (response: Response) => void>();
  readonly #idPrefix = `gatekeeper-${randomUUID()}-`;
  #asked = 0;
  #capabilities: JsonObject = {};
  #roots: readonly string[] = [];

  constructor(send: (message: Request | Notification) => void) {
    this.#send = send;
  }

  /** The folders that the client has offered the server. */
  get roots(): readonly string[] {
    return this.#roots;
  }

  capabilitiesFor(request: Request): JsonObject {
    return clientCapabilities(request, this.#capabilities);
  }

  /** Takes note of a request on its way to the server. */
  overhear({ method, params }: Request): void {
    if (method === "initialize") {
      this.#capabilities = objectAt(params, "capabilities");
    } else if (params.inputResponses !== undefined) {
      for (const result of Object.values(objectAt(params, "inputResponses"))) {
        this.#noteRoots(result);
      }
    }
  }

  /** Resolves to undefined, and withdraws the question, once the signal aborts. */
  ask(method: string, params: JsonObject, signal: AbortSignal): Promise<Response | undefined> {
    const key = this.#idPrefix + this.#asked++;
    return new Promise((resolve) => {
      this.#waiting.set(key, resolve);
      signal.addEventListener("abort", () => {
        if (this.#waiting.delete(key)) {
          this.#send(newCancellation(textId(key), "An answer is no longer needed."));
          resolve(undefined);
        }
      });
      this.#send(newRequest(method, params, textId(key)));
    });
  }

  /** Returns true for an answer to the gate, however late. The server must never see one. */
  takes(response: Response): boolean {
    const key = response.id?.value;
    if (typeof key !== "string" || !key.startsWith(this.#idPrefix)) {
      this.#noteRoots(response.body.result);
      return false;
    }
    this.#waiting.get(key)?.(response);
    this.#waiting.delete(key);
    return true;
  }

  /** Earlier roots are kept: a server may go on using them. */
  #noteRoots(result: Json | undefined): void {
    const offered = listAt(result, "roots").flatMap((root) => folderOf(valueAt(root, "uri")));
    if (offered.length > 0) {
      this.#roots = [...new Set([...offered, ...this.#roots])].slice(0, MOST_ROOTS);
    }
  }
}

function folderOf(uri: Json | undefined): string[] {
  try {
    return [fileURLToPath(String(uri))];
  } catch {
    return [];
  }
}
