// What all running servers of one name have in common. Under `serve`, each user may have their own.
import type { BreakerState } from "../../upstream/breaker.js";
import type { Answer } from "../../wire/answer.js";
import { failureOf, isRefusal } from "../events.js";
import type { CallQueue } from "./call-queue.js";
import type { MergedCall } from "./merged-call.js";

/** How a server is doing, as far as is known without asking it. */
export interface Condition {
  /** Why the server can't take a call. Unset while it can. */
  readonly fault?: string;
  readonly connections: number;
  /** How many requests are out on a pool's connections. */
  readonly busy?: number;
  /** How many entities Home Assistant reports. Unset for other servers. */
  readonly entities?: number;
}

interface GroupMember {
  readonly breaker: { readonly state: BreakerState };
  readonly pins: { readonly unaccepted: number } | undefined;
  condition(): Condition;
  close(): void;
}

export class ServerGroup {
  readonly servers = new Set<GroupMember>();
  /** The merged calls that are in flight, by their cache key. */
  readonly flights = new Map<string, MergedCall>();
  /** Unset until a policy asks for a queue. */
  queue: CallQueue | undefined;
  calls = 0;
  refusals = 0;

  /** The group has a fault only if each of its servers has one. */
  get condition(): Condition & { readonly busy: number } {
    const all = [...this.servers].map((server) => server.condition());
    const sum = (key: "connections" | "busy"): number =>
      all.reduce((total, one) => total + (one[key] ?? 0), 0);
    return {
      fault: all.every((one) => one.fault) ? all[0]?.fault : undefined,
      connections: sum("connections"),
      busy: sum("busy"),
      entities: all[0]?.entities,
    };
  }

  /** How many tools differ from their pins. */
  get changedTools(): number {
    return Math.max(0, ...[...this.servers].map(({ pins }) => pins?.unaccepted ?? 0));
  }

  /** The worst state among the servers' breakers. */
  get breaker(): BreakerState {
    const states = [...this.servers].map(({ breaker }) => breaker.state);
    return (["open", "half-open"] as const).find((state) => states.includes(state)) ?? "closed";
  }

  /** Counts a call that has ended. It has no answer if the gate failed on it. */
  count(answer: Answer | undefined): void {
    this.calls++;
    if (answer?.kind === "refusal" && isRefusal(failureOf(answer))) {
      this.refusals++;
    }
  }
}
