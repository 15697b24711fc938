// Calls, refusals, errors and latency, summed up from the log.
import type { JsonObject } from "../json/value.js";
import { AuditQueries, type Grouping } from "../store/audit-queries.js";
import { type AuditFilter, AuditTable } from "../store/audit-table.js";
import type { Database } from "../store/database.js";

export interface Group extends JsonObject {
  readonly server?: string | null;
  readonly tool?: string | null;
  /** The minute, hour or day, as the first characters of an ISO time. */
  readonly time?: string | null;
  readonly calls: number;
  readonly refusals: number;
  readonly errors: number;
  /** The share of errors among the calls that were forwarded and have ended. */
  readonly errorRate: number | null;
  readonly p50: number | null;
  readonly p95: number | null;
  readonly p99: number | null;
}

export interface Stats {
  readonly groups: readonly Group[];
  /** The time of the first row that was looked at, if older ones were left out. */
  readonly cutAt: string | undefined;
}

const LATEST_ROWS = 100_000;

/** With `isLatest`, only the newest rows are read, which bounds the work for callers that poll. */
export async function statsOf(
  database: Database,
  grouping: Grouping,
  filter: AuditFilter,
  { isLatest }: { isLatest: boolean },
): Promise<Stats> {
  if (!database.exists) {
    return { groups: [], cutAt: undefined };
  }
  return database.use(async (connection) => {
    const table = new AuditTable(connection);
    const after = isLatest ? Math.max(0, ((await table.last())?.seq ?? 0) - LATEST_ROWS) : 0;
    const cutAt = (await table.row(after))?.time;
    const sums = await new AuditQueries(connection).sums(grouping, after, filter);
    const groups = sums.map(
      ({ first, second, outcomes, calls, refusals, errors, ...latencies }) => ({
        ...keysOf(grouping, first, second),
        calls,
        refusals,
        errors,
        errorRate: outcomes > 0 ? errors / outcomes : null,
        ...latencies,
      }),
    );
    return {
      groups,
      cutAt: cutAt !== undefined && cutAt >= (filter.since ?? "") ? cutAt : undefined,
    };
  });
}

function keysOf<Key>(
  grouping: Grouping,
  first: Key,
  second: Key,
): Partial<Record<"server" | "tool" | "time", Key>> {
  if (grouping === "tool") {
    return { server: first, tool: second };
  }
  return grouping === "server" ? { server: first } : { time: first };
}
