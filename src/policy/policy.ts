// A loaded policy: its rules in order, and its settings with the defaults filled in.

import type { Finder } from "../text/spans.js";
import type { EffectHints } from "./effect-hints.js";
import type { RuleIndex } from "./evaluate/rule-index.js";
import { DEFAULT_GUARDS, type Guards } from "./guards.js";
import type { Rule } from "./rule.js";
import type { AuthSpec } from "./schema/http.js";
import type { PolicySpec } from "./schema/policy.js";
import type { ServerSpec } from "./schema/servers.js";
import type { Tier } from "./tier.js";
import type { Traffic } from "./traffic.js";

export interface Settings {
  /** A call gets this tier when no rule gives it one. */
  readonly default: Tier;
  /** A call times out after the server has been silent for this many milliseconds. */
  readonly timeout: number;
  readonly breaker: {
    readonly failures: number;
    readonly cooldown: number;
    readonly successes: number;
  };
  readonly approval: {
    readonly via: readonly ("client" | "inbox" | "phone" | "webhook")[];
    readonly phone?: { readonly service: string };
    readonly webhook?: { readonly url: string; readonly secret?: string };
    readonly wait: number;
    readonly expires: number;
  };
  readonly guards: Guards;
  /** These find the secrets that the policy describes itself, besides the built-in kinds. */
  readonly secretPatterns: readonly Finder[];
  readonly marks: { readonly shared: boolean; readonly expires: number };
  readonly homeAssistant: {
    readonly hide: readonly string[];
    /** These name patterns turn on the tools that are off by default. */
    readonly extended: readonly string[];
    readonly heartbeat: number;
  };
  /** This holds only the settings that the policy overrides. `model` is an absolute path. */
  readonly classifier: NonNullable<PolicySpec["classifier"]>;
  readonly limits: {
    readonly messageSize: number;
    readonly nesting: number;
    readonly inFlight: number;
  };
  readonly traffic: Traffic | undefined;
  readonly queue: PolicySpec["queue"];
  readonly alerts: PolicySpec["alerts"];
  /** The servers that `serve` merges, by name. Each `cwd` is an absolute path. */
  readonly servers: Readonly<Record<string, ServerSpec>>;
  readonly http: {
    /** The public address of `/mcp`, for when it differs from the address that is listened on. */
    readonly url?: string;
    readonly hosts: readonly string[];
    readonly origins: readonly string[];
    readonly sessions: number;
    /** How many users and sessions may have connections of their own to one server. */
    readonly pools: number;
    readonly idle: number;
    readonly drain: number;
  };
  readonly auth: AuthSpec | undefined;
}

export interface Policy extends Settings {
  /** The digest changes whenever the policy's meaning may have changed. Audit rows record it. */
  readonly digest: string;
  /**
   * The policy's own file comes first, followed by every file that it extends or includes, and then
   * the scripts of its checks. No call may touch any of them.
   */
  readonly files: readonly string[];
  readonly rules: readonly Rule[];
  readonly index?: RuleIndex;
  /** Folders that count as the project, besides those that a server is given or started in. */
  readonly project?: readonly string[];
  readonly hints?: EffectHints;
  /** Whether a rule has `new`, so that the targets of calls have to be remembered. */
  readonly tracksTargets?: boolean;
  /**
   * Rules put these values from the environment into calls. They are masked for the model and the
   * log.
   */
  readonly secrets: readonly string[];
  /** The names of the variables that `servers` read. */
  readonly serverVariables: readonly string[];
  /**
   * Whether any call can be merged or cached. If so, the gate has to track writes, which outdate
   * shared answers.
   */
  readonly sharesAnswers: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  default: "logged",
  timeout: 5 * 60_000,
  breaker: { failures: 5, cooldown: 30_000, successes: 1 },
  // The SDKs give up on a request after 60 s, and the answer has to come before that.
  approval: { via: ["client", "inbox"], wait: 45_000, expires: 15 * 60_000 },
  homeAssistant: { hide: [], extended: [], heartbeat: 20_000 },
  guards: DEFAULT_GUARDS,
  secretPatterns: [],
  marks: { shared: false, expires: 3_600_000 },
  classifier: {},
  limits: { messageSize: 64 * 2 ** 20, nesting: 256, inFlight: 1024 },
  traffic: undefined,
  queue: undefined,
  alerts: undefined,
  servers: {},
  http: { hosts: [], origins: [], sessions: 10_000, pools: 100, idle: 30 * 60_000, drain: 25_000 },
  auth: undefined,
};
