// The data that the console's API sends to its page. Invisible characters in every text are spelt out.

export interface Field {
  readonly name: string;
  /** The value is JSON text, except that a string is given without quotes or escapes. */
  readonly value: string;
  readonly isText: boolean;
}

export interface ApprovalView {
  readonly id: string;
  readonly status: "pending" | "approved" | "denied";
  readonly scope: "once" | "tool" | "connection";
  readonly user: string | null;
  readonly server: string;
  readonly tool: string;
  readonly rule: string | null;
  readonly reason: string | null;
  readonly created: number;
  readonly expires: number;
  readonly arguments: readonly Field[];
}

export interface PinView {
  /** The id names this exact change, so that no other is accepted in its place. */
  readonly id: string;
  readonly server: string;
  readonly tool: string;
  readonly status: "changed" | "new";
  readonly lines: readonly string[];
}

export interface ServerView {
  readonly name: string;
  readonly state: "up" | "down" | "idle";
  readonly fault?: string;
  readonly breaker: string;
  readonly calls: number;
  readonly refusals: number;
  readonly entities?: number;
  readonly pid: number;
  readonly policy: string;
  readonly dryRun: boolean;
}

export type ChainView =
  | { readonly state: "unchecked" | "checking" }
  | { readonly state: "intact"; readonly rows: number; readonly checked: number }
  | { readonly state: "broken" | "unreadable"; readonly problem: string; readonly checked: number };

export interface Overview {
  /** The version changes whenever any other field does. */
  readonly version: string;
  readonly lastSeq: number;
  readonly paused: boolean;
  readonly approvals: readonly ApprovalView[];
  readonly pins: readonly PinView[];
  readonly servers: readonly ServerView[];
  readonly chain: ChainView;
}

export interface CallView {
  readonly seq: number;
  readonly time: string;
  readonly id: string | null;
  readonly user: string | null;
  readonly server: string | null;
  readonly tool: string | null;
  /** An allowed call has its outcome's verdict, once there is an outcome. */
  readonly verdict: string | null;
  readonly tier: string | null;
  readonly rule: string | null;
  readonly reason: string | null;
  readonly approver: string | null;
  readonly latencyMs: number | null;
  readonly arguments: readonly Field[];
  /** The arguments as the client sent them. This is set only if the call was rewritten. */
  readonly original: readonly Field[] | undefined;
  readonly changes: readonly {
    readonly name: string;
    readonly before: string;
    readonly after: string;
  }[];
}

export interface Feed {
  readonly calls: readonly CallView[];
  /** The `before` that gets the next page. It is undefined at the start of the log. */
  readonly next: number | undefined;
}

export type Span = "hour" | "day" | "month";

export interface Bucket {
  readonly start: number;
  readonly calls: number;
  readonly refusals: number;
  readonly p50: number | null;
  readonly p95: number | null;
}

export interface Activity {
  readonly buckets: readonly Bucket[];
  /** Rows from before this time were left out. */
  readonly cutAt: string | undefined;
}
