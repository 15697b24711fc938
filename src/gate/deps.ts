// What stages are made from: the services of the process, the server's state, and the client.
import type { EventEmitter } from "node:events";
import type { Announcer } from "../approval/channels.js";
import type { Rounds } from "../approval/rounds.js";
import type { JsonObject } from "../json/value.js";
import type { PolicyReloader } from "../policy/load/reloader.js";
import type { Filesystem } from "../policy/match/filesystem.js";
import type { Callee } from "../policy/rule.js";
import type { SharedState } from "../state/shared-state.js";
import type { Upstream } from "../upstream/upstream.js";
import type { Client } from "./client/client-state.js";
import type { Progress } from "./client/progress.js";
import type { GateEvents } from "./events.js";
import type { Running } from "./filter/active-guards.js";
import type { ClassifierLoader } from "./intent/classifier-loader.js";
import type { Server } from "./server/server-state.js";

/** One set for each process. */
export interface Services extends Pick<SharedState, "stores" | "log" | "inbox" | "pins" | "marks"> {
  /** The state folder. */
  readonly home: string;
  readonly policy: PolicyReloader;
  readonly events: EventEmitter<GateEvents>;
  readonly announcer: Announcer;
  readonly rounds: Rounds;
  readonly intent: ClassifierLoader;
  readonly dryRun: boolean;
  readonly warn: (message: string) => void;
}

/** One for each connection to a server. */
export interface Context extends Services {
  readonly server: Server;
  readonly upstream: Upstream;
  readonly client: Client;
  readonly running: Running;
  readonly progress: Progress;
  /** A listed tool, as this connection's user would call it. */
  readonly calleeOf: (tool: JsonObject) => Callee;
  readonly places: () => Filesystem;
  /** Aborts when the connection begins to close. */
  readonly closing: AbortSignal;
}
