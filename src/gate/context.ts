// What stages are made from: the services of the process, the server's state, and the client.
import type { EventEmitter } from "node:events";
import type { Announcer } from "../approval/channels.js";
import type { Rounds } from "../approval/rounds.js";
import type { JsonObject } from "../json/value.js";
import type { LivePolicy } from "../policy/live.js";
import type { Places } from "../policy/places.js";
import type { Callee } from "../policy/rule.js";
import type { Upstream } from "../upstream/upstream.js";
import type { Client } from "./client.js";
import type { GateEvents } from "./events.js";
import type { Intent } from "./intent.js";
import type { Progress } from "./progress.js";
import type { Running } from "./running.js";
import type { Server } from "./server.js";
import type { Shared } from "./shared.js";

/** One set for each process. */
export interface Services extends Pick<Shared, "stores" | "log" | "inbox" | "pins" | "marks"> {
  /** The state folder. */
  readonly home: string;
  readonly policy: LivePolicy;
  readonly events: EventEmitter<GateEvents>;
  readonly announcer: Announcer;
  readonly rounds: Rounds;
  readonly intent: Intent;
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
  readonly places: () => Places;
  /** Aborts when the connection begins to close. */
  readonly closing: AbortSignal;
}
