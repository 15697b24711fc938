// Reads calls, refusals and latency over time, for the charts.
import { statsOf } from "../audit/stats.js";
import type { Database } from "../store/database.js";
import type { Activity, Span } from "./views.js";

export const SPANS = {
  hour: { grouping: "minute", stepMs: 60_000, steps: 60 },
  day: { grouping: "hour", stepMs: 3_600_000, steps: 24 },
  month: { grouping: "day", stepMs: 86_400_000, steps: 30 },
} as const;

export async function activityOf(database: Database, span: Span): Promise<Activity> {
  const { grouping, stepMs, steps } = SPANS[span];
  const first = (Math.floor(Date.now() / stepMs) - steps + 1) * stepMs;
  const since = new Date(first).toISOString();
  const { groups, cutAt } = await statsOf(database, grouping, { since }, { isLatest: true });
  const buckets = Array.from({ length: steps }, (_, at) => {
    const start = first + at * stepMs;
    const group = groups.find(({ time }) => new Date(start).toISOString().startsWith(String(time)));
    const { calls = 0, refusals = 0, p50 = null, p95 = null } = group ?? {};
    return { start, calls, refusals, p50, p95 };
  });
  return { buckets, cutAt };
}
