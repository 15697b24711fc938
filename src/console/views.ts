// What the page is told. Every text in it has had its unseen characters spelt out.

export interface Field {
  readonly name: string;
  /** JSON, except that a string stands for itself. */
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
  /** Names this very change, so that no other is accepted in its place. */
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
  /** Changes whenever anything else here does. */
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
  /** The outcome's, if the call has one. */
  readonly verdict: string | null;
  readonly tier: string | null;
  readonly rule: string | null;
  readonly reason: string | null;
  readonly approver: string | null;
  readonly latencyMs: number | null;
  readonly arguments: readonly Field[];
  /** Of a call that was rewritten. */
  readonly original: readonly Field[] | undefined;
  readonly changes: readonly {
    readonly name: string;
    readonly before: string;
    readonly after: string;
  }[];
}

export interface Feed {
  readonly calls: readonly CallView[];
  /** Where to go on, unless the start of the log has been reached. */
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
