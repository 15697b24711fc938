// What stages are made from: the services of the process, the server's state, and the client.

import type { Announcer } from "../approval/channels.js";
import type { JsonObject } from "../json/value.js";
import type { LivePolicy } from "../policy/live.js";
import type { Places } from "../policy/places.js";
import type { Callee } from "../policy/rule.js";
import type { Counters } from "../store/counters.js";
import type { KnownSecrets } from "../text/secrets.js";
import type { Upstream } from "../upstream/upstream.js";
import type { Adapter } from "./adapter.js";
import type { Breaker } from "./breaker.js";
import type { Catalogue } from "./catalogue.js";
import type { Client } from "./client.js";
import type { Intent } from "./intent.js";
import type { PinWatch } from "./pin-watch.js";
import type { Running } from "./running.js";
import type { Shared } from "./shared.js";

/** One set for each process. */
export interface Services extends Pick<Shared, "log" | "inbox" | "pins" | "marks" | "pause"> {
  /** The state folder. */
  readonly home: string;
  readonly policy: LivePolicy;
  readonly announcer: Announcer;
  readonly counters: Counters;
  readonly intent: Intent;
  readonly dryRun: boolean;
  readonly warn: (message: string) => void;
}

export interface ServerOptions {
  /** What rules and audit rows call it. */
  readonly name: string;
  /** What approvals are bound to, where two servers could share a name. Default: the name. */
  readonly identity?: string;
  /** Folders against which the server may resolve a relative path. */
  readonly roots?: readonly string[];
  /** The values of its secret variables. */
  readonly secrets?: KnownSecrets;
  readonly adapter?: Adapter;
}

export interface Server extends ServerOptions {
  readonly identity: string;
  readonly roots: readonly string[];
  readonly secrets: KnownSecrets;
  /** gatekeeper's own tools are not pinned. */
  readonly pins: PinWatch | undefined;
  readonly breaker: Breaker;
  readonly catalogue: Catalogue;
}

/** One for each connection to a server. */
export interface Context extends Services {
  readonly server: Server;
  readonly upstream: Upstream;
  readonly client: Client;
  readonly running: Running;
  /** A listed tool, as this connection's user would call it. */
  readonly calleeOf: (tool: JsonObject) => Callee;
  readonly places: () => Places;
  /** Aborts when the connection begins to close. */
  readonly closing: AbortSignal;
}
