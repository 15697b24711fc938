// An upstream with the gate in front of it. Calls pass the stages; all else passes untouched.

import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type JsonObject, objectAt } from "../json/value.js";
import { guardsOfCallee } from "../policy/evaluate/decide.js";
import { type Filesystem, localFilesystem } from "../policy/match/filesystem.js";
import type { Policy } from "../policy/policy.js";
import type { Callee, Subject } from "../policy/rule.js";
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
import {
  type Notification,
  PROGRESS,
  type Request,
  type Response,
  TOOLS_CHANGED,
} from "../wire/message.js";
import { reported } from "./stages/report-call.js";
import type { Call, Next } from "./call.js";
import { type Caller, Client } from "./client/client-state.js";
import { ListChanges } from "./client/tool-list-notifier.js";
import { Order } from "./client/message-order.js";
import { Progress } from "./client/progress.js";
import type { Context, Services } from "./deps.js";
import { failureOf, isRefusal } from "./events.js";
import { Running } from "./filter/active-guards.js";
import { refusedSampling, shown } from "./filter/message-filter.js";
import { calleeOf, isHidden } from "./filter/tool-list.js";
import { buildPipeline } from "./pipeline.js";
import type { Server } from "./server/server-state.js";

const LOOK_EVERY_MS = 10;

export class GatedConnection extends EventEmitter<UpstreamEvents> implements Upstream {
  readonly #context: Context;
  readonly #pipeline: Next;
  readonly #secrets: readonly string[];
  readonly #order = new Order(() => this.emit("drain"));
  readonly #listChanges: ListChanges;
  readonly #roles: readonly string[] | undefined;
  readonly #closing = new AbortController();
  readonly #calls = new Map<Call, Promise<Answer>>();
  #places: { readonly offered: readonly string[]; readonly places: Filesystem } | undefined;

  constructor(services: Services, server: Server, upstream: Upstream, caller: Caller) {
    super();
    const client = new Client((message) => this.emit("message", message), caller);
    this.#roles = caller.roles;
    this.#listChanges = new ListChanges({ isToldUnasked: caller.capabilities !== undefined });
    this.#secrets = [...server.secrets.values()];
    this.#context = {
      ...services,
      server,
      upstream,
      client,
      running: new Running(),
      progress: new Progress(),
      calleeOf: (tool) => calleeOf(server.name, tool, caller.roles),
      places: () => this.#currentPlaces(),
      closing: this.#closing.signal,
    };
    this.#pipeline = buildPipeline(this.#context);
    services.policy.on("changed", this.#onPolicyChange);
    server.pins?.on("accepted", this.#announceTools);
    upstream.on("message", (message) => this.#hear(message, client.send));
    upstream.on("restarting", () => {
      server.catalogue.drop();
      this.emit("restarting");
    });
    upstream.on("drain", () => this.emit("drain"));
    upstream.on("gone", (reason) => this.emit("gone", reason));
  }

  get congested(): boolean {
    return this.#order.bytes > BACKLOG_LIMIT || this.#context.upstream.congested;
  }

  get paused(): boolean {
    return this.#context.upstream.paused;
  }

  set paused(paused: boolean) {
    this.#context.upstream.paused = paused;
  }

  request(
    request: Request,
    cancellation = new Cancellation(),
    onRelated?: RelatedMessageSink,
    _reauthenticate?: Reauthenticate,
  ): Promise<Answer> {
    this.#context.client.overhear(request);
    const kind = CALL_METHODS.get(request.method);
    if (kind) {
      return this.#judge(request, kind, cancellation, onRelated);
    }
    const turn = this.#order.join(request.bytes.length);
    const answer = new Promise<Answer>((resolve) =>
      turn.take(() =>
        resolve(this.#context.upstream.request(request, cancellation, this.#hearing(onRelated))),
      ),
    );
    this.#listChanges.overhear(request, answer);
    return shown(request, answer, this.#context);
  }

  /** A tool as its server lists it. If need be, the list is asked for on the terms of `request`. */
  async definitionOf(name: string, request: Request): Promise<JsonObject | undefined> {
    const { server, upstream } = this.#context;
    const { catalogue } = server;
    const tools =
      catalogue.current ?? (await catalogue.fetch(request, (own) => upstream.request(own)));
    return tools.kind === "tools" ? tools.byName.get(name) : undefined;
  }

  send(message: Notification | Response): void {
    const { client, upstream } = this.#context;
    if (message.kind === "notification") {
      this.#order.join(message.bytes.length).take(() => upstream.send(message));
    } else if (!client.takes(message)) {
      // A call may be waiting for this very answer, so it does not queue behind calls.
      upstream.send(message);
    }
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.#closing.abort();
    this.#context.policy.off("changed", this.#onPolicyChange);
    this.#context.server.pins?.off("accepted", this.#announceTools);
    // What the client sent before it hung up would have reached a server without a gate.
    const isBeingJudged = (): boolean => [...this.#calls.keys()].some((call) => !call.forwarded);
    while ((this.#order.bytes > 0 || isBeingJudged()) && !deadline.aborted) {
      await sleep(LOOK_EVERY_MS);
    }
    await this.#context.upstream.close(deadline);
    await Promise.allSettled(this.#calls.values());
    await this.#context.inbox.endConnection(this.#context.client.id).catch(() => undefined);
  }

  #judge(
    request: Request,
    kind: Subject["kind"],
    cancellation: Cancellation,
    onRelated: RelatedMessageSink | undefined,
  ): Promise<Answer> {
    const { server, client, policy, events } = this.#context;
    const turn = this.#order.join(request.bytes.length);
    const call: Call = {
      id: randomUUID(),
      request,
      outgoing: request,
      cancellation,
      onRelated: this.#hearing(onRelated),
      toClient: onRelated ?? client.send,
      turn,
      user: client.user,
      policy: policy.current(),
      secrets: this.#secrets,
      subject: subjectOf(server, kind, request.params, this.#roles),
      admitted: false,
      forwarded: false,
      retries: 0,
    };
    const isHeard = events.listenerCount("call") > 0;
    const answer = isHeard ? reported(call, this.#pipeline, this.#context) : this.#pipeline(call);
    const forget = (last?: Answer): void => {
      turn.pass();
      this.#calls.delete(call);
      server.load.calls++;
      server.load.refusals += last?.kind === "refusal" && isRefusal(failureOf(last)) ? 1 : 0;
    };
    this.#calls.set(call, answer);
    answer.then(forget, () => forget());
    return answer;
  }

  #currentPlaces(): Filesystem {
    const { server, client, home } = this.#context;
    if (this.#places?.offered !== client.roots) {
      const places = localFilesystem({
        roots: [...server.roots, ...client.roots],
        reserved: [home],
      });
      this.#places = { offered: client.roots, places };
    }
    return this.#places.places;
  }

  #hearing(onRelated: RelatedMessageSink | undefined): RelatedMessageSink | undefined {
    return onRelated && ((message) => this.#hear(message, onRelated));
  }

  #hear(message: Request | Notification, toClient: RelatedMessageSink): void {
    const { server, upstream, progress } = this.#context;
    if (message.kind === "notification") {
      if (message.method === TOOLS_CHANGED) {
        server.catalogue.drop();
      }
      toClient(message.method === PROGRESS ? progress.relayed(message) : message);
      return;
    }
    const refusal = refusedSampling(message, this.#context);
    if (refusal) {
      upstream.send(refusal);
    } else {
      toClient(message);
    }
  }

  readonly #onPolicyChange = (policy: Policy, previous: Policy): void => {
    const tools = this.#context.server.catalogue.current?.byName.values();
    const showing = (under: Policy, callee: Callee): string =>
      `${isHidden(under, callee)} ${guardsOfCallee(under, callee).pins}`;
    const isAffected = (callee: Callee): boolean =>
      showing(policy, callee) !== showing(previous, callee);
    if (!tools || [...tools].map(this.#context.calleeOf).some(isAffected)) {
      this.#announceTools();
    }
  };

  readonly #announceTools = (): void => {
    for (const notification of this.#context.dryRun ? [] : this.#listChanges.notifications()) {
      this.emit("message", notification);
    }
  };
}

/** A name that is no string is refused by `validate`. */
function subjectOf(
  server: Server,
  kind: Subject["kind"],
  params: JsonObject,
  roles: readonly string[] | undefined,
): Subject {
  const given = kind === "resource" ? params.uri : params.name;
  const name = typeof given === "string" ? given : "";
  const args = kind === "resource" ? { uri: name } : objectAt(params, "arguments");
  return { server: server.name, kind, name, roles, arguments: server.adapter?.tidy(args) ?? args };
}
