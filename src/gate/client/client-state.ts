// What the gate knows about the client of one connection, and how it sends the client a request.
import { randomUUID } from "node:crypto";
import { fileURLToPath } from "node:url";
import { type Json, type JsonObject, listAt, objectAt, valueAt } from "../../json/value.js";
import { GateRequests } from "../../upstream/gate-requests.js";
import type { RelatedMessageSink } from "../../upstream/upstream.js";
import { clientCapabilities } from "../../wire/era.js";
import type { Request, Response } from "../../wire/message.js";

/** What is known about a client that made its handshake with `serve`, and not with this server. */
export interface Caller {
  readonly user?: string;
  readonly roles?: readonly string[];
  /** The id of the connection, which is the same on every replica and for every server. */
  readonly connection?: string;
  /** From that handshake. Whoever sets this also passes list changes on to the client. */
  readonly capabilities?: JsonObject;
}

const MAX_ROOTS = 64;

export class ClientState {
  /** The id of the connection. */
  readonly id: string;
  readonly user: string | undefined;
  readonly roles: readonly string[] | undefined;
  readonly send: RelatedMessageSink;
  /** The requests that gatekeeper itself has sent the client, such as approval forms. */
  readonly requests = new GateRequests();
  #capabilities: JsonObject;
  #roots: readonly string[] = [];

  constructor(
    send: RelatedMessageSink,
    { user, roles, connection = randomUUID(), capabilities = {} }: Caller,
  ) {
    this.id = connection;
    this.user = user;
    this.roles = roles;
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

  /** Learns the capabilities and roots that a request carries to the server. */
  observeRequest({ method, params }: Request): void {
    if (method === "initialize") {
      this.#capabilities = objectAt(params, "capabilities");
    } else if (params.inputResponses !== undefined) {
      for (const result of Object.values(objectAt(params, "inputResponses"))) {
        this.#noteRoots(result);
      }
    }
  }

  /** Returns true if the response answers the gate, in which case the server must not get it. */
  consumeResponse(response: Response): boolean {
    this.#noteRoots(response.body.result);
    return this.requests.takes(response);
  }

  /** Earlier roots are kept: a server may go on using them. */
  #noteRoots(result: Json | undefined): void {
    const offered = listAt(result, "roots").flatMap((root) => folderOf(valueAt(root, "uri")));
    if (offered.length > 0) {
      this.#roots = [...new Set([...offered, ...this.#roots])].slice(0, MAX_ROOTS);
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
