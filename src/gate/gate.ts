// The gate of one process: a policy and the shared state, ready to stand in front of servers.

import { EventEmitter } from "node:events";
import { ApprovalNotifier, type Channels } from "../approval/channels.js";
import { ApprovalRounds } from "../approval/rounds.js";
import type { Verification } from "../audit/verify.js";
import { AnalyserLoader } from "../effects/analyser-loader.js";
import { ambientPolicy, ownPolicyFiles } from "../policy/load/locate.js";
import { PolicyReloader } from "../policy/load/reloader.js";
import type { Policy } from "../policy/policy.js";
import { SharedState } from "../state/shared-state.js";
import { ShownRedactions } from "../state/shown-redactions.js";
import { stateFolder } from "../store/home.js";
import { KeyValueTable } from "../store/key-value-table.js";
import { Stores } from "../store/stores.js";
import { maskSpans } from "../text/spans.js";
import type { Upstream } from "../upstream/upstream.js";
import { CALL_METHODS } from "../wire/ambiguity.js";
import type { Refusal } from "../wire/answer.js";
import type { Request } from "../wire/message.js";
import { RejectionRecorder } from "./audit/rejection-recorder.js";
import { detachedSender, type IncomingCall, newCall, subjectOf } from "./call.js";
import type { Caller } from "./client/client-state.js";
import { GatedConnection } from "./connection.js";
import type { GateDeps } from "./deps.js";
import type { GateEvents } from "./events.js";
import { ClassifierLoader } from "./intent/classifier-loader.js";
import { ServerGroup } from "./server/server-group.js";
import { type ServerOptions, ServerState } from "./server/server-state.js";
import { Pipeline } from "./stage.js";
import { recordRejection } from "./stages/entry/record-rejection.js";
import { reportCall } from "./stages/entry/report-call.js";

export interface GateOptions {
  /** A path, or the name of a shipped policy. Default: as for the `wrap` command. */
  readonly policy?: string;
  /** The state folder. Default: `$GATEKEEPER_HOME`, or `~/.gatekeeper`. */
  readonly home?: string;
  /** Record what the policy would do, and let every call through as it is. */
  readonly dryRun?: boolean;
  /** Ways to ask a person besides the client and the inbox. */
  readonly channels?: Channels;
}

/** Each call checks the policy's files itself. This interval is for a client that only waits. */
const POLICY_POLL_MS = 1000;

/** What the audit log calls the server of a call that names none of them. */
const NO_SERVER = "(none)";

export class Gate extends EventEmitter<GateEvents> {
  readonly shared: SharedState;
  readonly dryRun: boolean;
  /** The running servers, by name. */
  readonly groups = new Map<string, ServerGroup>();
  readonly warn = (message: string): void =>
    void this.emit("warning", maskSpans(message, this.policy.secretPatterns));
  readonly #deps: GateDeps;
  readonly #policyPoll: NodeJS.Timeout;

  /** Throws a `PolicyError`. Nothing is written until a call needs it. */
  constructor({ policy, home = stateFolder(), dryRun = false, channels = {} }: GateOptions = {}) {
    super();
    const { warn } = this;
    const reloader = this.#loadPolicy(policy, home);
    this.dryRun = dryRun;
    this.shared = new SharedState(new Stores(home), warn);
    const { stores, log, inbox, approvals, pins, marks } = this.shared;
    this.#deps = {
      home,
      dryRun,
      warn,
      stores,
      log,
      inbox,
      pins,
      marks,
      events: this,
      policy: reloader,
      rejections: new RejectionRecorder({ log, dryRun }),
      redactions: new ShownRedactions(new KeyValueTable(stores.database, "redaction")),
      approvalNotifier: new ApprovalNotifier(channels, approvals, warn),
      rounds: new ApprovalRounds(() => stores.ephemeral()),
      analysers: new AnalyserLoader(warn),
      classifier: new ClassifierLoader(home, new KeyValueTable(stores.database, "chat")),
    };
    this.#policyPoll = setInterval(() => reloader.refresh(), POLICY_POLL_MS).unref();
  }

  /** The policy in force. */
  get policy(): Policy {
    return this.#deps.policy.last;
  }

  /** The last edit did not load, and the policy in force is an older one. */
  get isPolicyBroken(): boolean {
    return this.#deps.policy.isBroken;
  }

  /** @deprecated Use `groups`. */
  get loads(): Map<string, ServerGroup> {
    return this.groups;
  }

  /** Checks the policy's files for a change, and returns the policy that is then in force. */
  currentPolicy(): Policy {
    return this.#deps.policy.current();
  }

  /** Puts the gate in front of an upstream, for one client. */
  guard(upstream: Upstream, options: ServerOptions): Upstream {
    return this.connect(this.open(options), upstream, {});
  }

  /** Registers a running server that several clients will `connect` to. Close it after them. */
  open(options: ServerOptions): ServerState {
    return new ServerState(options, this.groupOf(options.name), this.#deps);
  }

  connect(server: ServerState, upstream: Upstream, caller: Caller): GatedConnection {
    return new GatedConnection(this.#deps, server, upstream, caller);
  }

  groupOf(name: string): ServerGroup {
    const group = this.groups.get(name) ?? new ServerGroup();
    this.groups.set(name, group);
    return group;
  }

  /** @deprecated Use `groupOf`. */
  loadOf(name: string): ServerGroup {
    return this.groupOf(name);
  }

  /** Records and reports a call that was refused before it reached any server's connection. */
  async reject(request: Request, refusal: Refusal, { user, roles }: Caller): Promise<void> {
    const kind = CALL_METHODS.get(request.method);
    if (kind) {
      const subject = subjectOf(request, { server: NO_SERVER, kind, roles });
      const refuseCall = Pipeline.of<IncomingCall>()
        .use(reportCall(this.#deps), recordRejection(this.#deps))
        .endWith(async () => refusal);
      await refuseCall(newCall(request, subject, this.policy, detachedSender(user)));
    }
  }

  async verifyLog(): Promise<Verification> {
    const { verifyLog } = await import("../audit/verify.js");
    return this.shared.stores.withOwnConnection(verifyLog);
  }

  /** Commits and signs the log. Close the guarded upstreams first. */
  async close(): Promise<void> {
    clearInterval(this.#policyPoll);
    this.#deps.approvalNotifier.close();
    for (const server of [...this.groups.values()].flatMap((group) => [...group.servers])) {
      server.close();
    }
    await this.shared.close();
  }

  /** If nobody chose a policy, the user's own file takes over from `default` as soon as it exists. */
  #loadPolicy(chosen: string | undefined, home: string): PolicyReloader {
    const isChosen = chosen ?? process.env.GATEKEEPER_POLICY;
    const reference = chosen ?? ambientPolicy(process.env, home);
    const successors = !isChosen && reference === "default" ? ownPolicyFiles(home) : [];
    return new PolicyReloader(reference, successors)
      .setMaxListeners(0)
      .on("changed", (policy, previous) => {
        this.warn(`the policy was reloaded, and is now ${policy.digest}.`);
        this.emit("policy", policy, previous);
      })
      .on("broken", (problems) =>
        this.warn(`keeping the last good policy. The edit is broken:\n${problems}`),
      );
  }
}
