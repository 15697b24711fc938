// Several servers as one, for one client. Each has the gate in front of it.

import { GatedConnection } from "../../gate/connection.js";
import { type JsonObject, objectAt } from "../../json/value.js";
import { INSTRUCTIONS } from "../../state/pins.js";
import { didYouMean } from "../../text/suggest.js";
import { exposed, shorten } from "../../text/visible.js";
import { errorResponse, noSuchResource } from "../../upstream/error-responses.js";
import { LocalServer, type ServerInfo } from "../../upstream/local/local-server.js";
import type { Reauthenticate, RelatedMessageSink } from "../../upstream/upstream.js";
import { type Answer, refuse } from "../../wire/answer.js";
import type { Cancellation } from "../../wire/cancellation.js";
import { withParams } from "../../wire/compose.js";
import {
  completeWith,
  LIST_CHANGES,
  LOG_LEVELS,
  RESOURCE_UPDATED,
  requestLike,
} from "../../wire/era.js";
import { ErrorCode, type Notification, type Request, type Response } from "../../wire/message.js";
import type { BackendRegistry, Visitor } from "../backends/registry.js";
import { recordStray } from "../stray.js";
import { Lanes } from "./client-connections.js";
import { Directory, LISTS, type ListMethod, type Owned } from "./name-router.js";

/** What the servers can do is not known before they are started, so all is offered. */
const CAPABILITIES = {
  tools: { listChanged: true },
  resources: { listChanged: true, subscribe: true },
  prompts: { listChanged: true },
  completions: {},
  logging: {},
};

export class AggregateServer extends LocalServer {
  readonly #fleet: BackendRegistry;
  readonly #visitor: Visitor;
  readonly #lanes: Lanes;
  readonly #directory: Directory;

  constructor(fleet: BackendRegistry, visitor: Visitor) {
    super();
    this.#fleet = fleet;
    this.#visitor = visitor;
    this.#lanes = new Lanes(fleet, visitor)
      .on("message", (message) => this.#hear(message))
      .on("drain", () => this.emit("drain"));
    this.#directory = new Directory(this.#lanes, (method) => this.announce(method));
  }

  override get paused(): boolean {
    return this.#lanes.open.some(({ paused }) => paused);
  }

  override set paused(paused: boolean) {
    for (const lane of this.#lanes.open) {
      lane.paused = paused;
    }
  }

  /** An answer goes to every server, and is taken by the one that asked. */
  override send(message: Notification | Response): void {
    if (message.kind === "response" || message.method === "notifications/roots/list_changed") {
      for (const lane of this.#lanes.open) {
        lane.send(message);
      }
    }
  }

  /** The tool that a call names, as its server lists it. */
  async definitionFor(request: Request): Promise<JsonObject | undefined> {
    const owned = await this.#directory.ownerOfName(
      "tools/list",
      String(request.params.name),
      request,
    );
    const lane = owned && this.#lanes.laneTo(owned.listed, request);
    return owned && lane instanceof GatedConnection
      ? lane.definitionOf(owned.name, request)
      : undefined;
  }

  override async close(deadline: AbortSignal): Promise<void> {
    await super.close(deadline);
    await this.#lanes.close(deadline);
  }

  protected async serverInfo({ method, params }: Request): Promise<ServerInfo> {
    if (method === "initialize") {
      this.#lanes.capabilities = objectAt(params, "capabilities");
    }
    return {
      name: "gatekeeper",
      capabilities: CAPABILITIES,
      instructions: await this.#instructions(),
    };
  }

  protected async handle(
    request: Request,
    cancellation?: Cancellation,
    onRelated?: RelatedMessageSink,
    reauthenticate?: Reauthenticate,
  ): Promise<Answer | undefined> {
    const { method, params } = request;
    const ask = (listed: Owned["listed"], changed = params): Promise<Answer> =>
      this.#lanes.ask(
        listed,
        changed === params ? request : withParams(request, changed),
        cancellation,
        onRelated,
        reauthenticate,
      );
    const ref = objectAt(params, "ref");
    const named = method === "completion/complete" ? ref : params;
    if (isList(method)) {
      return params.cursor === undefined || params.cursor === null
        ? this.#directory.list(method, request)
        : errorResponse(
            request,
            ErrorCode.invalidParams,
            "This list has one page, and no such cursor.",
          );
    }
    if (method === "logging/setLevel") {
      return this.#setLevel(request);
    }
    if (/^resources\/(read|subscribe|unsubscribe)$/.test(method) || ref.type === "ref/resource") {
      const listed = await this.#directory.ownerOfUri(String(named.uri), request);
      return listed
        ? ask(listed)
        : this.#unowned(request, noSuchResource(request, "No server has this resource."));
    }
    if (!["tools/call", "prompts/get", "completion/complete"].includes(method)) {
      return undefined;
    }
    const list = method === "tools/call" ? "tools/list" : "prompts/list";
    const owned = await this.#directory.ownerOfName(list, String(named.name), request);
    if (!owned) {
      return this.#unowned(request, this.#unknownName(String(named.name)));
    }
    const renamed = owned.listed.prefix === undefined ? named : { ...named, name: owned.name };
    return ask(owned.listed, named === params ? renamed : { ...params, ref: renamed });
  }

  protected override async subscribe(
    uri: string,
    isWanted: boolean,
    listen: Request,
  ): Promise<void> {
    const method = isWanted ? "resources/subscribe" : "resources/unsubscribe";
    await this.handle(requestLike(listen, method, { uri }));
  }

  #hear(message: Request | Notification): void {
    const { method, params } = message;
    if (Object.values<string>(LIST_CHANGES).includes(method)) {
      this.#directory.forget(method);
      this.announce(method);
    } else if (method === RESOURCE_UPDATED) {
      this.announce(method, params);
    } else if (this.hasHandshake) {
      this.emit("message", message);
    }
  }

  async #setLevel(request: Request): Promise<Answer> {
    if (!LOG_LEVELS.includes(String(request.params.level))) {
      return errorResponse(
        request,
        ErrorCode.invalidParams,
        `A level is one of ${LOG_LEVELS.join(", ")}.`,
      );
    }
    await Promise.all(this.#lanes.roster.map((listed) => this.#lanes.ask(listed, request)));
    return completeWith(request, {});
  }

  /** No server has been started yet, so these are the ones that were pinned on an earlier day. */
  async #instructions(): Promise<string | undefined> {
    const { roster, gate } = this.#fleet;
    const parts = await Promise.all(
      roster.map(async ({ name, prefix }) => {
        const text = (await gate.shared.pins.get(name).catch(() => undefined))?.pinned[
          INSTRUCTIONS
        ];
        const heading = prefix === undefined ? "" : `## The tools that begin with ${prefix}__\n`;
        return typeof text === "string" && text !== "" ? heading + exposed(text) : [];
      }),
    );
    return parts.flat().join("\n\n") || undefined;
  }

  #unknownName(name: string): Answer {
    const hint = didYouMean(name, this.#directory.names) || " List them to see which there are.";
    const message = `There is no tool or prompt "${shorten(name, 128)}".${hint}`;
    return refuse("invalid_arguments", message, { errorCode: ErrorCode.invalidParams });
  }

  #unowned(request: Request, answer: Answer): Answer {
    recordStray(this.#fleet.gate, request, this.#visitor.user);
    return answer;
  }
}

function isList(method: string): method is ListMethod {
  return Object.hasOwn(LISTS, method);
}
