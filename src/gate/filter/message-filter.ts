// The one filter that all of a server's messages pass on their way to the client: the answers to
// calls, the answers to other requests, notifications, and the server's own requests.
import { valueAt } from "../../json/value.js";
import type { Guards } from "../../policy/guards.js";
import type { PolicyReloader } from "../../policy/load/reloader.js";
import type { ShownRedactions } from "../../state/shown-redactions.js";
import { messageOf } from "../../text/failure.js";
import { CUT } from "../../text/redactions.js";
import type { RelatedMessageSink, Upstream } from "../../upstream/upstream.js";
import { type Answer, refusalResponse, refuse } from "../../wire/answer.js";
import {
  type Notification,
  PROGRESS,
  type Request,
  type Response,
  TOOLS_CHANGED,
} from "../../wire/message.js";
import type { RejectionRecorder } from "../audit/rejection-recorder.js";
import type { DecidedCall } from "../call.js";
import type { ClientState } from "../client/client-state.js";
import type { ProgressTracker } from "../client/progress-tracker.js";
import { guardsOfServer } from "../server/listed-tool.js";
import type { ServerState } from "../server/server-state.js";
import type { Next } from "../stage.js";
import { ActiveGuards } from "./active-guards.js";
import { ANY_SCHEMA, findersFor, type Masking } from "./mask-payload.js";
import { type Guarded, guardParams, guardResponse, SAMPLING } from "./payload-guards.js";
import { filterInstructions, filterToolList } from "./tool-list.js";

interface FilterDeps {
  readonly policy: PolicyReloader;
  readonly server: Pick<ServerState, "name" | "secrets" | "catalogue" | "pins">;
  readonly client: Pick<ClientState, "user" | "roles">;
  readonly upstream: Pick<Upstream, "send">;
  readonly progress: ProgressTracker;
  readonly rejections: RejectionRecorder;
  readonly redactions: ShownRedactions;
  readonly dryRun: boolean;
  readonly warn: (message: string) => void;
}

const NO_SAMPLING = refuse(
  "prohibited",
  "The policy does not let this server have the model write for it.",
);

const RELATED_TASK = "io.modelcontextprotocol/related-task";

export class MessageFilter {
  readonly #deps: FilterDeps;
  readonly #active = new ActiveGuards();

  constructor(deps: FilterDeps) {
    this.#deps = deps;
  }

  /** Sends a call, and filters its answer and all that comes with it by the call's own guards. */
  answerToCall(call: DecidedCall, send: Next<DecidedCall>): Promise<Answer> {
    const { guards } = call.decision;
    const onRelated = this.sinkFor(call.sender.send, guards);
    const answering = this.#active.run(guards, () => send({ ...call, onRelated }));
    return isPermissive(guards)
      ? answering
      : answering.then((answer) =>
          answer.kind === "response" ? this.#guardResponse(answer, guards, call) : answer,
        );
  }

  /** Filters the answer to a request that is no call, such as a list or the status of a task. */
  async answerToRequest({ method, params }: Request, answer: Answer): Promise<Answer> {
    if (answer.kind !== "response") {
      return answer;
    }
    let response = answer;
    if (method === "tools/list") {
      response = await filterToolList(response, this.#deps);
    } else if (method === "initialize" || method === "server/discover") {
      response = await filterInstructions(response, this.#deps);
    }
    const ofTask = method.startsWith("tasks/") ? this.#active.ofTask(params.taskId) : undefined;
    const guards = ofTask ?? this.#serverGuards();
    // An address in a tool's definition may be a value that the model has to choose.
    const filtered = await this.#guardResponse(
      response,
      method === "tools/list" ? { ...guards, mask: [] } : guards,
    );
    if (filtered === NO_SAMPLING) {
      this.#recordSampling();
    }
    return filtered;
  }

  /** Returns a sink that filters the server's notifications and requests, and hands them to `send`. */
  sinkFor(send: RelatedMessageSink, callGuards?: Guards): RelatedMessageSink {
    return (message) => {
      const filtered =
        message.kind === "request"
          ? this.#filterRequest(message, callGuards)
          : this.#filterNotification(message, callGuards);
      if (filtered) {
        send(filtered);
      }
    };
  }

  /** A request that is refused is answered here, and never reaches the client. */
  #filterRequest(request: Request, callGuards: Guards | undefined): Request | undefined {
    const guards = this.#guardsFor(request, callGuards);
    if (request.method !== SAMPLING || guards.sampling === "allow" || this.#deps.dryRun) {
      return this.#guardParams(request, guards);
    }
    this.#recordSampling();
    const asker = { id: request.id, takesToolResult: false, isModern: false };
    this.#deps.upstream.send(refusalResponse(asker, NO_SAMPLING));
    return undefined;
  }

  #filterNotification(notification: Notification, callGuards: Guards | undefined): Notification {
    const { server, progress } = this.#deps;
    const { method, params } = notification;
    if (method === TOOLS_CHANGED) {
      server.catalogue.drop();
    }
    const isOfTask = method.startsWith("notifications/tasks");
    const ofTask = isOfTask ? this.#active.ofTask(params.taskId) : undefined;
    return this.#guardParams(
      method === PROGRESS ? progress.keepRising(notification) : notification,
      ofTask ?? this.#guardsFor(notification, callGuards),
    );
  }

  /**
   * A server's message does not reliably say which call it belongs to, so it gets the strictest
   * guards of all that it could belong to. A rule can allow sampling for the time of its own call.
   */
  #guardsFor({ params }: Request | Notification, callGuards: Guards | undefined): Guards {
    const ofServer = this.#serverGuards();
    const ofCalls = callGuards ? [callGuards, ...this.#active.ofCalls] : this.#active.ofCalls;
    const ofTask = this.#active.ofTask(valueAt(params, "_meta", RELATED_TASK, "taskId"));
    const candidates = [
      ...(ofCalls.length > 0 ? ofCalls : [ofServer]),
      ...(ofTask ? [ofTask] : []),
    ];
    return {
      ...ofServer,
      sampling: candidates.some(({ sampling }) => sampling === "deny") ? "deny" : "allow",
      secrets: candidates.some(({ secrets }) => secrets !== "off") ? "mask" : ofServer.secrets,
      mask: [...new Set([ofServer, ...candidates].flatMap(({ mask }) => mask))],
      // The messages in a sampling request are no result, and are not cut like one.
      resultSize: params.result === undefined ? "off" : ofServer.resultSize,
    };
  }

  #guardParams<M extends Request | Notification>(message: M, guards: Guards): M {
    if (this.#deps.dryRun || isPermissive(guards)) {
      return message;
    }
    const guarded = guardParams(message, guards, this.#masking(guards));
    if (guarded.report.hadSampling) {
      this.#recordSampling();
    }
    void this.#recordRedactions(guarded);
    return guarded.message;
  }

  async #guardResponse(response: Response, guards: Guards, call?: DecidedCall): Promise<Answer> {
    if (this.#deps.dryRun || isPermissive(guards)) {
      return response;
    }
    const { message, report } = guardResponse(response, guards, this.#masking(guards, call));
    if (call) {
      call.delivery.filtered = report;
    }
    // The model may write the answer back at once, through any wrapper, so the answer waits for this.
    await this.#recordRedactions({ message, report }, call);
    return report.hadSampling ? NO_SAMPLING : message;
  }

  /** Never rejects: the server has done its work, and its answer must not be lost. */
  async #recordRedactions(
    { message, report }: Guarded<Request | Notification | Response>,
    call?: DecidedCall,
  ): Promise<void> {
    const { redactions, client, warn } = this.#deps;
    const kinds = report.isCut ? [...report.masked, CUT] : report.masked;
    if (kinds.length === 0) {
      return;
    }
    const shown = { kinds, payload: message.body, args: call?.subject.arguments ?? {} };
    await redactions.record(client.user, shown).catch((error: unknown) => {
      warn(`cannot note what was masked or cut, so it could be written back: ${messageOf(error)}`);
    });
  }

  #masking(guards: Guards, call?: DecidedCall): Masking {
    const { policy, server } = this.#deps;
    return {
      finders: findersFor(guards, call?.policy ?? policy.last, server.secrets),
      // A task's result comes without its call, so its tool may have any schema.
      outputSchema: call ? call.definition?.outputSchema : ANY_SCHEMA,
    };
  }

  #serverGuards(): Guards {
    const { policy, server, client } = this.#deps;
    return guardsOfServer(policy.last, server.name, client.roles);
  }

  #recordSampling(): void {
    const { rejections, client, server } = this.#deps;
    const request = { user: client.user, server: server.name, method: SAMPLING };
    rejections.serverRequest(request, NO_SAMPLING);
  }
}

function isPermissive({ secrets, mask, resultSize, sampling }: Guards): boolean {
  return secrets === "off" && mask.length === 0 && resultSize === "off" && sampling === "allow";
}
