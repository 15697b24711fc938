// What the gate knows about the client of one connection, and how it asks the client a question.
import { randomUUID } from "node:crypto";
import { fileURLToPath } from "node:url";
import { type Json, type JsonObject, listAt, objectAt, valueAt } from "../../json/value.js";
import { GateRequests } from "../../upstream/gate-requests.js";
import type { RelatedMessageSink } from "../../upstream/upstream.js";
import { clientCapabilities } from "../../wire/era.js";
import type { Request, Response } from "../../wire/message.js";

/** What is known of a client whose handshake was not with this server. */
export interface Caller {
  readonly user?: string;
  readonly roles?: readonly string[];
  /** Names the connection, on every replica and for every server. */
  readonly connection?: string;
  /** Set by whoever merges servers, and takes it upon itself to tell the client of changes. */
  readonly capabilities?: JsonObject;
}

const MOST_ROOTS = 64;

export class Client {
  /** Names the connection. */
  readonly id: string;
  readonly user: string | undefined;
  readonly send: RelatedMessageSink;
  readonly asking = new GateRequests();
  #capabilities: JsonObject;
  #roots: readonly string[] = [];

  constructor(
    send: RelatedMessageSink,
    { user, connection = randomUUID(), capabilities = {} }: Caller,
  ) {
    this.id = connection;
    this.user = user;
    this.send = send;
    this.#capabilities = capabilities;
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

  /** Returns true for an answer to the gate. */
  takes(response: Response): boolean {
    this.#noteRoots(response.body.result);
    return this.asking.takes(response);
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
