// All that stages can be made from. A stage's factory picks the few members that it needs.
import type { EventEmitter } from "node:events";
import type { ApprovalNotifier } from "../approval/channels.js";
import type { ApprovalRounds } from "../approval/rounds.js";
import type { AnalyserLoader } from "../effects/analyser-loader.js";
import type { Prober } from "../policy/evaluate/escalate.js";
import type { PolicyReloader } from "../policy/load/reloader.js";
import type { Filesystem } from "../policy/match/filesystem.js";
import type { SharedState } from "../state/shared-state.js";
import type { ShownRedactions } from "../state/shown-redactions.js";
import type { Upstream } from "../upstream/upstream.js";
import type { RejectionRecorder } from "./audit/rejection-recorder.js";
import type { JudgedCall } from "./call.js";
import type { ClientState } from "./client/client-state.js";
import type { ProgressTracker } from "./client/progress-tracker.js";
import type { GateEvents } from "./events.js";
import type { MessageFilter } from "./filter/message-filter.js";
import type { ClassifierLoader } from "./intent/classifier-loader.js";
import type { PinWatcher } from "./pins/pin-watcher.js";
import type { Adapter } from "./server/adapter.js";
import type { ArgumentChecks } from "./server/json-schema.js";
import type { ServerState } from "./server/server-state.js";
import type { ToolSource } from "./server/tool-source.js";

/** Lives as long as the gate. */
export interface GateDeps extends Pick<SharedState, "stores" | "log" | "inbox" | "pins" | "marks"> {
  /** The state folder. */
  readonly home: string;
  readonly policy: PolicyReloader;
  readonly events: EventEmitter<GateEvents>;
  readonly rejections: RejectionRecorder;
  readonly redactions: ShownRedactions;
  readonly approvalNotifier: ApprovalNotifier;
  readonly rounds: ApprovalRounds;
  readonly classifier: ClassifierLoader;
  readonly analysers: AnalyserLoader;
  readonly dryRun: boolean;
  readonly warn: (message: string) => void;
}

/** What it takes to inspect a call and hold it against the rules. None of it needs an upstream. */
export interface JudgingDeps extends Pick<GateDeps, "analysers" | "dryRun" | "warn"> {
  readonly tools: ToolSource;
  readonly argumentChecks: ArgumentChecks;
  readonly pinWatcher?: PinWatcher;
  readonly adapter?: Adapter;
  readonly filesystem: () => Filesystem;
  /** Answers what rules ask about the meaning of a call's text, and about earlier calls. */
  readonly proberFor: (call: JudgedCall) => Prober;
}

/** Lives as long as one client's connection to one server. */
export interface ConnectionDeps extends GateDeps, JudgingDeps {
  readonly server: ServerState;
  readonly client: ClientState;
  readonly upstream: Upstream;
  readonly filter: MessageFilter;
  readonly progress: ProgressTracker;
  /** Aborts when the connection begins to close. Calls that are under way may still finish. */
  readonly closing: AbortSignal;
  /** Aborts when the connection has closed, and its calls can no longer be answered. */
  readonly closed: AbortSignal;
}
