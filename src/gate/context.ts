// What stages are made from: the services of the process, the server's state, and the client.

import type { Announcer } from "../approval/channels.js";
import type { Inbox } from "../approval/inbox.js";
import type { AuditLog } from "../audit/log.js";
import type { LivePolicy } from "../policy/live.js";
import type { Places } from "../policy/places.js";
import type { Counters } from "../store/counters.js";
import type { Upstream } from "../upstream/upstream.js";
import type { Adapter } from "./adapter.js";
import type { Breaker } from "./breaker.js";
import type { Catalogue } from "./catalogue.js";
import type { Client } from "./client.js";
import type { Intent } from "./intent.js";

/** One set for each process. */
export interface Services {
  /** The state folder. */
  readonly home: string;
  readonly policy: LivePolicy;
  readonly log: AuditLog;
  readonly inbox: Inbox;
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
  readonly adapter?: Adapter;
}

export interface Server extends ServerOptions {
  readonly identity: string;
  readonly roots: readonly string[];
  readonly breaker: Breaker;
  readonly catalogue: Catalogue;
}

/** One for each connection to a server. */
export interface Context extends Services {
  readonly server: Server;
  readonly upstream: Upstream;
  readonly client: Client;
  readonly places: () => Places;
  /** Aborts when the connection begins to close. */
  readonly closing: AbortSignal;
}
