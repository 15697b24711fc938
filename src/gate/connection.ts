// One client's connection to one server, with the gate in between. Calls pass the pipeline, and all
// that the server sends passes the message filter.

import { EventEmitter, setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { JsonObject } from "../json/value.js";
import { type Filesystem, localFilesystem } from "../policy/match/filesystem.js";
import type { Subject } from "../policy/rule.js";
import type {
  Reauthenticate,
  RelatedMessageSink,
  Upstream,
  UpstreamEvents,
} from "../upstream/upstream.js";
import { CALL_METHODS } from "../wire/ambiguity.js";
import type { Answer } from "../wire/answer.js";
import { Cancellation } from "../wire/cancellation.js";
import { BACKLOG_LIMIT } from "../wire/channel.js";
import type { Notification, Request, Response } from "../wire/message.js";
import { type IncomingCall, newCall, type Sender, subjectOf, wasForwarded } from "./call.js";
import { type Caller, ClientState } from "./client/client-state.js";
import { inTurn, MessageOrder } from "./client/message-order.js";
import { ProgressTracker } from "./client/progress-tracker.js";
import { ToolListNotifier } from "./client/tool-list-notifier.js";
import type { ConnectionDeps, GateDeps } from "./deps.js";
import { MessageFilter } from "./filter/message-filter.js";
import { callProber } from "./intent/call-prober.js";
import { buildPipeline } from "./pipeline.js";
import type { ServerState } from "./server/server-state.js";
import { serverTools } from "./server/tool-source.js";
import type { Next } from "./stage.js";

const POLL_MS = 10;

export class GatedConnection extends EventEmitter<UpstreamEvents> implements Upstream {
  readonly #deps: ConnectionDeps;
  readonly #pipeline: Next<IncomingCall>;
  readonly #notifier: ToolListNotifier;
  readonly #order = new MessageOrder(() => this.emit("drain"));
  readonly #calls = new Map<IncomingCall, Promise<Answer>>();
  readonly #closing = new AbortController();
  readonly #closed = new AbortController();

  constructor(gate: GateDeps, server: ServerState, upstream: Upstream, caller: Caller) {
    super();
    setMaxListeners(0, this.#closed.signal);
    const client = new ClientState((message) => this.emit("message", message), caller);
    const parts = { ...gate, server, upstream, client, progress: new ProgressTracker() };
    const filter = new MessageFilter(parts);
    this.#deps = {
      ...parts,
      filter,
      tools: serverTools(parts),
      argumentChecks: server.checks,
      pinWatcher: server.pins,
      adapter: server.adapter,
      filesystem: filesystemOf(parts),
      proberFor: callProber(gate),
      closing: this.#closing.signal,
      closed: this.#closed.signal,
    };
    this.#pipeline = buildPipeline(this.#deps);
    this.#notifier = new ToolListNotifier(parts, {
      isAlwaysTold: caller.capabilities !== undefined,
    });
    upstream.on("message", filter.sinkFor(client.send));
    upstream.on("restarting", () => {
      server.catalogue.drop();
      this.emit("restarting");
    });
    upstream.on("drain", () => this.emit("drain"));
    upstream.on("gone", (reason) => this.emit("gone", reason));
  }

  get congested(): boolean {
    return this.#order.bytes > BACKLOG_LIMIT || this.#deps.upstream.congested;
  }

  get paused(): boolean {
    return this.#deps.upstream.paused;
  }

  set paused(paused: boolean) {
    this.#deps.upstream.paused = paused;
  }

  request(
    request: Request,
    cancellation = new Cancellation(),
    onRelated?: RelatedMessageSink,
    reauthenticate?: Reauthenticate,
  ): Promise<Answer> {
    const { client } = this.#deps;
    client.observeRequest(request);
    const sender: Sender = {
      connection: client.id,
      user: client.user,
      cancellation,
      turn: this.#order.join(request.bytes.length),
      send: onRelated ?? client.send,
      reauthenticate,
    };
    const kind = CALL_METHODS.get(request.method);
    return kind ? this.#call(request, kind, sender) : this.#relay(request, sender);
  }

  /** Finds a tool as its server lists it. If the list has to be fetched, that is done in the era of `request`. */
  async definitionOf(name: string, request: Request): Promise<JsonObject | undefined> {
    const { server, upstream } = this.#deps;
    const { catalogue } = server;
    const tools =
      catalogue.current ?? (await catalogue.fetch(request, (own) => upstream.request(own)));
    return tools.kind === "tools" ? tools.byName.get(name) : undefined;
  }

  send(message: Notification | Response): void {
    const { client, upstream } = this.#deps;
    if (message.kind === "notification") {
      this.#order.join(message.bytes.length).take(() => upstream.send(message));
    } else if (!client.consumeResponse(message)) {
      // A call may be waiting for this very response, so it does not queue behind calls.
      upstream.send(message);
    }
  }

  async close(deadline: AbortSignal): Promise<void> {
    const { upstream, inbox, client } = this.#deps;
    this.#closing.abort();
    this.#notifier.stop();
    // What the client sent before it hung up would have reached a server that had no gate.
    while (this.#hasUnsentMessages() && !deadline.aborted) {
      await sleep(POLL_MS);
    }
    try {
      await upstream.close(deadline);
    } finally {
      this.#closed.abort();
      await Promise.allSettled(this.#calls.values());
      await inbox.endConnection(client.id).catch(() => undefined);
    }
  }

  #hasUnsentMessages(): boolean {
    return this.#order.bytes > 0 || ![...this.#calls.keys()].every(wasForwarded);
  }

  /** Sends a tool call, a resource read or a prompt through the pipeline. */
  #call(request: Request, kind: Subject["kind"], sender: Sender): Promise<Answer> {
    const { server, client, policy } = this.#deps;
    const subject = subjectOf(request, { server: server.name, kind, roles: client.roles });
    const call = newCall(request, subject, policy.current(), sender, server.secrets);
    const answering = this.#pipeline(call);
    const finish = (answer?: Answer): void => {
      sender.turn.pass();
      this.#calls.delete(call);
      server.group.count(answer);
    };
    this.#calls.set(call, answering);
    answering.then(finish, () => finish());
    return answering;
  }

  /** Sends any other request on as it came. */
  #relay(request: Request, { turn, cancellation, send }: Sender): Promise<Answer> {
    const { server, upstream, filter } = this.#deps;
    const sent = inTurn(turn, () => upstream.request(request, cancellation, filter.sinkFor(send)));
    this.#notifier.observeRequest(request, sent);
    const answering =
      request.method === "tools/list" ? server.catalogue.observeListing(request, sent) : sent;
    return answering.then((answer) => filter.answerToRequest(request, answer));
  }
}

/** The client may offer more roots at any time, so the result is made again when it has. */
function filesystemOf({
  server,
  client,
  home,
}: Pick<ConnectionDeps, "server" | "client" | "home">): () => Filesystem {
  let known: { readonly roots: readonly string[]; readonly filesystem: Filesystem } | undefined;
  return () => {
    if (known?.roots !== client.roots) {
      const roots = [...server.roots, ...client.roots];
      known = { roots: client.roots, filesystem: localFilesystem({ roots, reserved: [home] }) };
    }
    return known.filesystem;
  };
}
